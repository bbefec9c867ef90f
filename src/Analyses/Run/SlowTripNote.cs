using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Running;
using RoadRel.Reliability.Within;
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
    public static SlowTripNote? Of(AnalysisContext context, Inquiry inquiry)
    {
        if (inquiry.Limit is not null || context.Settings.IsGiven(MethodSettings.Detour))
            return null;

        // Every so many pairs stand for all.
        var (loaded, stride) = (inquiry.Loaded, (1 + (inquiry.Study.Pairs.Count / MostPairs)) | 1);
        loaded = loaded with
        {
            Study = loaded.Study with { Pairs = [.. loaded.Study.Pairs.Where(pair => pair.Demand > 0).Where((_, at) => at % stride == 0)] },
        };
        try
        {
            var times = TimeLimit.Times(context.Settings, loaded, _ => { });
            var trips = Trips.Of(times.Problem, new double[times.Problem.Pairs.Length]);
            return SlowTrips.Share(
                trips, inquiry.Study.DisasterOf(inquiry.Study.ToOpenProblem()), (ulong)context.Get(MethodSettings.Seed)) is { } share
                && (share >= Large || inquiry.Study.Hazard is null)
                ? new(share, times.Unit is TimeUnit.Km or TimeUnit.Links)
                : null;
        }
        catch (InputException)
        {
            // Times were not asked for, so their faults are none of this run's.
            return null;
        }
    }
}
