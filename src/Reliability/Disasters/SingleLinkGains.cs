using RoadRel.Reliability.Solving;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.Disasters;

/// <summary>
/// Where links fail independently, network reliability is linear in each of them. So a stretch on one link gains that link's importance
/// times the reliability that holding it open adds.
/// </summary>
internal static class SingleLinkGains
{
    /// <summary>Null if a stretch lies on several links.</summary>
    public static Estimate[]? Of(Disaster independent, LinkImportance importance)
    {
        var gains = new Estimate[independent.Stretches.Count];
        var linkOf = new int?[gains.Length];
        var threats = independent.Events.Single(each => each.Weight > 0).Threats();
        var targets = threats.SelectMany(
            threat => threat.Links.Zip(threat.Chances, (link, chance) => (Link: link, threat.Stretch, Chance: chance)));
        foreach (var onLink in targets.GroupBy(target => target.Link))
        {
            var link = onLink.Key;
            foreach (var stretch in onLink.Select(target => target.Stretch).Where(stretch => stretch >= 0).Distinct())
            {
                if (linkOf[stretch] is not null)
                    return null;
                linkOf[stretch] = link;
                var held = independent.Ordinary[link];
                var own = 1.0;
                foreach (var target in onLink)
                {
                    held *= target.Stretch == stretch ? 1 : 1 - target.Chance;
                    own *= target.Stretch == stretch ? 1 - target.Chance : 1;
                }

                var rise = held * (1 - own);
                var gain = Math.Clamp(rise * importance.Values[link], 0, 1);
                var error = (rise * importance.Errors![link]) + Rounding.After(4.0 * (onLink.Count() + 1));
                gains[stretch] = new(gain, Math.Max(0, gain - error), Math.Min(1, gain + error), importance.Basis);
            }
        }

        for (var stretch = 0; stretch < gains.Length; stretch++)
            gains[stretch] = linkOf[stretch] is null ? Estimate.Exactly(0) : gains[stretch];
        return gains;
    }
}
