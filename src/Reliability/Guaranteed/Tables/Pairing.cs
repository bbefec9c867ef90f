namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>Which pairs of rows a join looks at: row i of the first table meets the first <c>Partners[i]</c> of the second.</summary>
/// <param name="First">One side.</param>
/// <param name="Second">The other side.</param>
/// <param name="Threshold">The least priority of a pair that is taken.</param>
/// <param name="Partners">For each row of the first side, how many rows of the second it meets.</param>
/// <param name="Count">The number of those pairs.</param>
/// <param name="Skipped">The probability of all other pairs.</param>
internal sealed record Pairing(OpenTable First, OpenTable Second, double Threshold, int[] Partners, long Count, double Skipped)
{
    public bool IsWhole => Count == (long)First.Table.Rows * Second.Table.Rows;

    /// <summary>Linear in the rows; any choice would keep the bounds true. The threshold is a share of the mass that is left.</summary>
    public static Pairing Of(OpenTable first, OpenTable second, double threshold)
    {
        threshold *= first.Loss.Kept * second.Loss.Kept;
        var partners = new int[first.Table.Rows];
        var (taken, tail, skipped, count) = (second.Table.Rows, 0.0, 0.0, 0L);
        for (var row = 0; row < partners.Length; row++)
        {
            while (taken > 0 && first.Priorities[row] * second.Priorities[taken - 1] < threshold)
                tail += second.Table.All[--taken].Mass;
            skipped += first.Table.All[row].Mass * tail;
            count += partners[row] = taken;
        }

        return new(first, second, threshold, partners, count, skipped);
    }
}
