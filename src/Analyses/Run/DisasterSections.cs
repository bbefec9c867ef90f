using RoadRel.Analyses.Results;
using RoadRel.Export.Reports;
using RoadRel.Export.Tables;
using RoadRel.Studies.Places;

namespace RoadRel.Analyses.Run;

/// <summary>The parts of the report of <c>run</c> that speak of people cut off and of the disaster.</summary>
internal sealed class DisasterSections(RunResults results, RunLayers layers, Report report, Language language)
{
    private const int Rows = 15;

    public static Phrase AtRisk { get; } = new("The places most at risk", "孤立の危険が大きい地点");

    /// <summary>A place's name, or where a hamlet of nameless places lies.</summary>
    public static Phrase NameOf(RunResults results, HamletRisk hamlet)
    {
        var place = results.Scenario.Places[hamlet.Places[0]];
        var vicinity = place.Name == "" ? results.Whereabouts.Vicinity(StudyLayers.PositionOf(results.Scenario, place)) : null;
        if (hamlet.Places.Count == 1)
            return results.Whereabouts.Describe(place);
        var count = Numerals.Count(hamlet.Places.Count);
        return vicinity is null
            ? results.Whereabouts.Describe(place) + new Phrase($" and its neighbours ({count} places)", $"とその周辺の {count} 地点")
            : new($"{count} places {vicinity.English}", $"{vicinity.Japanese}の {count} 地点");
    }

    /// <summary>A row for every hamlet at risk, in a run with facilities.</summary>
    public static Table PlacesAtRisk(RunResults results, Language language)
    {
        var (scenario, unit) = (results.Scenario, results.Isolation!.Unit);
        string? RoadOf(Place place) => scenario.Network.Graph.At(place.Junction!.Value) is [var first, ..]
            ? results.Whereabouts.Describe(first.Link, StudyLayers.PositionOf(scenario, place)).In(language)
            : null;
        var table = Table.Of(results.Hamlets)
            .Text("place", new("Place", "地点名"), hamlet => NameOf(results, hamlet).In(language))
            .Text("road", new("On", "接続する道路"), hamlet => RoadOf(scenario.Places[hamlet.Places[0]]))
            .Probability("chance", new("Chance of being cut off", "孤立する確率"), hamlet => hamlet.Chance);
        return !scenario.Demand.CountsPeople ? table : table
            .Number("weight", new("People", "人数"), hamlet => hamlet.Weight)
            .Number("expected", new($"Expected {unit.English} cut off", $"孤立の期待値（{unit.Japanese}）"), hamlet => hamlet.Expected);
    }

    public void AddPlacesAtRisk()
    {
        if (results.Hamlets.Count == 0)
            return;
        var shown = Math.Min(Rows, results.Hamlets.Count);
        var all = Numerals.Count(results.Hamlets.Count);
        var together = results.Hamlets.Take(Rows).Any(hamlet => hamlet.Places.Count > 1)
            ? new Phrase(" Cells that the same closures cut off are one row.", "同じ通行止めで孤立するメッシュは 1 行にまとめています。")
            : new("", "");
        report.Heading(AtRisk)
            .Paragraph(together + new Phrase(
                $" The first {shown} of {all}, in order of weight times chance. places.csv holds every place.",
                $"重みと確率の積の大きい順に、{all} か所のうち {shown} か所を示します。全地点は places.csv にあります。"))
            .Ranking(PlacesAtRisk(results, language), Enumerable.Range(0, shown), layers.Places, hamlet => results.Hamlets[hamlet].Places);
    }

    public void AddLosses()
    {
        if (results.Disaster?.Losses is not { } losses)
            return;
        var findings = new DisasterFindings(results);
        var unit = results.Isolation?.Unit ?? new("trips", "移動");
        report.Heading(new("How bad it can get", "被害の幅"))
            .Paragraph(findings.BadDay()! + new Phrase(" The figures are in losses.csv.", "数値は losses.csv にあります。"))
            .Chart(losses.Chart(new($"Share of the {unit.English} {findings.Lost.English}", $"{findings.Lost.Japanese}割合")));
    }

    public void AddZones()
    {
        if (results.Disaster is not { Gains: { } gains, ZoneTable.Count: > 0 } disaster)
            return;
        var leading = disaster.Leading(Rows);
        var describe = disaster.Zones.Describer(leading);
        var table = disaster.ZoneTable.Text("where", new("Where", "場所"), zone => describe(zone).In(language))
            .Number("kept",
                results.Isolation is { Unit: var unit } ? new($"Fewer cut off ({unit.English})", $"孤立の減少（{unit.Japanese}）") : new("", ""),
                zone => gains[zone].Value * results.Isolation?.Total);
        string[] kept = results.Isolation is null ? [] : ["kept"];
        report.Heading(new("The stretches to hold open", "通行を確保すべき区間"))
            .Paragraph(new(
                "Each row is a zone or an exposed stretch, held open as a whole while all else may close. It gains much "
                + "where it is likely to "
                + "close, many depend on it and they have no other way. Closures in a row gain only together: roadrel invest finds those.",
                "各行は 1 つの区域または被災のおそれのある区間で、ほかは止まりうるまま、そこだけ通行を確保した場合の効果です。止まりやすく、"
                + "頼る人が多く、迂回路がないほど大きくなります。直列に並ぶ区間はそろって初めて効果が出ます。その組合せは roadrel invest で求められます。"));
        if (leading.Count == 0)
        {
            report.Paragraph(new("No stretch gains anything by itself.", "単独で効果のある区間はありません。"));
        }
        else
        {
            report.Table(table.Select(["rank", "where", "length_km", .. kept, "improvement", "basis"]), Enumerable.Range(0, leading.Count),
                layers.Zones);
        }
    }
}
