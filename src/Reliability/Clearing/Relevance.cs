using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Clearing;

/// <summary>
/// Cuts a disaster down to the sites that matter: those on some way by which people who are cut off could reach a facility in time, and
/// those on some way by which crews could reach these. Leaving out the others changes no schedule's person-days for the worse.
/// </summary>
internal static class Relevance
{
    /// <param name="all">The sites that crews can ever reach, none of them cleared.</param>
    /// <returns>The same nodes with fewer arcs and sites. Only people who are cut off and can be reached have weight.</returns>
    public static Worksites Reduce(Worksites all)
    {
        var isWorkable = new bool[all.Days.Length];
        foreach (var site in all.Sites)
            isWorkable[site] = true;
        var peopleAtFirst = all.People.AllMinutes();
        var crewsAtFirst = all.Crews.Reach.AllMinutes();
        Array.ForEach(all.Sites, all.Clear);
        var people = all.People.Graph with { Weights = new double[all.People.Graph.NodeCount] };
        foreach (var node in all.People.Served)
            people.Weights[node] = all.People.Graph.Weights[node];
        var peopleArcs = InTime(people, Improving(all.People, peopleAtFirst, isWorkable), all.People);
        var crewArcs = Improving(all.Crews.Reach, crewsAtFirst, isWorkable);
        all.Reset();

        peopleArcs = Between(people, peopleArcs, Enumerable.Range(0, people.NodeCount).Where(node => people.Weights[node] > 0));
        var sites = peopleArcs.SelectMany(all.People.Gates.SitesOn).ToHashSet();
        var crews = all.Crews.Reach;
        while (true)
        {
            var toSites = crewArcs.FindAll(arc => arc.To < all.Crews.FirstSiteNode || sites.Contains(arc.To - all.Crews.FirstSiteNode));
            var useful = Between(crews.Graph, toSites, sites.Select(all.Crews.NodeOf));
            var known = sites.Count;
            sites.UnionWith(useful.SelectMany(crews.Gates.SitesOn));
            if (sites.Count > known)
                continue;
            return all with
            {
                Crews = all.Crews with { Reach = new(crews.Graph.WithArcs(useful), crews.Gates) },
                People = new(people.WithArcs(peopleArcs), all.People.Gates),
                Sites = [.. sites.Order()],
            };
        }
    }

    // The arcs by which a node may come nearer than it is at first. The root stands in for every node that never does.
    private static List<GatedArc> Improving(Reach atLast, double[] atFirst, bool[] isWorkable)
    {
        var graph = atLast.Graph;
        var arcs = new List<GatedArc>();
        for (var node = 0; node < graph.Root; node++)
        {
            var improves = atLast.MinutesTo(node) < atFirst[node];
            if (double.IsFinite(atFirst[node]) && (improves || graph.From(node).IsEmpty))
                arcs.Add(new(graph.Root, node, Minutes: atFirst[node]));
            foreach (var arc in graph.From(node))
            {
                var soonest = atLast.MinutesTo(node) + arc.Minutes;
                if (soonest < atFirst[arc.To] && Array.TrueForAll(atLast.Gates.SitesOn(arc), site => isWorkable[site]))
                    arcs.Add(improves ? arc : arc with { From = graph.Root, Minutes = soonest });
            }
        }

        return arcs;
    }

    // The arcs on some route that brings a weight within its limit.
    private static List<GatedArc> InTime(GatedGraph graph, List<GatedArc> arcs, Reach atLast)
    {
        const double Rounding = 1e-9;

        // By node, the most minutes that it may have and still be of use.
        var latest = Enumerable.Repeat(double.NegativeInfinity, graph.NodeCount).ToArray();
        var queue = new PriorityQueue<int, double>();
        void Raise(int node, double minutes)
        {
            if (minutes <= latest[node])
                return;
            latest[node] = minutes;
            queue.Enqueue(node, -minutes);
        }

        foreach (var node in atLast.Served.Where(node => graph.Weights[node] > 0))
            Raise(node, graph.LimitAt(node));
        var into = arcs.ToLookup(arc => arc.To);
        while (queue.TryDequeue(out var node, out var negated))
        {
            foreach (var arc in -negated < latest[node] ? [] : into[node])
                Raise(arc.From, latest[node] - arc.Minutes);
        }

        return arcs.FindAll(arc => atLast.MinutesTo(arc.From) + arc.Minutes <= latest[arc.To] + Rounding);
    }

    // The arcs on some simple path between the root and the targets, whichever way they point.
    private static List<GatedArc> Between(GatedGraph graph, List<GatedArc> arcs, IEnumerable<int> targets)
    {
        var isTerminal = new bool[graph.NodeCount];
        foreach (var node in targets.Append(graph.Root))
            isTerminal[node] = true;
        var isUseful = UsefulNodes.Of(new(graph.NodeCount, arcs.Select(arc => new Link(arc.From, arc.To))), isTerminal);
        return arcs.FindAll(arc => isUseful[arc.From] && isUseful[arc.To]);
    }
}
