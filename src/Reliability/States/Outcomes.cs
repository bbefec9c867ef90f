using System.Runtime.Intrinsics;
using RoadRel.Reliability.Sampling;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.States;

/// <summary>Every way in which some threats can turn out, numbered, with its probability.</summary>
internal sealed class Outcomes
{
    // For each threat, the chances between which its draw can fall, from 0 up to 1, and what its number counts for.
    private readonly (Threat Threat, double[] Levels, long Place)[] digits;

    private Outcomes((Threat, double[], long)[] digits, long count) => (this.digits, Count) = (digits, count);

    public long Count { get; }

    public int Threats => digits.Length;

    /// <summary>Null if there are more than so many, or a threat strikes first and then draws for each link.</summary>
    public static Outcomes? Of(IEnumerable<Threat> threats, long most)
    {
        var (digits, count) = (new List<(Threat, double[], long)>(), 1L);
        foreach (var threat in threats)
        {
            if (threat.Strike is not null && threat.Links.Length > 1)
                return null;
            double[] levels = [.. threat.Chances.Append(0).Append(1).Distinct().Order()];
            digits.Add((threat, levels, count));
            if ((count *= levels.Length - 1) > most)
                return null;
        }

        return count > most ? null : new([.. digits], count);
    }

    /// <summary>The outcomes of each event that can happen, with the event's probability. Null if there are too many in all.</summary>
    public static List<(double Probability, Outcomes Outcomes)>? Of(Disaster disaster, long most)
    {
        if (disaster.Fields.Count > 0)
            return null;
        var all = new List<(double, Outcomes)>();
        foreach (var (each, probability) in disaster.Events.Zip(disaster.Probabilities()).Where(each => each.Second > 0))
        {
            var ordinary = disaster.Ordinary.Index().Where(link => link.Item < 1).Select(link => new Threat([link.Index], [1 - link.Item]));

            // Several threats of one stretch to one link are as good as one.
            var threats = each.Threats().Concat(ordinary).ToLookup(threat => threat.Links.Length == 1);
            var merged = threats[true].GroupBy(threat => (threat.Links[0], threat.Stretch)).Select(same => same.Aggregate(
                (first, second) => first with { Chances = [1 - ((1 - first.Chances[0]) * (1 - second.Chances[0]))] }));
            if (Of(threats[false].Concat(merged), most) is not { } outcomes)
                return null;
            all.Add((probability, outcomes));

            // An event takes a batch, however few its outcomes.
            most -= Math.Max(outcomes.Count, Lanes.PerSlice);
        }

        return all;
    }

    public double Probability(long outcome)
    {
        var probability = 1.0;
        foreach (var (_, levels, place) in digits)
        {
            var digit = outcome / place % (levels.Length - 1);
            probability *= levels[digit + 1] - levels[digit];
        }

        return probability;
    }

    public IEnumerable<int> ClosedLinks(long outcome) => digits.SelectMany(digit => digit.Threat.Links.Where(
        (_, position) => Closes(digit.Threat.Chances[position], digit.Levels, outcome / digit.Place)));

    /// <summary>Puts so many outcomes into the lanes of a batch.</summary>
    public void Fill(Closures closures, int linkCount, long first, int count)
    {
        closures.Clear();
        for (var link = 0; link < linkCount; link++)
            closures.States.Working[link] = Lanes.All;
        var words = new ulong[Vector512<ulong>.Count];
        foreach (var (threat, levels, place) in digits)
        {
            for (var position = 0; position < threat.Links.Length; position++)
            {
                Array.Clear(words);
                for (var lane = 0; lane < count; lane++)
                    words[lane / 64] |= (Closes(threat.Chances[position], levels, (first + lane) / place) ? 1UL : 0) << lane;
                closures.Add(threat.Links[position], threat.Stretch, new(Vector512.Create(words)));
            }
        }

        closures.Settle();
    }

    private static bool Closes(double chance, double[] levels, long number) => chance > levels[number % (levels.Length - 1)];
}
