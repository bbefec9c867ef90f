using RoadRel.Analyses.Disasters;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Analyses.Invest;

/// <summary>Where a plan's money goes, the most first: by link, and in a disaster by stretch.</summary>
internal sealed class PlanLists
{
    private const int Named = 25;

    public PlanLists(InvestResults results, Language language)
    {
        var (scenario, whereabouts, upgrades, shares) =
            (results.Scenario, new Whereabouts(results.Scenario), results.Upgrades, results.Plans.Chosen.Shares);
        var links = results.PlanOf(results.Funded);
        Links = new(
            "plan", new("Investment", "投資額"), links, [.. results.Funded.Select(link => scenario.Network.Links[link].Shape)],
            Bold(links, results))
        {
            Hover = ["name", "id", "investment", "cost", "reliability_before", "reliability_after"],
        };
        if (!results.Purchases.AreStretches)
        {
            var names = whereabouts.Distinctly(results.Funded.Take(Named));
            Largest = results.PlanOf([.. results.Funded.Take(Named)]).Text("where", new("Road", "路線名"), link => names[link].In(language))
                .Select("where", "investment", "cost", "reliability_before", "reliability_after", "id");
            return;
        }

        var zones = new ZoneResults(
            scenario, upgrades.Candidates.Where(zone => shares[zone] > 0).OrderByDescending(zone => upgrades.Spent(shares, zone)),
            whereabouts);
        var (immune, describe) = (upgrades.Reliabilities(shares), zones.Describer(zones.Table.Rows.Take(Named)));
        var table = zones.Table.Number("investment", results.Money("Investment", "投資額"), zone => upgrades.Spent(shares, zone))
            .Number("cost", results.Money("Cost to hold open", "通行を確保する費用"), zone => upgrades.Costs[zone])
            .Probability("immune", new("Chance that it holds", "通行を確保できる確率"), zone => immune[zone]);
        var stretches = zones.Layer("zones", new("Stretches to hold open", "通行を確保する区間"), table, "investment");
        Stretches = stretches with { Style = Bold(table, results) };
        Links = Links with { Visible = false };
        Largest = table.Text("where", new("Where", "場所"), zone => describe(zone).In(language))
            .Select("where", "length_km", "investment", "immune").Pick([.. Enumerable.Range(0, Math.Min(Named, table.Count))]);
    }

    public Layer Links { get; }

    /// <summary>Its table is that of <c>zones.csv</c>.</summary>
    public Layer? Stretches { get; }

    /// <summary>The first rows of the stretches, or else of the links, each in words of its own.</summary>
    public Table Largest { get; }

    // Even the least investment must stand out from the grey roads beneath.
    private static Style Bold(Table table, InvestResults results)
    {
        var style = Scales.Magnitude("investment", (double?)(table.Count > 0 ? table["investment"].Value(0) : null) ?? 0, results.Amount);
        string[] colours = ["#2d1160", "#7f2483", "#c53f6c", "#dd4a2c", "#ea7a55", "#f5a742"];
        return style with
        {
            Classes = [.. style.Classes.Zip(colours, (entry, colour) => entry with { Colour = colour, Size = 1.4 + (entry.Size / 2) })],
        };
    }
}
