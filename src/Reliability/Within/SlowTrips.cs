using RoadRel.Reliability.States;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.Within;

/// <summary>A glance at how many connected trips are much slower than usual, from a few states with one origin each.</summary>
internal static class SlowTrips
{
    public const double Ratio = 1.5;

    // A prime above the number of states.
    private const int Shuffle = 2003;
    private const double ArcsInAll = 1.2e6;

    /// <summary>
    /// The share of the connected demand that needs more than <see cref="Ratio"/> times its usual time; null if none was seen.
    /// </summary>
    /// <remarks>The trips' own limits are not used.</remarks>
    public static double? Share(Trips trips, Disaster disaster, ulong seed)
    {
        var count = (int)Math.Clamp(ArcsInAll / (trips.Network.Arcs.Length + 1), 16, 512);
        var (search, open, draw) = (new TimeSearch(trips.Network), new bool[disaster.Ordinary.Length],
            new StateDraw(new(disaster, new() { MaxDegreeOfParallelism = 1 })));
        var random = draw.Draw(new(new(seed), 0, count, count), null);
        var (originAt, connected, slow) = (trips.OriginAt(), 0.0, 0.0);
        (Origin? Origin, double[] Times) usual = (null, []);
        for (var state = 0; state < count; state++)
        {
            var origin = originAt((state + random.NextDouble()) / count);
            if (!ReferenceEquals(usual.Origin, origin))
            {
                search.From(origin.Vertex, null, null);
                usual = (origin, [.. search.Times]);
            }

            // Events and origins both come in order, so the states are taken in another.
            draw.States.Read(state * Shuffle % count, open);
            search.From(origin.Vertex, open, null);
            foreach (var (vertex, _, share) in origin.Goals)
            {
                connected += double.IsFinite(search.Times[vertex]) ? share / origin.Share : 0;
                slow += double.IsFinite(search.Times[vertex]) && search.Times[vertex] > Ratio * Trips.Slack * usual.Times[vertex]
                    ? share / origin.Share
                    : 0;
            }
        }

        return connected > 0 ? slow / connected : null;
    }
}
