using RoadRel.Ingest.Features;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.OpenStreetMap;

/// <summary>
/// Tells which other ways bear on some main ones: those that meet them, and those that may lie between two carriageways and so keep them
/// from being taken for one road. O(1) for each vertex.
/// </summary>
internal sealed class MainWays
{
    // About 50 m.
    private const double CellDegrees = 0.0005;

    // A way that strays farther in one step is no road.
    private const int MostSteps = 1000;

    private readonly HashSet<long> nodes = [];
    private readonly HashSet<(int Column, int Row)> nearCarriageways = [];

    public bool IsEmpty => nodes.Count == 0;

    public void Add(OsmWay way, LonLat[] positions)
    {
        nodes.UnionWith(way.Nodes);
        var isMotorway = PackedTags.Find(way.Tags, "highway") == "motorway";
        if (!isMotorway && PackedTags.Find(way.Tags, "oneway") is null or "no")
            return;

        // A motorway's carriageways part widely in the mountains.
        var reach = isMotorway ? 3 : 1;
        for (var vertex = 1; vertex < positions.Length; vertex++)
        {
            var from = positions[vertex - 1];
            var to = positions[vertex];
            var steps = Math.Ceiling(Math.Max(Math.Abs(to.Lon - from.Lon), Math.Abs(to.Lat - from.Lat)) / CellDegrees);
            for (var step = 0; steps is > 0 and <= MostSteps && step <= steps; step++)
                Mark(CellOf(from.Toward(to, step / steps)), reach);
        }
    }

    public bool AreMetBy(OsmWay way) => Array.Exists(way.Nodes, nodes.Contains);

    public bool HaveCarriagewayNear(LonLat[] positions) =>
        Array.Exists(positions, position => nearCarriageways.Contains(CellOf(position)));

    private static (int Column, int Row) CellOf(LonLat position) =>
        ((int)Math.Floor(position.Lon / CellDegrees), (int)Math.Floor(position.Lat / CellDegrees));

    private void Mark((int Column, int Row) centre, int reach)
    {
        for (var column = centre.Column - reach; column <= centre.Column + reach; column++)
        {
            for (var row = centre.Row - reach; row <= centre.Row + reach; row++)
                nearCarriageways.Add((column, row));
        }
    }
}
