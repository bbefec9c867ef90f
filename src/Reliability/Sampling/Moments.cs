namespace RoadRel.Reliability.Sampling;

/// <summary>A sum and a sum of squares in fixed point, so that the order in which threads add to them cannot matter.</summary>
internal struct Moments
{
    private const double One = 18446744073709551616.0;
    private UInt128 sum;
    private UInt128 squares;

    public readonly double Sum => (double)sum / One;

    public readonly double Squares => (double)squares / One;

    public void Add(double values, double theirSquares)
    {
        sum += (UInt128)(values * One);
        squares += (UInt128)(theirSquares * One);
    }

    public static Moments Total(IEnumerable<Moments> parts) => parts.Aggregate(
        default(Moments), (total, part) => new() { sum = total.sum + part.sum, squares = total.squares + part.squares });
}
