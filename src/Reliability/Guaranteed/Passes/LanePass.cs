using RoadRel.Reliability.Guaranteed.Diagrams;

namespace RoadRel.Reliability.Guaranteed.Passes;

/// <summary>Connects a few terminals, the carriers, with any number of others, in one pass up a diagram and one down.</summary>
/// <param name="diagram">The diagram.</param>
/// <param name="prospects">Those of each fork that has a carrier on one side and a reader on the other.</param>
/// <param name="carriers">From left to right.</param>
/// <param name="rightwardsOnly">Whether terminals ask only about the carriers to their left.</param>
/// <param name="pool">The thread's memory.</param>
internal sealed class LanePass(Diagram diagram, Figures?[] prospects, int[] carriers, bool rightwardsOnly, FigurePool pool)
{
    private readonly Figures?[] up = new Figures?[diagram.Tree.Size];
    private readonly Figures?[] down = new Figures?[diagram.Tree.Size];
    private readonly bool[] isRead = new bool[diagram.Tree.Size];

    // The carriers below each branch, and those to its left.
    private readonly int[] inside = new int[diagram.Tree.Size];
    private readonly int[] before = new int[diagram.Tree.Size];

    /// <summary>The most figures that one lane holds at a time, roughly.</summary>
    public static double FiguresPerLane(Diagram diagram) =>
        (3.0 * diagram.Joins.Max(join => join.Joined.Slots))
        + diagram.Joins.Sum(join => 2.0 * Math.Min(join.First.Slots, join.Second.Slots));

    public void WillRead(int terminal) => isRead[diagram.Component.LeafOf(terminal)] = true;

    /// <summary>The probability of the kept states in which a terminal that was read is connected to the carrier of a lane.</summary>
    public double Reached(int terminal, int lane) => down[diagram.Component.LeafOf(terminal)]![0][lane];

    public void Run(CancellationToken cancellation)
    {
        var tree = diagram.Tree;
        foreach (var leaf in carriers.Select(diagram.Component.LeafOf))
            (up[leaf] = new(diagram.TableOf(leaf), 0, inside[leaf] = 1))[0][0] = 1;
        foreach (var fork in tree.Forks)
        {
            var (left, right) = tree.Children(fork);
            (inside[fork], isRead[fork]) = (inside[left] + inside[right], isRead[left] || isRead[right]);
        }

        for (var index = tree.Forks.Length - 1; index >= 0; index--)
        {
            var (left, right) = tree.Children(tree.Forks[index]);
            before[right] = (before[left] = before[tree.Forks[index]]) + inside[left];
        }

        for (var index = 0; index < tree.Forks.Length; index++, cancellation.ThrowIfCancellationRequested())
            Ascend(tree.Forks[index]);
        for (var index = tree.Forks.Length - 1; index >= 0; index--, cancellation.ThrowIfCancellationRequested())
            Descend(tree.Forks[index]);
    }

    // Lanes cross at once if that leaves less to hold. Otherwise they wait for the way down.
    private void Ascend(int fork)
    {
        if (inside[fork] == 0)
            return;
        var ((left, right), join) = (diagram.Tree.Children(fork), diagram.JoinAt(fork));
        up[fork] = Lanes.Up(join, up[left], up[right], pool);
        if (!isRead[right] || join.Second.Slots <= join.First.Slots)
            Cross(fork, left, right);
        if (rightwardsOnly)
            Release(ref up[right]);
        else if (!isRead[left] || join.First.Slots <= join.Second.Slots)
            Cross(fork, right, left);
    }

    private void Descend(int fork)
    {
        var (left, right) = diagram.Tree.Children(fork);
        Cross(fork, left, right);
        Cross(fork, right, left);
        if (down[fork] is { } above)
            Lanes.Down(diagram.JoinAt(fork), above, DownAt(left), DownAt(right));
        Release(ref down[fork]);
    }

    private void Cross(int fork, int from, int to)
    {
        if (up[from] is { } carried && DownAt(to) is { } sums)
            Lanes.Cross(diagram.JoinAt(fork), prospects[fork]!, carried, sums, before[from], from == diagram.Tree.Children(fork).Left);
        Release(ref up[from]);
    }

    private Figures? DownAt(int branch) => isRead[branch]
        ? down[branch] ??= new(diagram.TableOf(branch), 0, rightwardsOnly ? before[branch] : carriers.Length, pool: pool)
        : null;

    private static void Release(ref Figures? figures)
    {
        figures?.Release();
        figures = null;
    }
}
