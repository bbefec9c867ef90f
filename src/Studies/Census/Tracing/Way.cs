using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Census.Tracing;

/// <summary>A point of the lines: a fraction of the way along a segment.</summary>
internal readonly record struct Spot(int Segment, double Fraction, LonLat At);

/// <summary>A part of a segment, between two fractions of it in the order driven; or a leap over a gap in the lines.</summary>
internal readonly record struct Leg(int Segment, double From, double To, LonLat Start, LonLat End, double Km)
{
    public const int Leap = -1;

    public Leg Part(double from, double to) => new(
        Segment, From + ((To - From) * from), to >= 1 ? To : From + ((To - From) * to), Start.Toward(End, from), Start.Toward(End, to),
        Km * (to - from));
}

/// <summary>A course along the lines. It has at least one leg.</summary>
internal sealed record Way(IReadOnlyList<Leg> Legs)
{
    public double Km { get; } = Legs.Sum(leg => leg.Km);

    public IEnumerable<LonLat> Points => Legs.Select(leg => leg.End).Prepend(Legs[0].Start);

    public Way Reversed() => new([.. Legs.Reverse().Select(leg => new Leg(leg.Segment, leg.To, leg.From, leg.End, leg.Start, leg.Km))]);

    public LonLat At(double km)
    {
        foreach (var leg in Legs)
        {
            if (km < leg.Km)
                return leg.Start.Toward(leg.End, km / leg.Km);
            km -= leg.Km;
        }

        return Legs[^1].End;
    }

    public Way Between(double fromKm, double toKm)
    {
        var (parts, done) = (new List<Leg>(), 0.0);
        foreach (var leg in Legs)
        {
            var (from, to) = (Math.Max(fromKm - done, 0), Math.Min(toKm - done, leg.Km));
            if (to - from > 1e-9)
                parts.Add(leg.Part(from / leg.Km, to / leg.Km));
            done += leg.Km;
        }

        return new(parts.Count > 0 ? parts : [new(Leg.Leap, 0, 0, At(fromKm), At(fromKm), 0)]);
    }
}
