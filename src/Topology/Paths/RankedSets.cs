using System.Collections;

namespace RoadRel.Topology.Paths;

/// <summary>A minimal path with the probability that all its links work, or a minimal cut with the probability that all fail.</summary>
/// <param name="Links">A path's links from origin to destination; a cut's in rising order.</param>
/// <param name="Probability">The product over the links.</param>
internal sealed record LinkSet(int[] Links, double Probability);

/// <summary>The three rules for choosing among ranked sets (Wakabayashi, 1989, 4.4).</summary>
internal enum SelectionRule
{
    /// <summary>Simply the first in the order.</summary>
    First,

    /// <summary>Those that share no link with one chosen before.</summary>
    Disjoint,

    /// <summary>Those that are no sum, modulo 2, of those chosen before: at most m − n + 2 paths and n − 1 cuts.</summary>
    Independent,
}

/// <summary>Which paths or cuts to take, and at most how many.</summary>
internal sealed record Selection(int Count, SetOrder Order = SetOrder.Probability, SelectionRule Rule = SelectionRule.First);

/// <summary>The chosen paths or cuts of a pair, each found when it is first asked for. Sets of probability 0 are left out.</summary>
internal sealed class RankedSets : IEnumerable<LinkSet>
{
    // Independent sets grow rare down the ranking, so only this many are examined for each that is wanted.
    private const int ExaminedPerIndependent = 10;

    private readonly List<LinkSet> found = [];
    private readonly IEnumerator<int[]> chosen;
    private readonly Func<int, double> probability;
    private readonly int most;
    private readonly long patience;
    private bool skippedAny;

    /// <param name="rank">The search for sets, given the links' costs.</param>
    /// <param name="costs">The cost of each link.</param>
    /// <param name="probability">Each link's factor in the probability of a set.</param>
    /// <param name="selection">The rule and the count.</param>
    /// <param name="patience">After so many steps in a row that find nothing, the search is given up.</param>
    public RankedSets(
        Func<Cost[], IEnumerable<Candidate>> rank, Cost[] costs, Func<int, double> probability, Selection selection, long patience)
    {
        (this.probability, most, this.patience) = (probability, selection.Count, patience);
        chosen = (selection.Rule switch
        {
            SelectionRule.Disjoint => Disjoint(rank, [.. costs]),
            SelectionRule.Independent => Independent(Sets(rank(costs)), costs.Length),
            _ => Sets(rank(costs)),
        }).GetEnumerator();
    }

    /// <summary>Whether the search ended early because it had found nothing for too long.</summary>
    public bool GaveUp { get; private set; }

    /// <summary>Whether these are all the sets that can occur. Asking finds them, up to the count.</summary>
    public bool IsComplete => !Reaches(most) && !skippedAny && !GaveUp;

    /// <summary>The set of a rank from 0, or null beyond the last.</summary>
    public LinkSet? At(int rank) => rank < most && Reaches(rank) ? found[rank] : null;

    public IEnumerator<LinkSet> GetEnumerator()
    {
        for (var rank = 0; At(rank) is { } set; rank++)
            yield return set;
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private bool Reaches(int rank)
    {
        while (found.Count <= rank && chosen.MoveNext())
            found.Add(new(chosen.Current, chosen.Current.Aggregate(1.0, (product, link) => product * probability(link))));
        return rank < found.Count;
    }

    private IEnumerable<int[]> Sets(IEnumerable<Candidate> steps)
    {
        var misses = 0L;
        foreach (var step in steps)
        {
            misses = step.Found is null ? misses + 1 : 0;
            if (step.Found is not null)
                yield return step.Found;
            if (GaveUp = misses > patience)
                yield break;
        }
    }

    private IEnumerable<int[]> Disjoint(Func<Cost[], IEnumerable<Candidate>> rank, Cost[] costs)
    {
        skippedAny = true;
        while (Sets(rank(costs)).FirstOrDefault() is { } links)
        {
            yield return links;
            if (links.Length == 0)
                yield break;
            foreach (var link in links)
                costs[link] = Cost.Infinite;
        }
    }

    // Gaussian elimination modulo 2: each row has a link, its pivot, that no later row has.
    private IEnumerable<int[]> Independent(IEnumerable<int[]> sets, int linkCount)
    {
        skippedAny = true;
        var rows = new List<(int Pivot, BitArray Links)>();
        foreach (var links in sets.Take((int)Math.Min(int.MaxValue, (long)ExaminedPerIndependent * most)))
        {
            var rest = new BitArray(linkCount);
            foreach (var link in links)
                rest[link] = true;
            foreach (var row in rows.Where(row => rest[row.Pivot]))
                rest.Xor(row.Links);
            if (rest.HasAnySet())
                rows.Add((Enumerable.Range(0, linkCount).First(rest.Get), rest));
            if (rest.HasAnySet() || links.Length == 0)
                yield return links;
        }
    }
}
