using RoadRel.Reliability.Sampling;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.States;

/// <summary>An event's threats, laid out for drawing. The links of one threat share its key, and so its draw.</summary>
internal sealed class EventPlan
{
    public EventPlan(Disaster disaster, int index, ulong[]? linkKeys, bool tabulate)
    {
        var targets = new List<Target>();
        var shaken = new List<(ShakenThreat, ulong)>();
        var keys = new HashSet<ulong>();
        foreach (var (number, threat) in disaster.Events[index].Threats().Index())
        {
            var key = KeyedDraws.Distinct(threat.Key == 0 ? (ulong)number : threat.Key, keys);
            if (threat.Shaking is { } shaking)
                shaken.Add((new(threat, disaster.Fields[shaking.Field].Sigma, tabulate), key));
            for (var position = 0; threat.Shaking is null && position < threat.Links.Length; position++)
            {
                if (threat.Chances[position] <= 0)
                    continue;
                var link = threat.Links[position];
                var chance = Math.Min(1, threat.Chances[position] / (threat.Strike ?? 1));
                targets.Add(new(threat, key, link, Toss.Of(KeyOnLink(threat, key, link, linkKeys), 1 - chance)));
            }
        }

        Targets = [.. targets];
        Shaken = [.. shaken];
    }

    public Target[] Targets { get; }

    public (ShakenThreat Threat, ulong Key)[] Shaken { get; }

    public int ShakenLinks => Shaken.Sum(shaken => shaken.Threat.Threat.Links.Length);

    /// <summary>About the bytes that it holds.</summary>
    public long Size => (160L * Targets.Length) + (700L * ShakenLinks);

    /// <summary>Where a threat strikes first, its own key decides that, and each of its links has another.</summary>
    public static ulong KeyOnLink(Threat threat, ulong key, int link, ulong[]? linkKeys) =>
        threat.Strike is null ? key : SplitMix.Mix(SplitMix.Mix(key + 1) + (linkKeys?[link] ?? (ulong)link) + 1);

    internal readonly record struct Target(Threat Threat, ulong Key, int Link, Toss Toss);
}
