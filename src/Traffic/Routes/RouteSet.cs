using System.Runtime.CompilerServices;

namespace RoadRel.Traffic.Routes;

/// <summary>A route's place in the pool of arcs, its flow, and the next route of the same pair.</summary>
internal record struct Route(int Start, int Length, int Next, double Flow);

/// <summary>The routes in use, as a list for each pair, in flat arrays that are quick to copy.</summary>
internal sealed class RouteSet
{
    public const int None = -1;

    private readonly int[] firsts;
    private Route[] routes;
    private int[] pool;
    private int routeCount, poolCount, deadArcs;

    public RouteSet(int pairCount)
    {
        firsts = new int[pairCount];
        Array.Fill(firsts, None);
        (routes, pool) = (new Route[(2 * pairCount) + 1], new int[(16 * pairCount) + 1]);
    }

    /// <summary>More than the index of any route.</summary>
    public int Count => routeCount;

    /// <summary>The length of all routes together.</summary>
    public int ArcCount => poolCount - deadArcs;

    public ref Route this[int route] => ref routes[route];

    public int FirstOf(int pair) => firsts[pair];

    public ReadOnlySpan<int> ArcsOf(int route) => pool.AsSpan(routes[route].Start, routes[route].Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(int pair, ReadOnlySpan<int> arcs, double flow)
    {
        Reserve(ref routes, routeCount + 1);
        Reserve(ref pool, poolCount + arcs.Length);
        arcs.CopyTo(pool.AsSpan(poolCount));
        routes[routeCount] = new(poolCount, arcs.Length, firsts[pair], flow);
        poolCount += arcs.Length;
        return firsts[pair] = routeCount++;
    }

    /// <summary>
    /// Takes a route out of its pair's list and returns the flow that it had. Its own <see cref="Route.Next"/> stays valid.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Remove(int pair, int route)
    {
        if (firsts[pair] == route)
            firsts[pair] = routes[route].Next;
        for (var earlier = firsts[pair]; earlier != None; earlier = routes[earlier].Next)
        {
            if (routes[earlier].Next == route)
                routes[earlier].Next = routes[route].Next;
        }

        var flow = routes[route].Flow;
        (routes[route].Flow, deadArcs) = (0, deadArcs + routes[route].Length);
        return flow;
    }

    public void CopyFrom(RouteSet other)
    {
        (routeCount, poolCount, deadArcs) = (other.routeCount, other.poolCount, other.deadArcs);
        Reserve(ref routes, routeCount);
        Reserve(ref pool, poolCount);
        other.firsts.CopyTo(firsts, 0);
        Array.Copy(other.routes, routes, routeCount);
        Array.Copy(other.pool, pool, poolCount);
    }

    /// <summary>Frees the space of removed routes once they fill most of it. This renumbers the routes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compact()
    {
        if (deadArcs <= poolCount / 2)
            return;
        var live = new RouteSet(firsts.Length);
        for (var pair = 0; pair < firsts.Length; pair++)
        {
            for (var route = firsts[pair]; route != None; route = routes[route].Next)
                live.Add(pair, ArcsOf(route), routes[route].Flow);
        }

        live.firsts.CopyTo(firsts, 0);
        (routes, pool, routeCount, poolCount, deadArcs) = (live.routes, live.pool, live.routeCount, live.poolCount, 0);
    }

    private static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
            Array.Resize(ref array, (int)Math.Min(Array.MaxLength, 2L * length));
    }
}
