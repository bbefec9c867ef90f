using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.States;

/// <summary>
/// An event's threats, laid out for drawing. A threat's links are listed by falling chance, each with its chance given that the
/// one before has closed, which is what one shared draw comes to.
/// </summary>
internal sealed class EventPlan
{
    public EventPlan(Disaster disaster, int index, bool tabulate)
    {
        var (targets, chances, shaken) = (new List<Target>(), new List<double>(), new List<ShakenThreat>());
        foreach (var threat in disaster.Events[index].Threats())
        {
            if (threat.Shaking is { } shaking)
            {
                shaken.Add(new(threat, disaster.Fields[shaking.Field].Sigma, tabulate));
                continue;
            }

            var (first, before) = (targets.Count, 1.0);
            int[] order = threat.Links.Length == 1 ? [0] : [.. Enumerable.Range(0, threat.Links.Length).OrderBy(at => -threat.Chances[at])];
            foreach (var position in order)
            {
                if (threat.Chances[position] <= 0)
                    break;
                targets.Add(new(threat.Links[position], threat.Stretch, targets.Count == first));
                chances.Add(threat.Chances[position] / before);
                before = threat.Chances[position];
            }
        }

        (Targets, Chances, Shaken) = ([.. targets], [.. chances], [.. shaken]);
    }

    public Target[] Targets { get; }

    public double[] Chances { get; }

    public ShakenThreat[] Shaken { get; }

    /// <summary>About the bytes that it holds.</summary>
    public long Size => (20L * Targets.Length) + Shaken.Sum(threat => 700L * threat.Threat.Links.Length);

    internal readonly record struct Target(int Link, int Stretch, bool IsFirst);
}
