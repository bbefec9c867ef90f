namespace RoadRel.Topology.Roads;

/// <summary>A part of a link, in kilometres from its first junction. A spot has no length.</summary>
internal readonly record struct LinkSpan(int Link, double FromKm, double ToKm)
{
    /// <summary>Positions that are closer differ only in their last digits.</summary>
    public const double SameKm = 1e-9;

    // Spans that are less than a millimetre apart were parted by rounding.
    private const double TouchKm = 1e-6;

    public double Km => ToKm - FromKm;

    /// <summary>The same road in the fewest spans, by link and then along it.</summary>
    public static List<LinkSpan> Merge(IEnumerable<LinkSpan> spans)
    {
        if (spans is List<LinkSpan> { Count: < 2 } few)
            return [.. few];
        var merged = new List<LinkSpan>();
        foreach (var span in spans.OrderBy(span => span.Link).ThenBy(span => span.FromKm))
        {
            if (merged is [.., var last] && last.Link == span.Link && span.FromKm <= last.ToKm + TouchKm)
                merged[^1] = last with { ToKm = Math.Max(last.ToKm, span.ToKm) };
            else
                merged.Add(span);
        }

        return merged;
    }

    /// <summary>The kilometres that lie in any of these spans.</summary>
    public static double Covered(IEnumerable<LinkSpan> spans) => Merge(spans).Sum(span => span.Km);

    /// <summary>The kilometres that it shares with another span of its link; negative where a gap lies between them.</summary>
    public double OverlapKm(LinkSpan other) => Math.Min(ToKm, other.ToKm) - Math.Max(FromKm, other.FromKm);
}
