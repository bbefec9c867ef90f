using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;

namespace RoadRel.Topology.Cuts;

/// <summary>
/// The minimal cuts of any graph, cheapest first. A branch holds the cuts that have some darts and lack others, and a
/// maximum flow finds its cheapest. That cut holds a minimal one; every other minimal cut lacks a dart of it, and the
/// first dart that it lacks names its branch. Each branch resumes its parent's flow.
/// </summary>
internal static class FlowCuts
{
    /// <summary>Each cut is found as its darts from the origin's side.</summary>
    public static IEnumerable<Candidate> Ranked(Graph graph, Cost[] costs, Pair pair)
    {
        var network = new ResidualNetwork(graph, costs);
        var branches = new PriorityQueue<Branch, Cost>();
        void Open(Branch? parent, int[] required, int? forbidden)
        {
            var pushes = new List<Push>();
            if (network.Saturate(pushes) is { } cut)
            {
                var cost = cut.Aggregate(default(Cost), (sum, dart) => sum + costs[Darts.LinkOf(dart)]);
                branches.Enqueue(new(parent, required, forbidden, pushes, cut), cost);
            }

            pushes.ForEach(network.Undo);
        }

        network.Reset(pair);
        Open(null, [], null);
        while (branches.TryDequeue(out var branch, out var cost))
        {
            var minimal = MinimalCuts.Within(graph, pair, branch.Cut);
            yield return new(cost, minimal.Length == branch.Cut.Length ? minimal : null);

            Restore(network, pair, branch);
            var required = branch.Required;
            foreach (var dart in minimal.Except(required))
            {
                network.Forbid(dart);
                Open(branch, required, dart);
                network.Allow(dart);
                network.Require(dart);
                required = [.. required, dart];
            }
        }
    }

    private static void Restore(ResidualNetwork network, Pair pair, Branch branch)
    {
        network.Reset(pair);
        Array.ForEach(branch.Required, network.Require);
        for (var ancestor = branch; ancestor is not null; ancestor = ancestor.Parent)
        {
            if (ancestor.Forbidden is { } dart)
                network.Forbid(dart);
            ancestor.Pushes.ForEach(network.Apply);
        }
    }

    /// <summary>
    /// All the darts that its cuts have, the one that they lack besides its parent's, the flow that it added and its cheapest cut.
    /// </summary>
    private sealed record Branch(Branch? Parent, int[] Required, int? Forbidden, List<Push> Pushes, int[] Cut);
}
