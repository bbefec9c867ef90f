using NetTopologySuite.Geometries;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Disasters;

/// <summary>A disaster's zones and flooded stretches, in the order of some figure, as a table and a layer.</summary>
internal sealed class ZoneResults(Scenario scenario, IEnumerable<int> order, Whereabouts whereabouts)
{
    public const string FileName = "zones.csv";

    private readonly StudyHazard hazard = scenario.Hazard!;

    /// <summary>The columns that say what and where each is. Its rows are the numbers of the stretches.</summary>
    public Table<int> Table => field ??= Export.Tables.Table.Of(order)
        .Text("id", new("Zone", "区域ID"), zone => hazard.Stretches[zone].Id)
        .Text("name", new("Zone's name", "区域名"), zone => hazard.Stretches[zone].Name)
        .Text("road", new("Road", "路線名"), zone => MainLink(zone) is { } link ? scenario.Network.Links[link].Name : null)
        .Text("links", new("Link ids", "リンクID"), zone =>
            string.Join(' ', hazard.Disaster.Stretches[zone].Links.Select(link => scenario.Network.Links[link].Id)))
        .Number("length_km", new("Road in it (km)", "区域内の延長（km）"), zone => hazard.Disaster.Stretches[zone].LengthKm)
        .Number("hazard", new("Hazard", "ハザードの値"), zone => hazard.Stretches[zone].Value);

    /// <summary>Names each zone by the road that it covers most of.</summary>
    public Func<int, Phrase> Describer(IEnumerable<int> zones)
    {
        var names = RoadNames.Numbered(
            zones,
            zone => (MainLink(zone) is { } link ? whereabouts.Describe(link, Centre(zone)) : Phrase.Verbatim(hazard.Stretches[zone].Id))
                + Phrase.Verbatim(hazard.Stretches[zone].Name is "" ? "" : $" [{hazard.Stretches[zone].Name}]"),
            number => new($" (stretch {number})", $"（区間 {number}）"));
        return zone => names[zone];
    }

    /// <summary>Lines as short as a landslide would vanish on the map of a region, so even the least of them is bold.</summary>
    public Layer Layer(string name, Phrase title, Table<int> table, string column, Func<double, string>? show = null)
    {
        var style = Scales.Magnitude(column, (double?)(table.Count > 0 ? table[column].Value(0) : null) ?? 0, show);
        style = style with { Classes = [.. style.Classes.Select(entry => entry with { Size = 0.6 + (1.3 * entry.Size) })] };
        return new(name, title, table, [.. table.Rows.Select(zone => hazard.Stretches[zone].Shape)],
            style.WithEmpty(column, new("not ranked", "未計算")))
        {
            Hover = ["road", "id", "length_km", column],
            IsFocus = true,
        };
    }

    private Coordinate? Centre(int zone) => hazard.Stretches[zone].Shape?.Centroid.Coordinate;

    private int? MainLink(int zone) => hazard.Disaster.Stretches[zone] is { Links.Length: > 0 } stretch
        ? stretch.Links[Array.IndexOf(stretch.LengthsKm, stretch.LengthsKm.Max())]
        : null;
}
