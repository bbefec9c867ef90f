using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Clearing;

/// <summary>All the roads with their minutes toward the facilities. Each link is a gate. It is built once, and shared by threads.</summary>
internal sealed class TimedRoads
{
    private readonly ClearingProblem problem;
    private readonly GatedGraph unlimited;
    private readonly GatedGraph limited;

    // By node: the minutes to a facility when nothing is closed. By link: the weight that then drives over it.
    private readonly double[] usualMinutes;
    private readonly double[] usualLoads;

    public TimedRoads(ClearingProblem problem)
    {
        this.problem = problem;
        var roads = problem.Graph;
        var root = roads.NodeCount;
        List<GatedArc> arcs = [.. problem.Facilities.Select(node => new GatedArc(root, node))];
        for (var dart = 0; dart < 2 * roads.LinkCount; dart++)
        {
            var head = roads.Head(dart);
            var isThrough = !problem.Zones.Contains(head) || problem.Facilities.Contains(head);
            if (roads.MayDrive(dart) && isThrough && !problem.Impassable.Contains(Darts.LinkOf(dart)))
                arcs.Add(new(head, roads.Tail(dart), Darts.LinkOf(dart), problem.MinutesOf(dart)));
        }

        unlimited = new(root + 1, roads.LinkCount, arcs);
        var limits = Enumerable.Repeat(double.NegativeInfinity, root + 1).ToArray();
        foreach (var place in problem.Places)
        {
            unlimited.Weights[place.Node] += place.Weight;
            limits[place.Node] = Math.Min(place.LimitMinutes, double.MaxValue);
        }

        limited = unlimited with { Limits = limits, MostMinutes = Math.Max(0, limits.Max()) };
        usualMinutes = Unlimited([]).AllMinutes();
        usualLoads = UsualLoads();
    }

    /// <summary>Who reaches a facility within their limit.</summary>
    public Reach Limited(IReadOnlyList<WorkSite> sites) => new(limited, GatesOf(sites));

    public Reach Unlimited(IReadOnlyList<WorkSite> sites) => new(unlimited, GatesOf(sites));

    /// <summary>From a node to a facility, when nothing is closed.</summary>
    public double UsualMinutesAt(int node) => usualMinutes[node];

    /// <summary>From the nearest end of a site to a facility, when nothing is closed.</summary>
    public double UsualMinutesFrom(WorkSite site) => site.Spans.Select(span =>
    {
        var link = problem.Graph.Links[span.Link];
        var minutesPerKm = link.Length > 0 ? problem.MinutesOf(2 * span.Link) / link.Length : 0;
        return Math.Min(
            usualMinutes[link.From] + (span.FromKm * minutesPerKm), usualMinutes[link.To] + ((link.Length - span.ToKm) * minutesPerKm));
    }).DefaultIfEmpty(double.PositiveInfinity).Min();

    /// <summary>The weight whose usual way to a facility passes the site, where that is most.</summary>
    public double UsualLoadOf(WorkSite site) => site.Spans.Select(span => usualLoads[span.Link]).DefaultIfEmpty(0).Max();

    private Gates GatesOf(IReadOnlyList<WorkSite> sites)
    {
        var sitesOfLink = new int[problem.Graph.LinkCount][];
        Array.Fill(sitesOfLink, []);
        foreach (var (index, site) in sites.Index())
        {
            foreach (var link in site.Spans.Select(span => span.Link).Distinct())
                sitesOfLink[link] = [.. sitesOfLink[link], index];
        }

        return new(sitesOfLink, sites.Count);
    }

    private double[] UsualLoads()
    {
        // A tree of shortest routes, each arc after the one that leads to it.
        var isReached = new bool[unlimited.NodeCount];
        List<GatedArc> tree = [new(unlimited.Root, unlimited.Root)];
        for (var at = 0; at < tree.Count; at++)
        {
            foreach (var arc in unlimited.From(tree[at].To))
            {
                if (isReached[arc.To] || usualMinutes[arc.From] + arc.Minutes > usualMinutes[arc.To])
                    continue;
                isReached[arc.To] = true;
                tree.Add(arc);
            }
        }

        double[] beyond = [.. unlimited.Weights];
        var loads = new double[problem.Graph.LinkCount];
        foreach (var arc in Enumerable.Reverse(tree).Where(arc => arc.Gate != GatedArc.NoGate))
        {
            loads[arc.Gate] = beyond[arc.To];
            beyond[arc.From] += beyond[arc.To];
        }

        return loads;
    }
}
