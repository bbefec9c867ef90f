using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;

namespace RoadRel.Studies;

/// <summary>
/// Times run from road to road. This says how much the way between a place and its road would add, where that matters to a limit.
/// </summary>
internal static class WayToRoad
{
    // A lane that the file lacks.
    private const double KmPerHour = 20;
    private const double ShareOfLimit = 0.1;

    // Nearer than this, a place is beside its road however short the trip.
    private const double BesideMetres = 100;

    /// <summary>Null if every place and facility is near its road, measured by the limit.</summary>
    /// <param name="today">With its pairs, and a limit.</param>
    /// <param name="usualTimes">By pair.</param>
    public static Phrase? Warning(Scenario today, double[] usualTimes)
    {
        var limit = today.Limit!;
        var unit = today.Times.Arcs.Unit;
        double TimeOf(Place? place) => unit == TimeUnit.Km ? KmOf(place) : MinutesOf(place);

        var typicalLimit = usualTimes.Where(double.IsFinite).Select(limit.For).DefaultIfEmpty().Average();
        var sites = today.Demand.Sites.Concat(today.Facilities).Where(place => place.Junction is not null).ToList();
        var far = sites.Where(place => place.SnapMetres > BesideMetres && TimeOf(place) > ShareOfLimit * typicalLimit)
            .OrderByDescending(place => place.SnapMetres).ToList();
        var late = !limit.IsMinutes ? 0 : Enumerable.Range(0, usualTimes.Length).Count(pair => limit.Allows(usualTimes[pair])
            && !limit.Allows(usualTimes[pair] + TimeOf(today.Demand.OriginOf(pair)) + TimeOf(today.Demand.DestinationOf(pair))));
        var farthest = sites.MaxBy(place => place.SnapMetres);
        if (far.Count == 0 && (late == 0 || !(farthest?.SnapMetres > BesideMetres)))
            return null;

        var km = Numerals.Number(KmOf(farthest));
        var minutes = Numerals.Number(MinutesOf(farthest));
        var text = new Phrase(
            $"The way between a place and its road takes no time here. That leaves out up to {km} km, or {minutes} minutes at "
                + $"{KmPerHour} km/h.",
            $"地点から道路までの移動時間は含みません（最大 {km} km、時速 {KmPerHour} km で {minutes} 分）。");
        if (late > 0)
        {
            text += new Phrase(
                $" With it, more pairs would miss the limit even when no road fails: {Numerals.Count(late)}.",
                $"これを含めると、さらに {Numerals.Count(late)} OD ペアが、支障がなくても時間内に着けません。");
        }

        return far.Count == 0 ? text
            : text + new Phrase(" It is over a tenth of the limit for: ", "これが上限の 1 割を超える地点: ") + PlaceWarnings.Listed(far);
    }

    private static double KmOf(Place? place) => (place?.SnapMetres ?? 0) / 1000;

    private static double MinutesOf(Place? place) => 60 * KmOf(place) / KmPerHour;
}
