namespace RoadRel.Topology.Paths;

/// <summary>
/// Three keys that add separately and compare in turn. They are whole numbers, so that sums are exact and a tie is a
/// tie in whichever order the links are added.
/// </summary>
internal readonly record struct Cost(long First, long Second, long Third) : IComparable<Cost>
{
    public static Cost Infinite => new(1L << 61, 0, 0);

    /// <summary>Still true after any finite cost has been taken from <see cref="Infinite"/>.</summary>
    public bool IsInfinite => First >= 1L << 60;

    public bool IsZero => (First | Second | Third) == 0;

    public static Cost operator +(Cost left, Cost right) =>
        new(left.First + right.First, left.Second + right.Second, left.Third + right.Third);

    public static Cost operator -(Cost left, Cost right) =>
        new(left.First - right.First, left.Second - right.Second, left.Third - right.Third);

    public static bool operator <(Cost left, Cost right) => left.CompareTo(right) < 0;

    public static bool operator >(Cost left, Cost right) => left.CompareTo(right) > 0;

    public static bool operator <=(Cost left, Cost right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Cost left, Cost right) => left.CompareTo(right) >= 0;

    public int CompareTo(Cost other) =>
        First != other.First ? First.CompareTo(other.First)
        : Second != other.Second ? Second.CompareTo(other.Second) : Third.CompareTo(other.Third);
}
