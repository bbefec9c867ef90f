using QuikGraph;
using QuikGraph.Algorithms;
using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Planar;

/// <summary>
/// The order of the links round each node, and the faces that this order traces. Loops part nothing and are left out.
/// Each component has an outer face of its own. Linear time.
/// </summary>
internal sealed class Embedding
{
    private readonly int[] faceOf;
    private readonly List<int[]> faces = [];

    /// <param name="graph">The graph.</param>
    /// <param name="rings">For each node, the darts that leave it, in order round it.</param>
    public Embedding(Graph graph, IEnumerable<IEnumerable<int>> rings)
    {
        Graph = graph;
        var nextAround = new int[2 * graph.LinkCount];
        foreach (var ring in rings.Select(ring => ring.ToArray()))
        {
            for (var place = 0; place < ring.Length; place++)
                nextAround[ring[place]] = ring[(place + 1) % ring.Length];
        }

        faceOf = new int[2 * graph.LinkCount];
        Array.Fill(faceOf, -1);
        for (var first = 0; first < faceOf.Length; first++)
        {
            if (faceOf[first] >= 0 || graph.Links[Darts.LinkOf(first)].IsLoop)
                continue;
            var border = new List<int>();
            for (var dart = first; faceOf[dart] < 0; dart = nextAround[Darts.Reverse(dart)])
            {
                faceOf[dart] = faces.Count;
                border.Add(dart);
            }

            faces.Add([.. border]);
        }
    }

    public Graph Graph { get; }

    /// <summary>The darts round each face, in order.</summary>
    public IReadOnlyList<int[]> Faces => faces;

    /// <summary>Whether Euler's formula, nodes − links + faces = 2, holds for every component that has a link.</summary>
    public bool IsPlane
    {
        get
        {
            var linked = Graph.Links.ToArray().Where(link => !link.IsLoop).Select(link => new Edge<int>(link.From, link.To))
                .ToUndirectedGraph<int, Edge<int>>();
            return linked.VertexCount - linked.EdgeCount + faces.Count == 2 * linked.ConnectedComponents(new Dictionary<int, int>());
        }
    }

    /// <summary>The face that a dart borders: on its left, if the links round each node are in clockwise order.</summary>
    public int FaceOf(int dart) => faceOf[dart];

    /// <summary>
    /// The dual graph: a node for each face, and link a across link a, from the face of its forward dart to that of its
    /// backward dart. So dual dart d crosses dart d, always with the tail of d on the same hand. Across a one-way link
    /// it is one-way: crossed against that, the link leads back towards the origin and need not fail.
    /// </summary>
    public Graph Dual() => new(
        Math.Max(1, faces.Count),
        Graph.Links.ToArray()
            .Select((link, index) => link.IsLoop ? new(0, 0) : new Link(faceOf[2 * index], faceOf[(2 * index) + 1], link.OneWay)));
}
