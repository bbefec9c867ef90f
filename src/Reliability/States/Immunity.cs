using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.States;

/// <summary>What is left of a disaster when each stretch is immune with some chance.</summary>
internal static class Immunity
{
    private const int MostSplit = 6;

    /// <summary>
    /// A stretch that is one threat has its chances scaled. One of several threats stands or falls as a whole, so where it is only partly
    /// immune it splits each event in two. Null if there are too many such.
    /// </summary>
    public static Disaster? With(this Disaster disaster, double[] immunity)
    {
        var partial = Enumerable.Range(0, immunity.Length).Where(stretch => immunity[stretch] is > 0 and < 1).ToHashSet();
        List<int> split = partial.Count == 0 ? [] : [.. disaster.Events
            .SelectMany(each => each.Threats().Select(threat => threat.Stretch).Where(partial.Contains).CountBy(stretch => stretch))
            .Where(stretch => stretch.Value > 1).Select(stretch => stretch.Key).Distinct()];
        return split.Count > MostSplit ? null : disaster with
        {
            Events = [.. Enumerable.Range(0, 1 << split.Count).SelectMany(set =>
            {
                var (decided, chance) = ((double[])immunity.Clone(), 1.0);
                foreach (var (bit, stretch) in split.Index())
                {
                    decided[stretch] = (set >> bit) & 1;
                    chance *= decided[stretch] == 1 ? immunity[stretch] : 1 - immunity[stretch];
                }

                return disaster.Scaled(decided).Events.Select(each => each with { Weight = each.Weight * chance });
            })],
        };
    }

    /// <summary>Each threat's chances scaled by itself. That loses what a partly immune stretch's threats have in common.</summary>
    public static Disaster Scaled(this Disaster disaster, double[] immunity) => disaster with
    {
        Events = [.. disaster.Events.Select(each => each with
        {
            Threats = () => [.. each.Threats().Where(threat => threat.Stretch < 0 || immunity[threat.Stretch] < 1)
                .Select(threat => threat.Stretch < 0 || immunity[threat.Stretch] == 0
                    ? threat
                    : Scaled(threat, 1 - immunity[threat.Stretch]))],
        })],
    };

    /// <summary>A disaster in which each link is a stretch of its own, under its own number.</summary>
    public static Disaster OfLinks(double[] reliabilities)
    {
        Threat[] threats =
            [.. reliabilities.Index().Where(link => link.Item < 1).Select(link => new Threat([link.Index], [1 - link.Item], link.Index))];
        return new(
            Array.ConvertAll(reliabilities, _ => 1.0), [new("", 1, () => threats)],
            [.. reliabilities.Select((_, link) => new Stretch([link], [1]))]);
    }

    private static Threat Scaled(Threat threat, double factor) => threat with
    {
        Chances = Array.ConvertAll(threat.Chances, chance => chance * factor),
        Strike = threat.Strike * factor,
        Shaking = threat.Shaking is { } shaking ? shaking with { ChanceAt = (at, shift) => factor * shaking.ChanceAt(at, shift) } : null,
    };
}
