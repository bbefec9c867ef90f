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
}
