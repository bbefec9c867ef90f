using RoadRel.Ingest.Census;

namespace RoadRel.Studies.Census.Tracing;

/// <summary>Rows of one route that follow one another, each starting where the one before ends. Stop i is the start of row i.</summary>
internal sealed class Strand
{
    // The table rounds lengths to 0.1 km, so a row of no length has about this much.
    private const double LeastKm = 0.03;

    private readonly CensusNetwork census;
    private readonly double[] kmAt;

    private Strand(CensusNetwork census, int firstLink, int count)
    {
        (this.census, FirstLink, Count, kmAt) = (census, firstLink, count, new double[count + 1]);
        for (var row = 0; row < count; row++)
            kmAt[row + 1] = kmAt[row] + KmOf(this[row]);
    }

    public int FirstLink { get; }

    /// <summary>Its rows. It has one stop more.</summary>
    public int Count { get; }

    public IEnumerable<CensusRow> Rows => Enumerable.Range(0, Count).Select(row => this[row]);

    public double Km => kmAt[^1];

    public CensusRow this[int row] => census.Rows[FirstLink + row];

    public static double KmOf(CensusRow row) => Math.Max(row.LengthKm, LeastKm);

    /// <summary>The longest strands that the accepted links make.</summary>
    public static IEnumerable<Strand> Of(CensusNetwork census, Func<int, bool> accepts)
    {
        for (int first = 0, end; first < census.Rows.Count; first = end)
        {
            end = first + 1;
            if (!accepts(first))
                continue;
            while (end < census.Rows.Count && accepts(end) && census.EndOf(end - 1) == census.StartOf(end)
                && SectionId.RouteOf(census.Rows[end].Id) == SectionId.RouteOf(census.Rows[first].Id))
            {
                end++;
            }

            yield return new(census, first, end - first);
        }
    }

    public int JunctionAt(int stop) => stop < Count ? census.StartOf(FirstLink + stop) : census.EndOf(FirstLink + stop - 1);

    public double KmAt(int stop) => kmAt[stop];

    public Strand Between(int fromStop, int toStop) => new(census, FirstLink + fromStop, toStop - fromStop);
}
