namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>Which pairs of rows a join takes: row i of the first table meets the first <c>Partners[i]</c> of the second.</summary>
/// <param name="First">One side.</param>
/// <param name="Second">The other side.</param>
/// <param name="Partners">For each row of the first side, how many rows of the second it meets.</param>
/// <param name="Count">The number of pairs taken.</param>
/// <param name="Skipped">The probability of the pairs not taken.</param>
internal sealed record Pairing(Table First, Table Second, int[] Partners, long Count, double Skipped)
{
    /// <summary>
    /// Takes the pairs whose probability reaches the threshold. Linear in the rows; any choice would keep the bounds true.
    /// </summary>
    public static Pairing Of(Table first, Table second, double threshold)
    {
        var partners = new int[first.Rows];
        var (taken, tail, skipped, count) = (second.Rows, 0.0, 0.0, 0L);
        for (var row = 0; row < partners.Length; row++)
        {
            while (taken > 0 && first.Masses[row] * second.Masses[taken - 1] < threshold)
                tail += second.Masses[--taken];
            skipped += first.Masses[row] * tail;
            count += partners[row] = taken;
        }

        return new(first, second, partners, count, skipped);
    }
}
