using System.Runtime.ExceptionServices;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Diagrams;

/// <summary>
/// Visits every fork of a tree, after its children or after its parent. Threads take whole forks, each of which is
/// deterministic, so the results are the same on any number of threads.
/// </summary>
internal sealed class TreeWalk
{
    /// <summary>Each thread has its own work space, and few forks are both wide and independent.</summary>
    public const int MostThreads = 4;

    // Below this, starting a thread costs more than it saves.
    private const int FewestLeavesForThreads = 100;

    private readonly Stack<int> ready = new();
    private readonly int[] missing;
    private readonly (int, int)[] followers;
    private int unfinished;
    private ExceptionDispatchInfo? failure;

    private TreeWalk(BranchTree tree) =>
        (missing, followers, unfinished) = (new int[tree.Size], new (int, int)[tree.Size], tree.Forks.Length);

    /// <summary>Each thread calls <paramref name="newVisitor"/> once.</summary>
    public static void Up(BranchTree tree, int threads, Func<Action<int>> newVisitor)
    {
        var walk = new TreeWalk(tree);
        for (var index = tree.Forks.Length - 1; index >= 0; index--)
        {
            var fork = tree.Forks[index];
            var (left, right) = tree.Children(fork);
            walk.followers[left] = walk.followers[right] = (fork, 0);
            if ((walk.missing[fork] = (tree.IsLeaf(left) ? 0 : 1) + (tree.IsLeaf(right) ? 0 : 1)) == 0)
                walk.ready.Push(fork);
        }

        walk.Run(tree, threads, newVisitor);
    }

    /// <summary>The smaller side goes first, so that few figures wait.</summary>
    public static void Down(BranchTree tree, int threads, Action<int> visit)
    {
        var walk = new TreeWalk(tree);
        foreach (var fork in tree.Forks)
            (walk.followers[fork], walk.missing[fork]) = (tree.Children(fork), 1);
        walk.ready.Push(tree.Root);
        walk.Run(tree, threads, () => visit);
    }

    private void Run(BranchTree tree, int threads, Func<Action<int>> newVisitor)
    {
        var helpers = new Task[tree.LeafCount < FewestLeavesForThreads ? 0 : Math.Min(threads, MostThreads) - 1];
        for (var helper = 0; helper < helpers.Length; helper++)
            helpers[helper] = Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning);
        Work();
        Task.WaitAll(helpers);
        failure?.Throw();

        void Work()
        {
            try
            {
                var visit = newVisitor();
                for (var fork = Next(-1); fork >= 0; fork = Next(fork))
                    visit(fork);
            }
            catch (Exception exception)
            {
                lock (ready)
                {
                    failure ??= ExceptionDispatchInfo.Capture(exception);
                    Monitor.PulseAll(ready);
                }
            }
        }
    }

    private int Next(int done)
    {
        lock (ready)
        {
            if (done >= 0)
                Finish(done);
            while (failure is null && unfinished > 0 && ready.Count == 0)
                Monitor.Wait(ready);
            return failure is null && unfinished > 0 ? ready.Pop() : -1;
        }
    }

    // A leaf misses nothing, so its count only ever falls below 0.
    private void Finish(int fork)
    {
        var (first, second) = followers[fork];
        if (--missing[first] == 0)
            ready.Push(first);
        if (--missing[second] == 0)
            ready.Push(second);
        if (--unfinished == 0 || ready.Count > 1)
            Monitor.PulseAll(ready);
    }
}
