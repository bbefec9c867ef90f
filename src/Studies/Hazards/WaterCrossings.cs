using RoadRel.Studies.Roads;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>
/// Where water on a map is not water on the road. A tunnel floods only through its portals. The cell or outline of a river reaches a
/// little beyond the ends of a bridge, and does not close the road onto it.
/// </summary>
internal sealed class WaterCrossings
{
    private const double PortalKm = 0.025;

    // How far past a bridge's end the river's own outline or cell may reach. Water that goes on is a flood.
    private const double OutlineKm = 0.015, CellKm = 0.25;

    // The features of one road meet within this.
    private const double JointKm = 1e-4;

    private readonly Alignment roads;
    private readonly IReadOnlyList<Patch> patches;
    private readonly Lazy<ILookup<(int Link, int Spot), int>> approaches;
    private readonly HashSet<int> abutments = [];
    private readonly Dictionary<int, List<LinkSpan>> portals = [];

    public WaterCrossings(Alignment roads, ClosureRule rule, IReadOnlyList<Patch> patches)
    {
        this.roads = roads;
        this.patches = patches;
        var bridges = patches.Where(IsHighBridge).ToLookup(patch => (patch.Span.Link, patch.Spot), patch => patch.Span);
        var rivers = bridges.Select(bridge => bridge.Key.Spot).ToHashSet();
        approaches = new(() => Enumerable.Range(0, patches.Count)
            .Where(number => rivers.Contains(patches[number].Spot) && !IsHighBridge(patches[number]))
            .ToLookup(number => (patches[number].Span.Link, patches[number].Spot)));
        if (!rule.Fragility.Rules.Any(each => each.Structure == Structure.Bridge))
            return;
        var reach = rule.HasShapes ? OutlineKm + (rule.Source.BufferMetres / 1000) : CellKm;
        foreach (var bridge in bridges)
        {
            foreach (var span in LinkSpan.Merge(bridge))
            {
                Follow(span.Link, bridge.Key.Spot, span.ToKm, isForward: true, reach, []);
                Follow(span.Link, bridge.Key.Spot, span.FromKm, isForward: false, reach, []);
            }
        }
    }

    public bool IsAbutment(int patch) => abutments.Contains(patch);

    /// <summary>The parts of a patch that lie at a portal; null if it is not in a tunnel.</summary>
    public List<LinkSpan>? AtPortals(Patch patch)
    {
        if (roads.Roadways[patch.Roadway].Facts is not { Structure: Structure.Tunnel, IsStructureInPart: false })
            return null;
        var span = patch.Span;
        if (!portals.TryGetValue(span.Link, out var own))
            own = portals[span.Link] = PortalsOf(span.Link);
        return [.. own.Where(portal => portal.OverlapKm(span) > 0 || span.Km == 0)
            .Select(portal => span with { FromKm = Math.Max(span.FromKm, portal.FromKm), ToKm = Math.Min(span.ToKm, portal.ToKm) })];
    }

    private bool IsHighBridge(Patch patch) =>
        roads.Roadways[patch.Roadway].Facts is { Structure: Structure.Bridge, IsLowWater: false, IsStructureInPart: false };

    // Follows the road from a bridge through one spot, and tells whether it gets out of it within the reach, by any way.
    private bool Follow(int link, int spot, double startKm, bool isForward, double reach, HashSet<int> visited)
    {
        var own = approaches.Value[(link, spot)];
        var start = new LinkSpan(link, startKm, startKm);
        var wet = LinkSpan.Merge(own.Select(patch => patches[patch].Span).Append(start))
            .First(span => span.OverlapKm(start) >= -LinkSpan.SameKm);
        var ahead = isForward ? wet with { FromKm = startKm } : wet with { ToKm = startKm };
        if (ahead.Km > reach || !visited.Add(link))
            return false;

        var ends = roads.Network.Links[link];
        var getsOut = isForward ? ahead.ToKm < roads.Shapes.Km[link] - JointKm : ahead.FromKm > JointKm;
        if (!getsOut)
        {
            var junction = isForward ? ends.To : ends.From;
            var arms = roads.Network.Graph.At(junction).ToArray().Where(arm => arm.Link != link).ToList();
            getsOut = arms.Count == 0;
            foreach (var arm in arms)
            {
                var leaves = roads.Network.Links[arm.Link].From == junction;
                getsOut |= Follow(arm.Link, spot, leaves ? 0 : roads.Shapes.Km[arm.Link], leaves, reach - ahead.Km, visited);
            }
        }

        if (getsOut)
            abutments.UnionWith(own.Where(patch => patches[patch].Span.OverlapKm(ahead) > LinkSpan.SameKm));
        return getsOut;
    }

    private List<LinkSpan> PortalsOf(int link)
    {
        var found = new List<LinkSpan>();
        var ends = roads.Network.Links[link];
        foreach (var tunnel in roads.PartsOf(link, Structure.Tunnel))
        {
            if (tunnel.FromKm > JointKm || IsInTheOpen(ends.From))
                found.Add(tunnel with { ToKm = tunnel.FromKm + PortalKm });
            if (tunnel.ToKm < roads.Shapes.Km[link] - JointKm || IsInTheOpen(ends.To))
                found.Add(tunnel with { FromKm = tunnel.ToKm - PortalKm });
        }

        return LinkSpan.Merge(found);
    }

    private bool IsInTheOpen(int junction)
    {
        var arms = roads.Network.Graph.At(junction).ToArray();
        bool Reaches(LinkSpan tunnel) => roads.Network.Links[tunnel.Link].From == junction
            ? tunnel.FromKm <= JointKm
            : tunnel.ToKm >= roads.Shapes.Km[tunnel.Link] - JointKm;
        return arms.Length < 2 || arms.Any(arm => !roads.PartsOf(arm.Link, Structure.Tunnel).Exists(Reaches));
    }
}
