using RoadRel.Ingest.Text;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Places;

/// <summary>Joins places to the nodes of a finished network: to the one they name, else to the nearest. No link is split.</summary>
internal sealed class NodePlaces(RoadNetwork network, double reachMetres)
{
    private readonly Lazy<IdIndex> ids = new(() => new(network.Junctions.Select(junction => junction.Id)));

    private readonly Lazy<(int Index, LonLat At)[]> positions = new(() =>
        [.. network.Junctions.Index().Where(node => node.Item.Position is not null)
            .Select(node => (node.Index, LonLat.Of(node.Item.Position!)))]);

    public Place Join(Site site)
    {
        if (site.Node is { } node)
        {
            return site.At(ids.Value.Find(node) ?? throw site.Error(
                $"no link ends at the node {node}. Use a value from the links' from and to.",
                $"ノード {node} につながるリンクがありません。リンクの from、to にある値を指定してください。"), null);
        }

        // So places.csv lists a place that was too far from the roads.
        if (site.Position is not { } position)
            return site.At(null, null);
        if (positions.Value.Length == 0)
        {
            throw site.Error(
                "the place has a position, but the roads have no coordinates. Give --nodes, or a column node in place of lon and lat.",
                "地点は座標で与えられていますが、道路に座標がありません。--nodes を指定するか、lon、lat の代わりに node 列を使ってください。");
        }

        var plane = new LocalPlane(position);
        var nearest = positions.Value.MinBy(candidate => plane.MetresTo(candidate.At));
        var metres = Ellipsoid.Metres(position, nearest.At);
        return site.At(metres <= reachMetres ? nearest.Index : null, metres);
    }
}
