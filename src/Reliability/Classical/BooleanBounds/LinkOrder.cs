using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Classical.BooleanBounds;

/// <summary>
/// The order in which a decision diagram asks about the links. A front moves out from the origin, always on from the
/// node that widens it least; on roads this gives diagrams a fraction of the size that breadth-first order does.
/// Time is the number of links times the width of the front.
/// </summary>
internal static class LinkOrder
{
    public static int[] For(Graph graph, int origin, Term[] terms)
    {
        var asked = terms.SelectMany(term => term.Links).ToHashSet();

        // Paths hang together by themselves, while cuts need the links between them.
        var onlyPaths = terms.All(term => term.Work);
        var around = Enumerable.Range(0, graph.NodeCount)
            .Select(node => graph.At(node).ToArray().Where(at => !onlyPaths || asked.Contains(at.Link)).ToArray()).ToArray();
        var (isMet, front, order) = (new bool[graph.NodeCount], new List<int>(), new List<int>());
        var unmetAround = Array.ConvertAll(around, links => links.Length);
        void Meet(int node)
        {
            isMet[node] = true;
            front.Add(node);
            Array.ForEach(around[node], at => unmetAround[at.Neighbour]--);
        }

        for (Meet(origin); asked.Count > 0;)
        {
            var node = front.MinBy(node => unmetAround[node]);
            front.Remove(node);
            foreach (var (link, neighbour) in around[node])
            {
                if (!isMet[neighbour])
                    Meet(neighbour);
                if (asked.Remove(link))
                    order.Add(link);
            }
        }

        return [.. order];
    }
}
