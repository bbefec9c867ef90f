using RoadRel.Traffic.Arcs;

namespace RoadRel.Traffic.Routes;

/// <summary>A tree for each origin, empty at first, with the indices of the pairs that start there.</summary>
internal sealed class OriginTrees(TrafficProblem problem)
{
    public (RouteTree Tree, int[] Pairs)[] All { get; } =
    [
        .. Enumerable.Range(0, problem.Pairs.Length).GroupBy(pair => problem.Pairs[pair].Origin)
            .Select(group => (new RouteTree(group.Key, problem.Network.VertexCount), group.ToArray())),
    ];

    public void CopyFrom(OriginTrees other)
    {
        for (var origin = 0; origin < All.Length; origin++)
            All[origin].Tree.CopyFrom(other.All[origin].Tree);
    }
}
