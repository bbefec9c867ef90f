namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// What rows carry about places, and how a join passes it on. It only ever adds products of non-negative figures,
/// which the account of rounding relies on.
/// </summary>
internal interface ICargo
{
    /// <summary>The lanes of a joined table. A side without a load has none.</summary>
    static abstract int Lanes(int first, int second);

    /// <summary>The figures of a row with so many loaded blocks.</summary>
    static abstract int Size(int blocks, int lanes);

    /// <summary>The most roundings that one <see cref="Add"/> causes to one figure, for sides with so many loaded blocks.</summary>
    static abstract int Roundings(int blocks, int lanes);

    /// <summary>Adds what one pair of rows gives to their joined row.</summary>
    static abstract void Add(Span<double> joined, int blocks, int lanes, in LoadedRow first, in LoadedRow second);
}

/// <summary>One of two rows that are being joined.</summary>
internal ref struct LoadedRow
{
    public double Mass;
    public int Lanes;
    public ReadOnlySpan<double> Values;

    /// <summary>For each loaded block, the loaded block of the joined row that it becomes part of; −1 if it is shut in.</summary>
    public ReadOnlySpan<int> Targets;
}
