namespace RoadRel.Studies.Figures;

/// <summary>The pieces of every link, link by link in one array.</summary>
internal sealed class LinkPieces(LinkPiece[] pieces, int[] firstPiece)
{
    public int LinkCount => firstPiece.Length - 1;

    public IReadOnlyList<LinkPiece> All => pieces;

    public ArraySegment<LinkPiece> this[int link] => new(pieces, firstPiece[link], firstPiece[link + 1] - firstPiece[link]);

    public static LinkPieces From(IEnumerable<IEnumerable<LinkPiece>> links)
    {
        var (pieces, firstPiece) = (new List<LinkPiece>(), new List<int> { 0 });
        foreach (var link in links)
        {
            pieces.AddRange(link);
            firstPiece.Add(pieces.Count);
        }

        return new([.. pieces], [.. firstPiece]);
    }

    /// <summary>A copy with each piece changed. The function is given the link too.</summary>
    public LinkPieces With(Func<int, LinkPiece, LinkPiece> change)
    {
        var changed = new LinkPiece[pieces.Length];
        for (var link = 0; link < LinkCount; link++)
        {
            for (var piece = firstPiece[link]; piece < firstPiece[link + 1]; piece++)
                changed[piece] = change(link, pieces[piece]);
        }

        return new(changed, firstPiece);
    }

    /// <summary>The value that covers most of a link's length, the least of them in a tie; the default if no piece counts.</summary>
    public T? Prevailing<T>(int link, Func<LinkPiece, T> valueOf, Func<T, bool> counts, IComparer<T> order)
    {
        if (this[link] is [var only])
            return valueOf(only) is var value && counts(value) ? value : default;
        // Lengths are compared to the metre, so that rounding cannot break a tie.
        return this[link].GroupBy(valueOf, piece => piece.LengthKm).Where(group => counts(group.Key))
            .OrderByDescending(group => Math.Round(group.Sum(), 3)).ThenBy(group => group.Key, order)
            .Select(group => group.Key).FirstOrDefault();
    }

    public bool IsImpassable(int link) => this[link].Any(piece => piece.Figure.IsImpassable);

    /// <summary>The link's rating while it is open. Impassable pieces have no say in it.</summary>
    public LinkRating RatingOf(int link) => new(
        ReliabilityOf(this[link]),
        CongestionOf(this[link]),
        Prevailing(link, piece => piece.Figure.Source, _ => true, Comparer<FigureSource>.Default),
        Prevailing(link, piece => piece.Figure.IsAssumed, _ => true, Comparer<bool>.Default));

    // Shares of one figure are added first, so that a link that is a whole section has exactly its reliability however it was cut.
    private static double ReliabilityOf(ReadOnlySpan<LinkPiece> link)
    {
        var (product, share) = (1.0, 0.0);
        for (var piece = 0; piece < link.Length; piece++)
        {
            share += link[piece].Share;
            var reliability = WhileOpen(link[piece]);
            if (piece + 1 < link.Length && WhileOpen(link[piece + 1]) == reliability)
                continue;
            product *= reliability == 0 || Math.Abs(share - 1) < 1e-12 ? reliability : Math.Pow(reliability, share);
            share = 0;
        }

        return product;
    }

    private static double WhileOpen(LinkPiece piece) => piece.Figure.IsImpassable ? 1 : piece.Figure.Reliability;

    // A running mean, which stays exact where all pieces agree.
    private static double? CongestionOf(ReadOnlySpan<LinkPiece> link)
    {
        var (mean, km) = ((double?)null, 0.0);
        foreach (var piece in link)
        {
            if (piece.Figure.Congestion is not { } congestion)
                continue;
            km += piece.LengthKm;
            mean = mean is { } before && km > 0 ? before + ((congestion - before) * piece.LengthKm / km) : congestion;
        }

        return mean;
    }
}
