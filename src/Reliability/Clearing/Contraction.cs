using RoadRel.Topology.Graphs;
using RoadRel.Topology.Roads;

namespace RoadRel.Reliability.Clearing;

/// <summary>
/// The roads of one disaster, with each district that open two-way roads hold together as one node. A blocked link is cut where its
/// sites start and end, so that sites which follow each other on it are reached in turn. O(m).
/// </summary>
internal sealed class Contraction
{
    private readonly ClearingProblem problem;
    private readonly DisjointSets districts;
    private readonly List<Piece> pieces = [];
    private readonly List<int[]> sitesOfGate = [];

    // By node of the roads or cut: its district.
    private readonly int[] districtOf;
    private readonly int districtCount;
    private int nodeCount;

    public Contraction(ClearingProblem problem, IReadOnlyList<WorkSite> sites)
    {
        this.problem = problem;
        var graph = problem.Graph;
        var blocked = sites.SelectMany((site, index) => site.Spans.Select(span => (Site: index, Span: span)))
            .ToLookup(block => block.Span.Link);
        nodeCount = graph.NodeCount;
        districts = new(graph.NodeCount + (4 * sites.Sum(site => site.Spans.Count)));
        for (var link = 0; link < graph.LinkCount; link++)
        {
            if (problem.Impassable.Contains(link))
                continue;
            if (blocked.Contains(link))
                Cut(graph.Links[link], [.. blocked[link]]);
            else
                Join(new(graph.Links[link].From, graph.Links[link].To, graph.Links[link].OneWay, GatedArc.NoGate));
        }

        districtOf = new int[nodeCount];
        for (var node = 0; node < nodeCount; node++)
        {
            if (districts.Find(node) == node)
                districtOf[node] = districtCount++;
        }

        for (var node = 0; node < nodeCount; node++)
            districtOf[node] = districtOf[districts.Find(node)];
        Gates = new(sitesOfGate, sites.Count);
    }

    public Gates Gates { get; }

    public int DistrictOf(int node) => districtOf[node];

    /// <summary>Where crews can drive. Each site has a node of its own, which is reached when the site can be worked.</summary>
    public CrewReach ForCrews()
    {
        var arcs = Arcs(towardFacilities: false, districtCount + Gates.OfSite.Length);
        foreach (var piece in pieces.Where(piece => piece.Gate != GatedArc.NoGate))
        {
            foreach (var site in sitesOfGate[piece.Gate])
            {
                foreach (var end in (ReadOnlySpan<int>)[piece.From, piece.To])
                {
                    if (MayLeave(end))
                        arcs.Add(new(districtOf[end], districtCount + site));
                }
            }
        }

        return new(new(new(districtCount + Gates.OfSite.Length + 1, sitesOfGate.Count, arcs), Gates), districtCount);
    }

    /// <summary>From where people can drive to a facility, by any route.</summary>
    public Reach ForPeople()
    {
        var graph = new GatedGraph(districtCount + 1, sitesOfGate.Count, Arcs(towardFacilities: true, districtCount));
        foreach (var place in problem.Places)
            graph.Weights[districtOf[place.Node]] += place.Weight;
        return new(graph, Gates);
    }

    private List<GatedArc> Arcs(bool towardFacilities, int root)
    {
        List<GatedArc> arcs = [.. problem.Facilities.Select(node => new GatedArc(root, districtOf[node]))];
        foreach (var piece in pieces.Where(piece => districtOf[piece.From] != districtOf[piece.To]))
        {
            var (near, far) = towardFacilities ? (piece.To, piece.From) : (piece.From, piece.To);
            if (MayLeave(near))
                arcs.Add(new(districtOf[near], districtOf[far], piece.Gate));
            if (!piece.OneWay && MayLeave(far))
                arcs.Add(new(districtOf[far], districtOf[near], piece.Gate));
        }

        return arcs;
    }

    private bool MayLeave(int node) => !problem.Zones.Contains(node) || problem.Facilities.Contains(node);

    private void Join(Piece piece)
    {
        if (piece is { Gate: GatedArc.NoGate, OneWay: false } && !problem.Zones.Contains(piece.From) && !problem.Zones.Contains(piece.To))
            districts.Union(piece.From, piece.To);
        else
            pieces.Add(piece);
    }

    private void Cut(Link link, List<(int Site, LinkSpan Span)> blocks)
    {
        // To the millimetre, so that rounding leaves no gap between a site and the junction or the site beside it.
        double Round(double km) => Math.Round(Math.Clamp(km, 0, link.Length), 6);
        var spans = blocks.ConvertAll(block => (block.Site, From: Round(block.Span.FromKm), To: Round(block.Span.ToKm)));
        var cuts = spans.SelectMany(span => new[] { span.From, span.To }).Append(0).Append(Round(link.Length)).Distinct().Order().ToList();
        var parts = new List<int[]>();
        foreach (var (index, cut) in cuts.Index())
        {
            // A spot inside a longer site lies under both.
            var here = spans.FindAll(span => (span.From == cut && span.To == cut) || (span.From < cut && cut < span.To));
            if (here.Exists(span => span.From == span.To))
                parts.Add([.. here.Select(span => span.Site).Distinct()]);
            if (index + 1 < cuts.Count)
                parts.Add([.. spans.Where(span => span.From <= cut && span.To > cut).Select(span => span.Site).Distinct()]);
        }

        var from = link.From;
        foreach (var (index, sites) in parts.Index())
        {
            var to = index == parts.Count - 1 ? link.To : nodeCount++;
            Join(new(from, to, link.OneWay, sites.Length == 0 ? GatedArc.NoGate : sitesOfGate.Count));
            if (sites.Length > 0)
                sitesOfGate.Add(sites);
            from = to;
        }
    }

    private readonly record struct Piece(int From, int To, bool OneWay, int Gate);
}

/// <summary>Where crews can drive, and so which sites they can work.</summary>
/// <param name="Reach">Of a graph in which the sites have nodes, in their order.</param>
/// <param name="FirstSiteNode">The node of site 0.</param>
internal sealed record CrewReach(Reach Reach, int FirstSiteNode)
{
    public int SiteCount => Reach.Gates.OfSite.Length;

    public int NodeOf(int site) => FirstSiteNode + site;

    public bool CanWork(int site) => Reach.Serves(NodeOf(site));

    /// <summary>Adds the sites that have come within reach since a mark.</summary>
    public void AddReachedSince(Reach.Mark mark, List<int> sites)
    {
        for (var at = mark.Served; at < Reach.Served.Count; at++)
        {
            if (Reach.Served[at] >= FirstSiteNode)
                sites.Add(Reach.Served[at] - FirstSiteNode);
        }
    }
}
