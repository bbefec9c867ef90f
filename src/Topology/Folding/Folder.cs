using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Folding;

/// <summary>A test of whether two runs are one road.</summary>
/// <param name="Widest">How far apart they may be, at a sighting; negative where they cannot be one road.</param>
/// <param name="LongestBreak">How far they may go without such a sighting.</param>
/// <param name="Judge">The part of a stretch that is one road, or null.</param>
internal sealed record FoldRule(Func<Sighting, double> Widest, Func<Sighting, double> LongestBreak, Func<Overlap, Overlap?> Judge);

/// <summary>Folds each run onto the longer ones beside it, wherever a rule takes them for one road.</summary>
internal sealed class Folder(SegmentGraph graph, List<Run> runs, Fold fold)
{
    private const int Batch = 2048;

    /// <summary>Goes through the runs, the longest first. Earlier rules come first, and then longer stretches.</summary>
    public void Apply(Func<int, double> widestAt, IReadOnlyList<FoldRule> rules, Action<Overlap> folded)
    {
        var lookout = new Lookout(graph, runs);
        foreach (var numbers in Enumerable.Range(0, runs.Count).Chunk(Batch))
        {
            var sightings = new SortedDictionary<int, List<Sighting>>[numbers.Length];
            Parallel.For(0, numbers.Length, index => sightings[index] = lookout.From(numbers[index], widestAt));
            foreach (var (number, seen) in numbers.Zip(sightings).Where(run => run.Second.Count > 0))
            {
                var taken = new List<Overlap>();
                foreach (var rule in rules)
                    Take(runs[number], seen, rule, taken, folded);

                taken.ForEach(fold.Add);
            }
        }
    }

    // Taking a stretch only shortens the others, so a target is looked at again only when it heads the queue.
    private void Take(Run run, SortedDictionary<int, List<Sighting>> seen, FoldRule rule, List<Overlap> taken, Action<Overlap> folded)
    {
        var queue = new PriorityQueue<(int Target, Overlap Best, int Taken), (double, int)>();
        void Offer(int target)
        {
            if (Overlaps(run, runs[target], seen[target], rule, taken).MaxBy(Worth) is { } best)
                queue.Enqueue((target, best, taken.Count), (-Worth(best), target));
        }

        foreach (var target in seen.Keys)
            Offer(target);
        while (queue.TryDequeue(out var head, out _))
        {
            if (head.Taken == taken.Count)
            {
                taken.Add(head.Best);
                folded(head.Best);
            }

            Offer(head.Target);
        }
    }

    private static double Worth(Overlap overlap) => overlap.Metres / (1 + (overlap.MeanGap / 10));

    private IEnumerable<Overlap> Overlaps(Run run, Run target, List<Sighting> all, FoldRule rule, List<Overlap> taken)
    {
        // Between what is taken already, so that no stretch can bridge another.
        var gaps = Between(all, taken).Select(gap => gap.FindAll(each => !fold.Holds(each.Other) && each.Gap <= rule.Widest(each)));
        return gaps.Where(gap => gap.Count > 1)
            .SelectMany(gap => new Overlapping(graph, run, target).Find(gap, gap.Max(rule.Widest), gap.Max(rule.LongestBreak)))
            .Select(overlap => Clipped(overlap, taken)).OfType<Overlap>().SelectMany(OnKeptRoad).Select(rule.Judge).OfType<Overlap>();
    }

    private static IEnumerable<List<Sighting>> Between(List<Sighting> all, List<Overlap> taken)
    {
        var first = 0;
        foreach (var other in taken.OrderBy(other => other.From))
        {
            var end = Math.Max(first, Sighting.IndexIn(all, other.From) is var from && from >= 0 ? from + 1 : ~from);
            yield return all[first..end];
            first = Sighting.IndexIn(all, other.To) is var to && to >= 0 ? to : ~to;
        }

        yield return all[first..];
    }

    private static Overlap? Clipped(Overlap overlap, List<Overlap> taken)
    {
        var middle = (overlap.From + overlap.To) / 2;
        var from = taken.Where(other => other.From < middle).Select(other => other.To).Append(overlap.From).Max();
        var to = taken.Where(other => other.From >= middle).Select(other => other.From).Append(overlap.To).Min();
        if (to <= from)
            return null;
        var (first, last) = (overlap.Sightings[0], overlap.Sightings[^1]);
        return (from, to) == (overlap.From, overlap.To) ? overlap : overlap with
        {
            Sightings =
            [
                first with { At = from, Along = overlap.Image(from) },
                .. overlap.Sightings.Where(sighting => sighting.At > from && sighting.At < to),
                last with { At = to, Along = overlap.Image(to) },
            ],
        };
    }

    // A part of the target that was itself folded can take nothing, but the stretches before and after it still can.
    private IEnumerable<Overlap> OnKeptRoad(Overlap overlap)
    {
        var all = overlap.Sightings;
        if (IsKept(overlap.Target, all[0].Along, all[^1].Along))
        {
            yield return overlap;
            yield break;
        }

        for (var (first, last) = (0, 0); last < all.Count; last++)
        {
            if (last + 1 < all.Count && IsKept(overlap.Target, all[last].Along, all[last + 1].Along))
                continue;
            if (all[first].Along != all[last].Along && IsKept(overlap.Target, all[first].Along, all[last].Along))
            {
                yield return overlap with
                {
                    Sightings = all[first..(last + 1)],
                    Start = first == 0 ? overlap.Start : Ending.Open,
                    End = last + 1 == all.Count ? overlap.End : Ending.Open,
                };
            }

            first = last + 1;
        }
    }

    private bool IsKept(Run target, double one, double other)
    {
        var (first, last) = (target.StepAt(Math.Min(one, other) + 1e-6), target.StepAt(Math.Max(one, other) - 1e-6));
        return first <= last && !target.Segments[first..(last + 1)].Any(fold.Holds);
    }
}
