using NetTopologySuite.Geometries;
using RoadRel.Ingest.Census;
using RoadRel.Studies.Census.Areas;
using RoadRel.Studies.Census.Tracing;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Census.Sketching;

/// <summary>
/// Draws each row from junction to junction: along the lines where it was traced, and else as plainly as its municipality allows.
/// </summary>
internal static class SectionShapes
{
    private const double StrayMetres = 100;

    /// <summary>The census's network with positions and shapes. A row whose ends have no position has no shape.</summary>
    public static RoadNetwork Draw(CensusNetwork census, CensusAreas areas, Traces traces, CancellationToken cancellation)
    {
        var positions = JunctionLayout.Place(census, areas, traces, cancellation);
        var drawn = new Dictionary<(int, int), int>();
        return new(
            [.. census.Network.Junctions.Select((junction, index) => junction with { Position = positions[index]?.ToCoordinate() })],
            [.. census.Network.Links.Select(Drawn)]);

        RoadLink Drawn(RoadLink link, int index)
        {
            var (row, trace) = (census.Rows[index], traces[index]);
            if ((positions[census.StartOf(index)], positions[census.EndOf(index)]) is not ({ } start, { } end))
                return link with { IsSketched = true };
            var ends = (Math.Min(link.From, link.To), Math.Max(link.From, link.To));
            var points = trace is not null
                ? Joined(start, trace.Way, end)
                : Sketch(start, end, row, areas.Of(row), (drawn[ends] = drawn.GetValueOrDefault(ends) + 1) - 1);
            if (row.Passage == Passage.EndToStart)
                points.Reverse();
            return link with { Shape = new LineString([.. points.Select(point => point.ToCoordinate())]), IsSketched = trace is null };
        }
    }

    // A junction that lies beside the way is reached at a slant, as by a ramp.
    private static List<LonLat> Joined(LonLat start, Way way, LonLat end)
    {
        double Slant(LonLat junction, LonLat tip) => Math.Min(Ellipsoid.Metres(junction, tip) / 1000, way.Km / 3);

        var points = new List<LonLat> { start };
        foreach (var point in way.Between(Slant(start, way.Legs[0].Start), way.Km - Slant(end, way.Legs[^1].End)).Points)
        {
            if (Ellipsoid.Metres(points[^1], point) > 0.01 && Ellipsoid.Metres(end, point) > 0.01)
                points.Add(point);
        }

        return [.. points, end];
    }

    // Rows between the same two junctions bow apart, so that each can be seen.
    private static List<LonLat> Sketch(LonLat start, LonLat end, CensusRow row, Area? home, int twins)
    {
        var (east, north) = new LocalPlane(start).Offset(end);
        var (apart, metres) = (double.Hypot(east, north), 1000 * Strand.KmOf(row));
        List<LonLat> bends = apart < 1
            ? [Moved(start, metres / 3, 0), Moved(start, metres / 6, 0.29 * metres)]
            : [Moved(start.Toward(end, 0.5), -north * Bow(twins), east * Bow(twins))];
        if (home is not null && !bends.TrueForAll(bend => home.IsNear(bend, StrayMetres)))
            return [start, .. Inside(start, home.NearestTo(bends[0]), home), .. Inside(home.NearestTo(bends[0]), end, home)];
        return apart < 1 || twins > 0 ? [start, .. bends, end] : [start, end];
    }

    private static IEnumerable<LonLat> Inside(LonLat from, LonLat to, Area home) =>
        home.IsNear(from.Toward(to, 0.5), StrayMetres) ? [to] : [home.NearestTo(from.Toward(to, 0.5)), to];

    private static double Bow(int twins) => 0.15 * ((twins + 1) / 2) * (twins % 2 == 0 ? -1 : 1);

    private static LonLat Moved(LonLat position, double east, double north)
    {
        var scale = Ellipsoid.MetresPerDegree(position.Lat);
        return new(position.Lon + (east / scale.East), position.Lat + (north / scale.North));
    }
}
