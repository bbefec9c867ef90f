using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RoadRel.Traffic.Routes;

namespace RoadRel.Traffic.Equilibrium;

/// <summary>Two routes of one pair, and where the arcs that only one of them uses are listed.</summary>
internal readonly record struct Swap(int Side, int Main, int Start, int Middle, int End);

/// <summary>
/// The ways in which flow can move: between each pair's main route and each of its side routes. Shared arcs are left
/// out, since they neither feel a move nor affect it; what remains is usually a small part of the routes.
/// </summary>
internal sealed class Swaps(RouteSet routes, ArcLoads loads)
{
    private readonly List<Swap> swaps = [];
    private readonly List<int> arcs = [];
    private readonly long[] marks = new long[loads.Flows.Length];
    private long mark;

    public long ArcCount => arcs.Count;

    public ReadOnlySpan<Swap> All => CollectionsMarshal.AsSpan(swaps);

    public ReadOnlySpan<int> SideArcs(in Swap swap) => CollectionsMarshal.AsSpan(arcs)[swap.Start..swap.Middle];

    public ReadOnlySpan<int> MainArcs(in Swap swap) => CollectionsMarshal.AsSpan(arcs)[swap.Middle..swap.End];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void List(ReadOnlySpan<int> pairs)
    {
        swaps.Clear();
        arcs.Clear();
        foreach (var pair in pairs)
        {
            var main = BusiestRoad(pair);
            for (var side = routes.FirstOf(pair); side != RouteSet.None; side = routes[side].Next)
            {
                if (side != main)
                    Add(side, main);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int side, int main)
    {
        var start = arcs.Count;
        ReadOnlySpan<int> first = routes.ArcsOf(side), second = routes.ArcsOf(main);
        var shared = first.CommonPrefixLength(second);
        first = first[shared..];
        second = second[shared..];
        for (; !first.IsEmpty && !second.IsEmpty && first[^1] == second[^1]; first = first[..^1])
            second = second[..^1];
        AddUnshared(first, second);
        var middle = arcs.Count;
        AddUnshared(second, first);
        swaps.Add(new(side, main, start, middle, arcs.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUnshared(ReadOnlySpan<int> own, ReadOnlySpan<int> other)
    {
        var stamp = ++mark;
        foreach (var arc in other)
            marks[arc] = stamp;
        foreach (var arc in own)
        {
            if (marks[arc] != stamp)
                arcs.Add(arc);
        }
    }

    // Never the dummy route of trips given up: two roads would then trade only through it, which is slow.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BusiestRoad(int pair)
    {
        var (busiest, most) = (RouteSet.None, -1.0);
        for (var route = routes.FirstOf(pair); route != RouteSet.None; route = routes[route].Next)
        {
            if (routes[route].Flow > most && routes.ArcsOf(route)[0] < loads.RoadArcs)
                (busiest, most) = (route, routes[route].Flow);
        }

        return busiest;
    }
}
