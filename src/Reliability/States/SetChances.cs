using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.States;

/// <summary>The chance that all links of a route work, or all of a cut fail, where that is no product of their own chances.</summary>
internal static class SetChances
{
    private const int MostLinksInExactCut = 12;
    private const long MostSamples = 100_000;

    /// <summary>Exact without a field, and otherwise sampled.</summary>
    public static double[] Of(Disaster disaster, IReadOnlyList<int[]> sets, bool areCuts, SolveOptions options)
    {
        var strikesFirst = disaster.Events.Any(each => each.Threats().Any(threat => threat.Strike is not null));
        if (disaster.Fields.Count > 0 || strikesFirst || (areCuts && sets.Any(set => set.Length > MostLinksInExactCut)))
            return Sampled(disaster, sets, areCuts, options with { Samples = Math.Min(options.Samples, MostSamples) });
        var (chances, links) = (new double[sets.Count], sets.SelectMany(set => set).ToHashSet());
        foreach (var (each, probability) in disaster.Events.Zip(disaster.Probabilities()))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var threats = each.Threats().Concat(links.Select(link => new Threat([link], [1 - disaster.Ordinary[link]])))
                .SelectMany((threat, number) =>
                    threat.Links.Zip(threat.Chances, (link, chance) => (Link: link, Threat: number, Chance: chance)))
                .Where(target => target.Chance > 0 && links.Contains(target.Link)).ToLookup(target => target.Link);
            foreach (var (index, set) in sets.Index())
            {
                var draws = set.SelectMany((link, bit) => threats[link].Select(target => (target.Threat, Bit: bit, target.Chance)))
                    .GroupBy(target => target.Threat, target => (target.Bit, target.Chance));
                chances[index] += probability * (areCuts
                    ? AllClose(draws, set.Length)
                    : draws.Aggregate(1.0, (open, draw) => open * (1 - draw.Max(target => target.Chance))));
            }
        }

        return chances;
    }

    // The distribution of the set of closed links, one draw after another.
    private static double AllClose(IEnumerable<IEnumerable<(int Bit, double Chance)>> draws, int count)
    {
        var closed = new double[1 << count];
        closed[0] = 1;
        foreach (var draw in draws)
        {
            var (next, links, above) = (new double[closed.Length], 0, 1.0);
            foreach (var (bit, chance) in draw.OrderByDescending(target => target.Chance).Append((0, 0)))
            {
                for (var set = 0; set < closed.Length; set++)
                    next[set | links] += closed[set] * (above - chance);
                (links, above) = (links | (1 << bit), chance);
            }

            closed = next;
        }

        return closed[^1];
    }

    private static double[] Sampled(Disaster disaster, IReadOnlyList<int[]> sets, bool areCuts, SolveOptions options)
    {
        var source = new StateSource(disaster, options.Parallel);
        var workers = Batches.Run(() => (Draw: new StateDraw(source), Counts: new long[sets.Count]), (worker, batch) =>
        {
            worker.Draw.Draw(batch, null);
            var working = worker.Draw.States.Working;
            foreach (var (index, set) in sets.Index())
            {
                worker.Counts[index] += set.Aggregate(
                    Lanes.First(batch.Count), (all, link) => areCuts ? all.Except(working[link]) : all & working[link]).CountAll();
            }

        }, options.Samples, options);
        return [.. sets.Select((_, index) => workers.Sum(worker => worker.Counts[index]) / (double)options.Samples)];
    }
}
