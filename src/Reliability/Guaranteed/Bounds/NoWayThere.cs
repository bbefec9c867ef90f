using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Guaranteed.Bounds;

/// <summary>Among one-way links, a pair may have no route even if every link works. Its reliability is then exactly 0.</summary>
internal static class NoWayThere
{
    /// <summary>One search for each hub that has a pair with no lower bound.</summary>
    public static void Mark(Component component, Estimate[] estimates)
    {
        var doubtful = Enumerable.Range(0, estimates.Length).Where(pair => estimates[pair].Lower == 0);
        foreach (var pairs in doubtful.GroupBy(pair => Component.HubOf(component.Pairs[pair])))
        {
            var (hub, isDestination) = component.Terminals[pairs.Key];
            var arrivals = component.Graph.Flood(hub, dart => component.Graph.MayDrive(isDestination ? Darts.Reverse(dart) : dart));
            foreach (var pair in pairs.Where(pair => arrivals[component.Terminals[Component.SpokeOf(component.Pairs[pair])].Node] is null))
                estimates[pair] = Estimate.Exactly(0);
        }
    }
}
