namespace RoadRel.Topology.Paths;

/// <summary>
/// The walks between two states that meet no node twice, cheapest first (Yen, 1971; Lawler, 1972). A branch holds the
/// walks that share a beginning, and is searched only when its lower bound comes up. Without parities each walk
/// costs at most n searches. With them, a branch's cheapest walk may meet itself; it then only splits the branch.
/// </summary>
internal sealed class SimpleWalks
{
    private readonly WalkSearch search;
    private readonly int start, goal;
    private readonly Func<Arc, bool> usable;
    private readonly Cost[] remaining;
    private readonly PriorityQueue<Branch, Cost> branches = new();

    private SimpleWalks(WalkSearch search, int start, int goal, Func<Arc, bool> usable) =>
        (this.search, this.start, this.goal, this.usable, remaining) = (search, start, goal, usable, search.CostsTo(goal, usable));

    /// <summary>Each walk is found as the labels of its arcs.</summary>
    public static IEnumerable<Candidate> Ranked(WalkSearch search, int start, int goal, Func<Arc, bool> usable)
    {
        var walks = new SimpleWalks(search, start, goal, usable);
        if (!walks.remaining[start].IsInfinite)
            walks.branches.Enqueue(new([], 0, [], IsSearched: false), walks.remaining[start]);
        while (walks.branches.TryDequeue(out var branch, out var cost))
        {
            yield return new(cost, branch.IsSearched && walks.Split(branch) ? Array.ConvertAll(branch.Walk, arc => arc.Label) : null);
            if (!branch.IsSearched)
                walks.Search(branch);
        }
    }

    private void Search(Branch branch)
    {
        var (state, cost) = CloseBeginning(branch);
        if (search.Cheapest(state, goal, remaining, arc => usable(arc) && !branch.Bars(arc)) is var (rest, restCost))
            branches.Enqueue(branch with { Walk = [.. branch.Walk.AsSpan(0, branch.Shared), .. rest], IsSearched = true }, cost + restCost);
    }

    // Queues the branches that leave the walk at each of its nodes, and tells whether the walk is simple.
    private bool Split(Branch branch)
    {
        var (state, cost) = CloseBeginning(branch);
        for (var step = branch.Shared; step < branch.Walk.Length; step++)
        {
            var taken = branch.Walk[step];
            var aside = new Branch(branch.Walk, step, step == branch.Shared ? [.. branch.Barred, taken] : [taken], IsSearched: false);
            if (LeastCostOf(aside, state) is { IsInfinite: false } least)
                branches.Enqueue(aside, cost + least);
            if (search.IsClosed(taken.To))
                return false;
            search.Close(taken.To);
            (state, cost) = (taken.After(state), cost + taken.Cost);
        }

        return true;
    }

    private Cost LeastCostOf(Branch branch, int state)
    {
        var least = Cost.Infinite;
        foreach (var arc in search.Leaving(state >> 1))
        {
            if (arc.Cost + remaining[arc.After(state)] is var cost && cost < least && !search.IsClosed(arc.To)
                && !branch.Bars(arc) && usable(arc))
            {
                least = cost;
            }
        }

        return least;
    }

    private (int State, Cost Cost) CloseBeginning(Branch branch)
    {
        search.OpenAll();
        search.Close(start >> 1);
        var (state, cost) = (start, default(Cost));
        foreach (var arc in branch.Walk.AsSpan(0, branch.Shared))
        {
            search.Close(arc.To);
            (state, cost) = (arc.After(state), cost + arc.Cost);
        }

        return (state, cost);
    }

    /// <summary>
    /// The walks that begin with so many arcs of a walk and go on by no barred arc. Once searched, that walk is their cheapest.
    /// </summary>
    private sealed record Branch(Arc[] Walk, int Shared, Arc[] Barred, bool IsSearched)
    {
        public bool Bars(Arc arc)
        {
            foreach (var barred in Barred)
            {
                if (barred.Label == arc.Label)
                    return true;
            }

            return false;
        }
    }
}
