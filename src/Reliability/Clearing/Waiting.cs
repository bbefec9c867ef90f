namespace RoadRel.Reliability.Clearing;

/// <summary>How long a place or an area waits.</summary>
internal sealed class Waiting
{
    /// <summary>The days by which Japan's clearing plans aim to reach their bases.</summary>
    public static readonly int[] TargetDays = [1, 2, 3];

    // Days that add up to a target but for rounding meet it.
    private const double Rounding = 1e-9;

    private readonly MeanSums[] reached = new MeanSums[TargetDays.Length];
    private MeanSums days;
    private MeanSums lastDay;
    private MeanSums cutOff;

    /// <summary>The mean over its people, in the disasters in which any are ever reached.</summary>
    public MeanSums Days => days;

    /// <summary>Until the last of them is reached.</summary>
    public MeanSums LastDay => lastDay;

    /// <summary>The share of its people who have to wait at all.</summary>
    public MeanSums CutOff => cutOff;

    /// <summary>For each target, the share of its people who are reached by then.</summary>
    public IReadOnlyList<MeanSums> Reached => reached;

    /// <summary>Adds one disaster, from the weight and the day of each of its places. Places without any weight count alike.</summary>
    public void Add(ReadOnlySpan<(double Weight, double Day)> places)
    {
        var hasWeight = false;
        foreach (var place in places)
            hasWeight |= place.Weight > 0;
        double total = 0, everReached = 0, waiting = 0, personDays = 0, last = 0;
        Span<double> inTime = stackalloc double[TargetDays.Length];
        foreach (var (given, day) in places)
        {
            var weight = hasWeight ? given : 1;
            total += weight;
            waiting += day > 0 ? weight : 0;
            if (weight == 0 || double.IsInfinity(day))
                continue;
            everReached += weight;
            personDays += weight * day;
            last = Math.Max(last, day);
            for (var target = 0; target < inTime.Length; target++)
                inTime[target] += day <= TargetDays[target] + Rounding ? weight : 0;
        }

        if (total == 0)
            return;
        cutOff.Add(waiting / total);
        for (var target = 0; target < inTime.Length; target++)
            reached[target].Add(inTime[target] / total);
        if (everReached == 0)
            return;
        days.Add(places.Length == 1 ? last : personDays / everReached);
        lastDay.Add(last);
    }
}
