using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Classical.BooleanBounds;

/// <summary>The event that all these links work, as a path's do, or that all fail, as a cut's do.</summary>
internal readonly record struct Term(int[] Links, bool Work);

/// <summary>
/// The event that at least one of some terms occurs, with shared links counted once. Its size may be exponential in
/// the number of terms; its probability and every derivative of that take time linear in the size.
/// </summary>
internal sealed class DecisionDiagram
{
    // Adding a term recurses once for each level, and this many fit the smallest stack.
    private const int MostLevels = 2500;

    private DecisionDiagram(int[] order, Decision[] nodes, int root, int terms) =>
        (Order, Nodes, Root, Terms) = (order, nodes, root, terms);

    /// <summary>The link of each level.</summary>
    public int[] Order { get; }

    /// <summary>Node 0 says that the event fails to occur and node 1 that it occurs. Every other follows those below it.</summary>
    public Decision[] Nodes { get; }

    public int Root { get; }

    /// <summary>How many of the terms it holds: fewer than were offered if the work ran out.</summary>
    public int Terms { get; }

    /// <summary>Takes the terms in turn until the work, counted in nodes visited, is spent.</summary>
    public static DecisionDiagram AnyOf(Graph graph, int origin, IEnumerable<Term> offered, long work, CancellationToken cancellation)
    {
        var (diagram, terms) = (new GrowingDiagram(), Fitting(offered));
        var order = LinkOrder.For(graph, origin, terms);
        var taken = Grow(diagram, order, terms, work, cancellation).Count();
        var (nodes, root) = diagram.Finish();
        return new(order, nodes, root, taken);
    }

    /// <summary>The probability that one of the first k terms occurs, for k = 1, 2, ... until the work is spent.</summary>
    public static double[] Curve(
        Graph graph, double[] reliabilities, int origin, IEnumerable<Term> offered, long work, CancellationToken cancellation)
    {
        var terms = Fitting(offered);
        var order = LinkOrder.For(graph, origin, terms);
        var works = Array.ConvertAll(order, link => reliabilities[link]);
        return [.. Grow(new(), order, terms, work, cancellation).Select(diagram => Math.Min(1, diagram.Probability(works)))];
    }

    /// <summary>For each node, the probability of going from it to the outcome: that the event occurs, or that it does not.</summary>
    public double[] Chances(double[] reliabilities, bool occurs)
    {
        var chances = new double[Nodes.Length];
        chances[occurs ? GrowingDiagram.True : GrowingDiagram.False] = 1;
        for (var node = 2; node < Nodes.Length; node++)
        {
            var (level, ifFailed, ifWorking) = Nodes[node];
            var works = reliabilities[Order[level]];
            chances[node] = (works * chances[ifWorking]) + ((1 - works) * chances[ifFailed]);
        }

        return chances;
    }

    /// <summary>The probability of an outcome, between bounds that allow for rounding.</summary>
    public Estimate Probability(double[] reliabilities, bool occurs)
    {
        var value = Chances(reliabilities, occurs)[Root];
        var error = Root <= GrowingDiagram.True ? 0 : (value * Rounding.After(3.0 * Order.Length)) + (4 * double.Epsilon * Nodes.Length);
        return new(Math.Min(1, value), Math.Clamp(value - error, 0, Math.Min(1, value)), Math.Min(1, value + error), Basis.Exact);
    }

    /// <summary>The derivative of an outcome's probability by the reliability of each link.</summary>
    public double[] Derivatives(double[] reliabilities, bool occurs)
    {
        var (chances, visits, derivatives) = (Chances(reliabilities, occurs), new double[Nodes.Length], new double[reliabilities.Length]);
        visits[Root] = 1;
        for (var node = Root; node > GrowingDiagram.True; node--)
        {
            var (level, ifFailed, ifWorking) = Nodes[node];
            var link = Order[level];
            derivatives[link] += visits[node] * (chances[ifWorking] - chances[ifFailed]);
            visits[ifWorking] += visits[node] * reliabilities[link];
            visits[ifFailed] += visits[node] * (1 - reliabilities[link]);
        }

        return derivatives;
    }

    private static Term[] Fitting(IEnumerable<Term> offered)
    {
        var links = new HashSet<int>();
        return [.. offered.TakeWhile((term, rank) =>
        {
            links.UnionWith(term.Links);
            return rank == 0 || links.Count <= MostLevels;
        })];
    }

    // Yields the diagram after each term.
    private static IEnumerable<GrowingDiagram> Grow(
        GrowingDiagram diagram, int[] order, Term[] terms, long work, CancellationToken cancellation)
    {
        var levels = order.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        foreach (var term in terms.TakeWhile(_ => diagram.Work <= work))
        {
            cancellation.ThrowIfCancellationRequested();
            diagram.Add([.. term.Links.Select(link => levels[link]).Order()], term.Work);
            yield return diagram;
        }
    }
}
