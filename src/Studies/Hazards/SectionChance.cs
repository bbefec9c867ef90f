namespace RoadRel.Studies.Hazards;

/// <summary>A piece of road in one event, if the hazard strikes it.</summary>
/// <param name="Target">The number of the cause that closes it; −1 if it is protected.</param>
/// <param name="Km">Its length.</param>
/// <param name="Chance">The chance that its value gives a section.</param>
/// <param name="Closures">The closures to be expected on it, by a rate.</param>
internal readonly record struct Piece(int Target, double Km, double Chance, double Closures);

/// <summary>
/// Shares a section's one chance, that of the worst value it meets, among its pieces, so that they can fail independently. Each step
/// from one chance to the next higher is borne by the pieces that reach it, by their lengths. So the pieces together close exactly as the
/// section does however it is cut, and no piece is likelier to close than its own value says.
/// </summary>
internal static class SectionChance
{
    // A piece without length still takes a chance that no other does.
    private const double LeastKm = 1e-12;

    /// <param name="pieces">Those of one section that can close. They are reordered.</param>
    /// <param name="strike">The chance that the section is struck at all.</param>
    /// <param name="open">Each target's chance to stay open, which is multiplied by that of its pieces.</param>
    public static void Spread(List<Piece> pieces, double strike, double[] open)
    {
        var worst = 0.0;
        var closures = 0.0;
        var km = 0.0;
        var isOneTarget = true;
        foreach (var piece in pieces)
        {
            worst = Math.Max(worst, piece.Chance);
            closures += piece.Closures;
            km += piece.Km + LeastKm;
            isOneTarget &= piece.Target == pieces[0].Target;
        }

        var whole = 1 - (strike * (closures == 0 ? worst : 1 - ((1 - worst) * Math.Exp(-closures))));
        if (isOneTarget)
        {
            if (pieces is [{ Target: >= 0 } only, ..])
                open[only.Target] *= whole;
            return;
        }

        // Rates bear what they add to the section's chance, in proportion to their closures.
        var perClosure = strike == 1 || closures == 0 ? 1 : Math.Log((1 - (strike * worst)) / whole) / closures;
        if (worst > 0)
            pieces.Sort((one, other) => one.Chance.CompareTo(other.Chance));
        var perKm = 0.0;
        var reached = 0.0;
        foreach (var piece in pieces)
        {
            var level = -Math.Log(1 - (strike * piece.Chance));
            if (level > reached)
                perKm += (level - reached) / Math.Max(km, piece.Km + LeastKm);
            reached = level;
            km -= piece.Km + LeastKm;
            if (piece.Target >= 0)
                open[piece.Target] *= Math.Exp(-((perKm * (piece.Km + LeastKm)) + (perClosure * piece.Closures)));
        }
    }
}
