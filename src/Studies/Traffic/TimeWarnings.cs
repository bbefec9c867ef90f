using RoadRel.Ingest.Quantities;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Traffic;

/// <summary>Tells where the speeds and times of the roads are probably not what their file means.</summary>
internal sealed class TimeWarnings(IReadOnlyList<RoadLink> links, LinkAttributes attributes, string files, Action<Phrase> warn)
{
    // The time of a shorter link is mostly rounding.
    private const double ShortestKm = 0.05;

    // Seconds that are read as minutes come to less, and hours to more.
    private static readonly SenseCheck Speeds = new(new("speeds", "速度"), Unit.KmPerHour, Least: 2, Most: 200) { ToleratedShare = 0.1 };

    /// <param name="field">The field of times.</param>
    /// <param name="minutes">The time of each link by it.</param>
    /// <param name="rival">A field of speeds that gave way to it, if there is one.</param>
    public void CheckTimes(string field, double?[] minutes, string? rival)
    {
        var implied = minutes
            .Select((time, link) => time > 0 && links[link].LengthKm >= ShortestKm ? 60 * links[link].LengthKm / time : null)
            .ToList();
        Tell(Speeds.Warning($"{files}, {field}", implied.OfType<double>(), new(
            $"They follow from the lengths and the times in {field}. Times are minutes unless the name states a unit: for hours or "
                + $"seconds, rename it {field}_h or {field}_s and give that to --time-field.",
            $"延長と {field} の所要時間から求めた速度です。単位の記載がなければ分とみなします。時間や秒であれば、"
                + $"名前を {field}_h や {field}_s に変えて --time-field に指定してください。")));
        if (rival is not null && attributes.Speed(rival).Zip(implied).Any(link => link.Second / link.First is < 0.5 or > 1.5))
            warn(RivalColumns.Lost(files, field, rival, "--speed-field"));
        TellOfGaps(field, attributes.CoveredShares(field).Count(share => share is > 0 and < 1));
    }

    /// <param name="field">The field of speeds.</param>
    /// <param name="partlyKnown">How many links have a speed along only a part of them.</param>
    public void CheckSpeeds(string field, int partlyKnown)
    {
        var values = attributes.Features.Numbers(field) ?? [];
        Tell(Speeds.Warning($"{files}, {field}", values.Where(speed => speed > 0), new(
            "Speeds are km/h unless the name states a unit, as speed_mph does. Check it, and --speed-field.",
            "speed_mph のように名前に単位がなければ km/h とみなします。単位と --speed-field を確かめてください。")));

        // Geofabrik writes 0 for a road without a limit.
        var zeros = field == "maxspeed" ? 0 : values.Count(speed => speed == 0);
        if (zeros > 0)
        {
            warn(new(
                $"{files}: {field} is 0 on {Numerals.Count(zeros)} of the roads, which was taken as no speed given. If it means that they "
                    + $"cannot be driven, give --filter \"{field}!=0\".",
                $"{files}: {field} が 0 の道路 {Numerals.Count(zeros)} 本は、速度のデータがないものとしました。"
                    + $"通行できない意味であれば --filter \"{field}!=0\" を指定してください。"));
        }

        TellOfGaps(field, partlyKnown);
    }

    /// <summary>Tells of OpenStreetMap's limits and durations that could not be read.</summary>
    public void CheckTags()
    {
        var features = attributes.Features;
        var odd = Enumerable.Range(0, features.Count).Where(feature => features[feature].Speeds?.OddTag is not null).ToList();
        if (odd is not [var first, ..])
            return;
        var example = $"{features.LabelOf(first)}: {features[first].Speeds!.OddTag}";
        warn(new(
            $"{example} cannot be read, and was taken as not given. Roads with such a value: {Numerals.Count(odd.Count)}.",
            $"{example} は読み取れないため、値なしとして扱いました。このような道路は {Numerals.Count(odd.Count)} 本あります。"));
    }

    /// <summary>Names the other usual fields that give some link another value than the one in use.</summary>
    public void CheckRivals(string field, IEnumerable<string> others, string option)
    {
        var own = attributes.Features.Numbers(field)!;
        foreach (var other in others.Where(other => other != field && attributes.HasNumbers(other)))
        {
            if (own.Zip(attributes.Features.Numbers(other)!).Any(Differ))
                warn(RivalColumns.Lost(files, field, other, option));
        }

        static bool Differ((double Own, double Other) road) =>
            road.Other > 0 && (!(road.Own > 0) || RivalColumns.Differ(road.Own, road.Other));
    }

    private void TellOfGaps(string field, int count)
    {
        if (count == 0)
            return;
        warn(new(
            $"{files}: {field} gives no speed or time along a part of {Numerals.Count(count)} of the links. That part was taken to be as "
                + "fast as the rest of its link.",
            $"{files}: {Numerals.Count(count)} 本のリンクは、一部の区間で {field} の値がありません。その区間はリンクの残りと同じ速度としました。"));
    }

    private void Tell(Phrase? warning)
    {
        if (warning is { } words)
            warn(words);
    }
}
