namespace RoadRel.Topology.Graphs;

/// <summary>A link between two nodes. It fails as a whole; a one-way link is driven from <c>From</c> to <c>To</c> only.</summary>
/// <param name="From">The first node.</param>
/// <param name="To">The second node; the same as the first in a loop.</param>
/// <param name="OneWay">Whether only the direction from the first node to the second is open.</param>
/// <param name="Length">Kilometres, or 1 where the network has no lengths.</param>
internal readonly record struct Link(int From, int To, bool OneWay = false, double Length = 1)
{
    public bool IsLoop => From == To;

    public int Other(int node) => node == From ? To : From;

    public bool Leaves(int node) => node == From || (!OneWay && node == To);
}

/// <summary>A link seen from one of its ends.</summary>
internal readonly record struct Incidence(int Link, int Neighbour);

/// <summary>Two nodes whose connection is asked about, and their weight in network reliability. They may be one node.</summary>
internal readonly record struct Pair(int Origin, int Destination, double Demand = 1);
