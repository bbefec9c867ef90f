using RoadRel.Analyses.Saved;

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

/// <summary>What differs between two runs by more than their own uncertainty, the greatest loss first.</summary>
internal sealed class Comparison
{
    // Sums taken in another order differ by less than this.
    private const double Rounding = 1e-12;

    public Comparison(SavedRun old, IReadOnlyList<SavedPair> oldPairs, SavedRun @new, IReadOnlyList<SavedPair> newPairs)
    {
        (Old, New) = (old, @new);

        // A run on two-way roads lists each pair once, in the order of the places, which may have changed.
        var (oldEnds, newEnds) = (oldPairs.Select(Ends).ToHashSet(), newPairs.Select(Ends).ToHashSet());
        var turned = oldPairs.Select(pair => (pair.Destination, pair.Origin) is var back
            && !newEnds.Contains(Ends(pair)) && !oldEnds.Contains(back) && newEnds.Contains(back)
            ? new SavedPair(pair.Destination, pair.Origin, pair.Estimate)
            : pair);
        Pairs = [.. Match(turned, newPairs, Ends, (was, now) => Judge(was.Estimate, now.Estimate))
            .OrderBy(pair => pair.New?.Estimate.Value - pair.Old?.Estimate.Value ?? 2)];
        Links = [.. Match(old.Links, @new.Links, link => link.Id, Judge).OrderBy(link => link.Change)
            .ThenByDescending(link => Math.Abs(link.New?.Reliability - link.Old?.Reliability ?? 0))
            .ThenByDescending(link => Math.Abs((link.New?.Importance ?? 0) - (link.Old?.Importance ?? 0)))];
    }

    public SavedRun Old { get; }

    public SavedRun New { get; }

    /// <summary>Null if the two intervals of network reliability overlap.</summary>
    public Change? Network => Judge(Old.Network, New.Network);

    public IReadOnlyList<Changed<SavedPair>> Pairs { get; }

    public IReadOnlyList<Changed<SavedLink>> Links { get; }

    private static (string, string) Ends(SavedPair pair) => (pair.Origin, pair.Destination);

    // A heuristic claims no bounds, so its value stands for itself.
    private static (double Lower, double Upper) Range(Estimate estimate) =>
        estimate.Basis == Basis.Heuristic ? (estimate.Value, estimate.Value) : (estimate.Lower, estimate.Upper);

    private static Change? Judge(Estimate was, Estimate now) =>
        Range(now).Upper < Range(was).Lower - Rounding ? Change.Fell : Range(now).Lower > Range(was).Upper + Rounding ? Change.Rose : null;

    private static Change? Judge(SavedLink was, SavedLink now) => (now.Reliability - was.Reliability) switch
    {
        < 0 when now.Reliability == 0 => Change.Closed,
        < -Rounding => Change.Fell,
        > Rounding => Change.Rose,
        _ => Math.Abs(now.Importance - was.Importance ?? 0) > (was.ImportanceError ?? 0) + (now.ImportanceError ?? 0) + Rounding
            ? Change.Importance
            : null,
    };

    private static IEnumerable<Changed<T>> Match<T, TKey>(
        IEnumerable<T> old, IEnumerable<T> @new, Func<T, TKey> key, Func<T, T, Change?> judge)
        where T : class
    {
        var (before, after) = (old.ToLookup(key), @new.ToLookup(key));
        foreach (var id in after.Concat(before).Select(items => items.Key).Distinct())
        {
            var (was, now) = (before[id].FirstOrDefault(), after[id].FirstOrDefault());
            if ((was is null ? Change.Added : now is null ? Change.Removed : judge(was, now)) is { } change)
                yield return new(change, was, now);
        }
    }
}
