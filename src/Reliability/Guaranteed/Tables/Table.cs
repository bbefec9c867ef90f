namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// How one side of a border may connect the border's nodes. Each row is a partition of them into blocks, with the
/// probability of the link states that give it and were not pruned. The likeliest rows come first.
/// </summary>
/// <param name="Masses">The probability of each row.</param>
/// <param name="Joined">The blocks of two nodes or more; every other node stands alone.</param>
/// <param name="Load">What the rows carry about the places on this side; null if there are none.</param>
/// <param name="Lost">At least the probability of all states that were pruned.</param>
/// <param name="Roundings">No term of a mass or of the load has met more roundings than this.</param>
internal sealed record Table(double[] Masses, BlockLists Joined, Load? Load, double Lost, double Roundings)
{
    public int Rows => Masses.Length;

    public long Bytes => (8L * Rows) + Joined.Bytes + (Load?.Bytes ?? 0);

    /// <summary>One link between two nodes. A state that cannot happen gets no row.</summary>
    public static Table OfLink(ulong ends, double works, double fails) => (works, fails) switch
    {
        (_, 0) => new([works], new([0, 1], [ends]), null, 0, 0),
        (0, _) => new([fails], new([0, 0], []), null, 0, 0),
        _ when works >= fails => new([works, fails], new([0, 1, 1], [ends]), null, 0, 0),
        _ => new([fails, works], new([0, 0, 1], [ends]), null, 0, 0),
    };

    /// <summary>A place on one node, with one figure for each lane, if any.</summary>
    public static Table OfPlace(ulong node, double[] lanes) =>
        new([1], new([0, 0], []), lanes.Length == 0 ? null : new(new([0, 1], [node]), [0, lanes.Length], lanes, lanes.Length), 0, 0);
}

/// <summary>The figures that the rows of a table carry, laid out as an <see cref="ICargo"/> says.</summary>
/// <param name="Blocks">The blocks that may reach a place, in the order of their leaders. Only they carry anything.</param>
/// <param name="Starts">Where each row's figures start.</param>
/// <param name="Values">The figures, each already multiplied by the probability of its states.</param>
/// <param name="Lanes">How many figures each such block has.</param>
internal sealed record Load(BlockLists Blocks, int[] Starts, double[] Values, int Lanes)
{
    public long Bytes => Blocks.Bytes + (4L * Starts.Length) + (8L * Values.Length);

    public Span<double> this[int row] => new(Values, Starts[row], Starts[row + 1] - Starts[row]);
}
