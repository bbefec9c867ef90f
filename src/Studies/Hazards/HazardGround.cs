using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Hazards;

/// <summary>What a hazard is laid on: the roads, and the positions of places and facilities.</summary>
internal sealed class HazardGround
{
    private readonly Lazy<(SegmentIndex Index, int[] Order)> index;

    public HazardGround(Alignment roads, IReadOnlyList<LonLat>? positions = null)
    {
        Roads = roads;
        Positions = positions ?? [];
        index = new(() =>
        {
            int[] order = [.. Enumerable.Range(0, Positions.Count).OrderBy(position => Positions[position].CurveKey)];
            return (SegmentIndex.Of(order.Length, at => (Positions[order[at]], Positions[order[at]])), order);
        });
    }

    public Alignment Roads { get; }

    public IReadOnlyList<LonLat> Positions { get; }

    /// <summary>Hears the share of one file that is laid, as far as that is known.</summary>
    public Action<double>? Progress { get; set; }

    /// <summary>The numbers of the positions in a shape. Safe for several threads, each with a shape of its own.</summary>
    public List<int> PositionsIn(BufferedShape area)
    {
        var near = new List<int>();
        index.Value.Index.Search(area.Bounds, near);
        return near.ConvertAll(at => index.Value.Order[at]).FindAll(position => area.Holds(Positions[position]));
    }
}
