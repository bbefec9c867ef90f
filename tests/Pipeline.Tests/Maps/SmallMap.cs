using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Pipeline.Tests.Maps;

/// <summary>Four places near Fukuoka, of which the two weakest are labelled, over two zones that overlap.</summary>
internal static class SmallMap
{
    public const string Credit = "© Somebody's <survey>";

    public static Phrase Title { get; } = new("Title", "題");

    public static Coordinate[] Positions { get; } = [new(130.31, 33.52), new(130.62, 33.71), new(130.35, 33.7), new(130.6, 33.5)];

    public static Layer Places { get; } = new Layer(
        "places", Title,
        Table.Numbered(4).Text("name", Title, row => $"place {row}").Probability("reliability", Title, row => 0.4 + (0.19 * row)),
        [.. Positions.Select(position => new Point(position))], Scales.Reliability(Symbol.Point) with { Labels = ["name"] })
    { Credit = Credit }.LabellingLowest("reliability", 2);

    /// <summary>They are wound in opposite ways, the first has a hole, and the second reaches far beyond the places.</summary>
    public static Layer Zones { get; } = new(
        "zones", Title, Table.Numbered(2).Text("name", Title, row => $"zone {row}"),
        [
            new WKTReader().Read(
                "POLYGON ((130.3 33.55, 130.5 33.55, 130.5 33.65, 130.3 33.65, 130.3 33.55),"
                + "(130.32 33.58, 130.36 33.58, 130.36 33.62, 130.32 33.62, 130.32 33.58))"),
            new WKTReader().Read("POLYGON ((130.45 33.55, 130.45 33.65, 133 33.65, 133 33.55, 130.45 33.55))"),
        ],
        Style.Plain(Symbol.Area, Title, "#dd4a2c", 0.2));

    /// <summary>A town shaped like a C.</summary>
    public static Layer Towns { get; } = new(
        "towns", Title, Table.Numbered(1).Text("name", Title, _ => "Sea Town").Probability("reliability", Title, _ => 0.8),
        [
            new WKTReader().Read(
                "POLYGON ((130.25 33.45, 130.65 33.45, 130.65 33.53, 130.4 33.53, 130.4 33.67, 130.65 33.67, 130.65 33.75, 130.25 33.75,"
                + "130.25 33.45))"),
        ],
        Scales.Reliability(Symbol.Area) with { Labels = ["name"] });

    /// <summary>The places as mesh cells.</summary>
    public static Layer Cells { get; } = Places with { Style = Places.Style with { Cell = new(0.02, 0.015), Labels = [] } };

    /// <summary>Winding roads of 300 links each, from west to east. One link in a thousand is weak.</summary>
    public static Layer Lanes(int count)
    {
        var table = Table.Numbered(count).Text("name", Title, row => $"主要地方道犀川豊前線（みやこ町付近）の区間 {row}")
            .Probability("reliability", Title, row => row % 1000 == 0 ? 0.3 : 1);
        static LineString Link(int row) => new([.. Enumerable.Range(0, 11).Select(step =>
            new Coordinate(130 + (((row % 300 * 10) + step) * 3e-4), 33 + (row / 300 * 4e-3) + (step % 2 * 5e-5)))]);
        return new("lanes", Title, table, [.. table.Rows.Select(Link)], Scales.Reliability(Symbol.Line));
    }
}
