using System.Numerics;
using RoadRel.Ingest.Coordinates;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Cells;

/// <summary>Columns and rows of equal cells in some coordinate system, numbered row by row. A cell owns its first two borders.</summary>
/// <remarks>A spot is a complex number here: the column, and the row as its imaginary part.</remarks>
internal sealed class Lattice : CellLayout
{
    // In cells. Without it, rounding would decide on which side a road runs that is drawn along a border.
    private const double Tolerance = 1e-7;

    // In another system a segment is a curve. A parabola over 500 m, in chords of 16 m, follows that within 0.01 mm.
    private const double ArcDegrees = 0.005;
    private const int Chords = 32;
    private readonly Affine affine;
    private readonly CoordinateSystem system;

    public Lattice(Affine affine, CoordinateSystem system, int columns, int rows)
    {
        (this.affine, this.system, Columns, Rows) = (affine, system, columns, rows);
        Extent = Enumerable.Range(0, 65).Select(step => step / 64.0)
            .SelectMany(share =>
                new Complex[] { new(share * columns, 0), new(share * columns, rows), new(0, share * rows), new(columns, share * rows) })
            .Select(Position).Select(edge => Box.Of(edge, edge)).Aggregate((all, edge) => all.With(edge));
    }

    public int Columns { get; }

    public int Rows { get; }

    public override Box Extent { get; }

    /// <summary>Whether its system can have meant such coordinates. Longitudes may run on past 180.</summary>
    public bool IsOnGlobe => affine.IsSound && (system.MovesPositions
        ? double.IsFinite(Extent.West + Extent.East) && system.Covers(Position(new(Columns / 2.0, Rows / 2.0)))
        : Extent is { West: >= -361, East: <= 361, South: >= -91, North: <= 91 });

    public override long CellAt(LonLat position) => IsNear(position, position) ? CellOf(Spot(position)) : Outside;

    public LonLat CentreOf(long cell) => Position(new((cell % Columns) + 0.5, (cell / Columns) + 0.5));

    protected override void Walk(LonLat from, LonLat to, Action<long, double> leave)
    {
        if (!IsNear(from, to))
        {
            leave(Outside, 1);
            return;
        }

        if (!system.MovesPositions)
        {
            Cross(Spot(from), Spot(to), 0, 1, leave);
            return;
        }

        var degrees = Math.Max(Math.Abs(to.Lon - from.Lon), Math.Abs(to.Lat - from.Lat));
        var (arcs, start) = (Math.Ceiling(degrees / ArcDegrees), Spot(from));
        var chords = Math.Ceiling(Chords * degrees / arcs / ArcDegrees);
        for (var arc = 0; arc < arcs; arc++)
        {
            var (end, last) = (Spot(from.Toward(to, (arc + 1) / arcs)), start);
            var bulge = chords > 1 ? (4 * Spot(from.Toward(to, (arc + 0.5) / arcs))) - (2 * (start + end)) : 0;
            for (var chord = 1; chord <= chords; chord++)
            {
                var share = chord / chords;
                var next = start + (share * (end - start)) + (share * (1 - share) * bulge);
                Cross(last, next, (arc + ((chord - 1) / chords)) / arcs, (arc + share) / arcs, leave);
                last = next;
            }

            start = end;
        }
    }

    // The share of a move at which it next meets one of the borders 0 to count, after the share given.
    private static double NextBorder(double start, double move, double after, int count)
    {
        var at = start + (after * move);
        var border = move > 0 ? Math.Max(0, Math.Floor(at + Tolerance) + 1) : Math.Min(count, Math.Ceiling(at - Tolerance) - 1);
        return move != 0 && border >= 0 && border <= count && (border - start) / move is var share && share > after ? share : 1;
    }

    private void Cross(Complex start, Complex end, double first, double last, Action<long, double> leave)
    {
        var move = end - start;
        for (var at = 0.0; at < 1;)
        {
            var next = Math.Min(
                1, Math.Min(NextBorder(start.Real, move.Real, at, Columns), NextBorder(start.Imaginary, move.Imaginary, at, Rows)));
            if (!((next - at) * move.Magnitude <= Tolerance))
                leave(CellOf(start + ((at + next) / 2 * move)), first + (next * (last - first)));
            at = next;
        }
    }

    private long CellOf(Complex spot) => (Math.Floor(spot.Real + Tolerance), Math.Floor(spot.Imaginary + Tolerance)) is var (column, row)
        && column >= 0 && column < Columns && row >= 0 && row < Rows ? ((long)row * Columns) + (long)column : Outside;

    // Far from its cells a projection may have no inverse, or a false one.
    private bool IsNear(LonLat from, LonLat to) => !system.MovesPositions
        || Box.Of(from, to).Meets(new(Extent.West - 0.1, Extent.South - 0.1, Extent.East + 0.1, Extent.North + 0.1));

    private LonLat Position(Complex spot) => affine.At(spot.Real, spot.Imaginary) is var (x, y) ? system.ToLonLat(x, y) : default;

    private Complex Spot(LonLat position)
    {
        var turns = Extent.East > 180 || Extent.West < -180 ? Math.Round((((Extent.West + Extent.East) / 2) - position.Lon) / 360) : 0;
        var (x, y) = system.MovesPositions
            ? system.FromLonLat(position, affine.At(Columns / 2.0, Rows / 2.0))
            : (position.Lon + (360 * turns), position.Lat);
        var (column, row) = affine.Inverse(x, y);
        return new(column, row);
    }
}
