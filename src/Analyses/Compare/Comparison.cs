using RoadRel.Analyses.Saved;
using RoadRel.Reliability.Solving;

namespace RoadRel.Analyses.Compare;

/// <summary>The most notable thing that happened to a pair or a link. Its name in files is this one in lower case.</summary>
internal enum Change
{
    Closed,
    Removed,
    Added,
    Fell,
    Rose,

    /// <summary>A link is as reliable as it was, but matters more or less.</summary>
    Importance,
}

/// <summary>An item as it was and as it is. One side is null if it was added or removed.</summary>
internal sealed record Changed<T>(Change Change, T? Old, T? New)
    where T : class
{
    public T Latest => (New ?? Old)!;
}

/// <summary>A place of both runs. Its difference is null where it is in no pair of one of them.</summary>
internal sealed record ComparedPlace(SavedPlace Old, SavedPlace New, Difference? Difference);

/// <summary>What differs between two runs by more than the uncertainty of that difference, the greatest loss first.</summary>
internal sealed class Comparison
{
    // Sums taken in another order differ by less than this.
    private const double Rounding = 1e-12;

    public Comparison(ComparedRun old, ComparedRun @new)
    {
        Old = old;
        New = @new;
        Network = Difference.Between(old.Run.Network, @new.Run.Network).Paired(old.Batches, old.AllPairs(), @new.Batches, @new.AllPairs());

        // A run on two-way roads lists each pair once, in the order of the places, which may have changed.
        var oldEnds = old.Pairs.Select(Ends).ToHashSet();
        var newEnds = @new.Pairs.Select(Ends).ToHashSet();
        SavedPair Turned(SavedPair pair)
        {
            var back = (pair.Destination, pair.Origin);
            var isTurned = !newEnds.Contains(Ends(pair)) && !oldEnds.Contains(back) && newEnds.Contains(back);
            return isTurned ? pair with { Origin = pair.Destination, Destination = pair.Origin } : pair;
        }

        var pairs = Match(old.Pairs.Select(Turned), @new.Pairs, Ends).ToList();
        HasSameDemand = pairs.TrueForAll(pair => Math.Abs(old.ShareOf(pair.Old) - @new.ShareOf(pair.New)) <= 1e-6 * old.ShareOf(pair.Old));
        Pairs = [.. Changes(pairs, (was, now) => Direction(DifferenceOf(was, now)))
            .OrderBy(pair => pair.New?.Estimate.Value - pair.Old?.Estimate.Value ?? 2)];
        Links = [.. Changes(Match(old.Run.Links, @new.Run.Links, link => link.Id), Judge).OrderBy(link => link.Change)
            .ThenByDescending(link => Math.Abs(link.New?.Reliability - link.Old?.Reliability ?? 0))
            .ThenByDescending(link => Math.Abs((link.New?.Importance ?? 0) - (link.Old?.Importance ?? 0)))];
        Places = Compared(old.Run.Places, @new.Run.Places, (run, id) => run.PairsOf(id));
        Areas = Compared(old.Run.Areas, @new.Run.Areas, (run, id) => run.PairsOfArea(id));
    }

    public ComparedRun Old { get; }

    public ComparedRun New { get; }

    public Difference Network { get; }

    /// <summary>Whether the same pairs have the same shares of the demand.</summary>
    public bool HasSameDemand { get; }

    public IReadOnlyList<Changed<SavedPair>> Pairs { get; }

    public IReadOnlyList<Changed<SavedLink>> Links { get; }

    /// <summary>The greatest change first.</summary>
    public IReadOnlyList<ComparedPlace> Places { get; }

    /// <summary>Likewise; none unless both runs have areas.</summary>
    public IReadOnlyList<ComparedPlace> Areas { get; }

    /// <summary>Null for a pair that was added or removed.</summary>
    public Difference? DifferenceOf(Changed<SavedPair> pair) => pair is { Old: { } was, New: { } now } ? DifferenceOf(was, now) : null;

    private Difference DifferenceOf(SavedPair was, SavedPair now) =>
        Difference.Between(was.Estimate, now.Estimate).Paired(Old.Batches, [new(was.Row)], New.Batches, [new(now.Row)]);

    private List<ComparedPlace> Compared(
        IEnumerable<SavedPlace> old, IEnumerable<SavedPlace> @new, Func<ComparedRun, string, WeightedPair[]> pairsOf) =>
    [
        .. @new.Join(old, place => place.Id, place => place.Id, (now, was) =>
                new ComparedPlace(was, now, DifferenceOf(pairsOf(Old, now.Id), pairsOf(New, now.Id))))
            .OrderByDescending(place => Math.Abs(place.New.Reliability - place.Old.Reliability ?? 0)),
    ];

    private Difference? DifferenceOf(WeightedPair[] before, WeightedPair[] after) => before.Length == 0 || after.Length == 0
        ? null
        : Difference.Between(Old.MeanOf(before), New.MeanOf(after)).Paired(Old.Batches, before, New.Batches, after);

    private static (string, string) Ends(SavedPair pair) => (pair.Origin, pair.Destination);

    private static Change? Direction(Difference difference) => difference.IsFall ? Change.Fell : difference.IsRise ? Change.Rose : null;

    private static Change? Judge(SavedLink was, SavedLink now) => (now.Reliability - was.Reliability) switch
    {
        < 0 when now.Reliability == 0 => Change.Closed,
        < -Rounding => Change.Fell,
        > Rounding => Change.Rose,
        _ => Math.Abs(now.Importance - was.Importance ?? 0) > (was.ImportanceError ?? 0) + (now.ImportanceError ?? 0) + Rounding
            ? Change.Importance
            : null,
    };

    private static IEnumerable<(T? Old, T? New)> Match<T, TKey>(IEnumerable<T> old, IEnumerable<T> @new, Func<T, TKey> key)
        where T : class
    {
        var before = old.ToLookup(key);
        var after = @new.ToLookup(key);
        return after.Concat(before).Select(items => items.Key).Distinct()
            .Select(id => (before[id].FirstOrDefault(), after[id].FirstOrDefault()));
    }

    private static IEnumerable<Changed<T>> Changes<T>(IEnumerable<(T? Old, T? New)> items, Func<T, T, Change?> judge)
        where T : class
    {
        foreach (var (was, now) in items)
        {
            if ((was is null ? Change.Added : now is null ? Change.Removed : judge(was, now)) is { } change)
                yield return new(change, was, now);
        }
    }
}
