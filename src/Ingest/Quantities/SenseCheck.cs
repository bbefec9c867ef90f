namespace RoadRel.Ingest.Quantities;

/// <summary>
/// The range in which values make sense. Values outside it were most likely read in the wrong unit or from the wrong field.
/// </summary>
/// <param name="What">The values in the plural, such as "speeds".</param>
/// <param name="Unit">That of the range and of the values.</param>
/// <param name="Least">The least sensible value.</param>
/// <param name="Most">The greatest sensible value.</param>
internal sealed record SenseCheck(Phrase What, Unit Unit, double Least, double Most)
{
    /// <summary>The share of the values that may lie outside the range without a warning.</summary>
    public double ToleratedShare { get; init; }

    /// <summary>A warning if too many values lie outside the range; else null. NaN is no value.</summary>
    /// <param name="source">The file or field that they came from.</param>
    /// <param name="values">The values as they were understood.</param>
    /// <param name="fix">What to check, and the option that settles it.</param>
    public Phrase? Warning(string source, IEnumerable<double> values, Phrase fix)
    {
        var known = values.Where(value => !double.IsNaN(value)).ToList();
        var odd = known.FindAll(value => value < Least || value > Most);
        if (odd.Count <= ToleratedShare * known.Count)
            return null;
        var worst = $"{Numerals.Number(odd.MaxBy(value => Math.Max(Least - value, value - Most)))} {Unit}";
        var count = Numerals.Count(odd.Count);
        var all = Numerals.Count(known.Count);
        return new Phrase(
            $"{source}: {count} of {all} {What.English} are unlikely, such as {worst}. ",
            $"{source}: {What.Japanese} {all} 件のうち {count} 件が不自然です（{worst} など）。") + fix;
    }
}
