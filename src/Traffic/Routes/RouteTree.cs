namespace RoadRel.Traffic.Routes;

/// <summary>The shortest routes from one origin, as they were when last searched.</summary>
internal sealed class RouteTree(int origin, int vertexCount)
{
    public int Origin { get; } = origin;

    /// <summary>The last arc of the route to each vertex in <see cref="Order"/>.</summary>
    public int[] LastArcs { get; } = new int[vertexCount];

    /// <summary>The first <see cref="Count"/> entries are the vertices reached, other than the origin, each after its parent.</summary>
    public int[] Order { get; } = new int[vertexCount];

    public int Count { get; set; }

    public void CopyFrom(RouteTree other)
    {
        other.LastArcs.CopyTo(LastArcs, 0);
        other.Order.CopyTo(Order, 0);
        Count = other.Count;
    }
}
