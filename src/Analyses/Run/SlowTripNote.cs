using RoadRel.Reliability.Within;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;

namespace RoadRel.Analyses.Run;

/// <summary>A plain run counts any route. This says, from a small sample, how many of its connected trips are long detours.</summary>
internal sealed record SlowTripNote(double Share, bool IsByLength)
{
    private const double Large = 0.05;
    private const int MostPairs = 20_000;

    public Phrase Sentence =>
        (Share < 0.005 ? new Phrase("under 1%", "1% 未満") : new($"about {100 * Share:0}%", $"約 {100 * Share:0}%")) switch
        {
            var share => new Phrase(
                $"Of the connected trips, {share.English} need more than 1.5 times their usual "
                + $"{(IsByLength ? "distance" : "time")} (a small sample).",
                $"経路が残る移動のうち、平常時の 1.5 倍を超える{(IsByLength ? "距離" : "時間")}がかかるのは{share.Japanese}です（少数の標本による概算）。")
                + (Share < Large
                    ? new("", "")
                    : new Phrase(" To count only the others, use --within 1.5.", "これを除いて数えるには --within 1.5 を指定します。")),
        };

    /// <summary>Null where the run has its own limit, the roads have no times, or in a disaster there is little to say.</summary>
    public static SlowTripNote? Of(Scenario scenario, ulong seed)
    {
        if (scenario.Service != ServiceRule.AnyRoute)
            return null;

        try
        {
            return SlowTrips.Share(TripsOf(scenario), scenario.Disaster(), seed) is { } share && (share >= Large || scenario.Hazard is null)
                ? new(share, scenario.Times.Arcs.Unit is TimeUnit.Km or TimeUnit.Links)
                : null;
        }
        catch (InputException)
        {
            // Times were not asked for, so their faults are none of this run's.
            return null;
        }
    }

    private static Trips TripsOf(Scenario scenario)
    {
        if (scenario.Demand.IsBetweenAreas)
        {
            var (pairs, areas) = scenario.Demand.AreaPairs();
            return Trips.Of(new AreaTrips(TrafficSetup.NetworkOf(scenario), areas, pairs, null));
        }

        // Every so many pairs stand for all.
        var stride = (1 + (scenario.Pairs.Count / MostPairs)) | 1;
        var few = scenario.Demand with { Pairs = [.. scenario.Pairs.Where(pair => pair.Demand > 0).Where((_, at) => at % stride == 0)] };
        return Trips.Of(new TrafficSetup(scenario with { Demand = few }).Problem, new double[few.Pairs.Count]);
    }
}
