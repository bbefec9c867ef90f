using RoadRel.Ingest.Census;
using RoadRel.Studies.Census.Areas;
using RoadRel.Studies.Census.Tracing;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Census.Sketching;

/// <summary>
/// Places the junctions that the lines did not, by least squares on the table's lengths, each held in its municipality or on its border.
/// The roads are first pulled taut, which untangles them (Tutte, 1963), and then let out to their lengths by stress majorization
/// (de Leeuw, 1977). Linear in the junctions.
/// </summary>
internal static class JunctionLayout
{
    private const int TautSweeps = 60;
    private const int Sweeps = 150;

    // Each step goes this far past its aim, which settles long chains of roads several times as fast.
    private const double Overshoot = 1.6;

    // Successive multiples of it point in well-spread directions.
    private const double GoldenAngle = 2.399963;

    /// <summary>A position for each junction, or null where nothing tells of it or of its prefecture.</summary>
    public static LonLat?[] Place(CensusNetwork census, CensusAreas areas, Traces traces, CancellationToken cancellation)
    {
        var junctions = Enumerable.Range(0, census.Network.Junctions.Count).ToList();
        var positions = junctions.Select(traces.PositionOf).ToArray();
        var free = junctions.Where(junction => positions[junction] is null).Select(junction => new Free(
            junction, census.ArmsAt(junction), Springs.At(junction, census, traces),
            census.ArmsAt(junction).Select(arm => areas.Of(arm.Row)).FirstOrDefault(area => area is not null),
            areas.BorderAt(census.ArmsAt(junction)))).ToList();
        Start(census, areas, traces, free, positions);
        free.RemoveAll(junction => positions[junction.Index] is null);
        for (var sweep = 0; sweep < TautSweeps + Sweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var junction in free.Where(junction => sweep >= TautSweeps || !traces.Hints.ContainsKey(junction.Index)))
            {
                var springs = sweep < TautSweeps ? junction.Taut : junction.Springs;
                positions[junction.Index] = junction.Held(Balance(junction.Index, springs, positions));
            }
        }

        return positions;
    }

    // A junction starts in the middle of its municipality, or else at a neighbour that has a position.
    private static void Start(CensusNetwork census, CensusAreas areas, Traces traces, List<Free> free, LonLat?[] positions)
    {
        foreach (var junction in free.Where(junction => junction.Home is not null))
            positions[junction.Index] = junction.Held(traces.Hints.GetValueOrDefault(junction.Index, junction.Home!.Middle));
        var known = census.Rows.Where((row, link) => areas.Of(row) is not null || traces[link] is not null)
            .Select(row => SectionId.PrefectureOf(row.Id)).ToHashSet();
        var placed = new Queue<int>(Enumerable.Range(0, positions.Length).Where(junction => positions[junction] is not null));
        while (placed.TryDequeue(out var junction))
        {
            foreach (var arm in census.ArmsAt(junction))
            {
                if (positions[arm.Neighbour] is not null || !known.Contains(SectionId.PrefectureOf(arm.Row.Id)))
                    continue;
                positions[arm.Neighbour] = positions[junction];
                placed.Enqueue(arm.Neighbour);
            }
        }
    }

    // The weighted mean of the points at which each spring would be at rest.
    private static LonLat Balance(int junction, Spring[] springs, LonLat?[] positions)
    {
        var here = positions[junction]!.Value;
        var scale = Ellipsoid.MetresPerDegree(here.Lat);
        var (east, north, total) = (0.0, 0.0, 0.0);
        foreach (var (to, metres, weight) in springs)
        {
            if (positions[to] is not { } there)
                continue;
            var (x, y) = ((there.Lon - here.Lon) * scale.East, (there.Lat - here.Lat) * scale.North);
            var apart = Math.Sqrt((x * x) + (y * y));
            var (towardY, towardX) = apart > 0.01 ? (y / apart, x / apart) : Math.SinCos(GoldenAngle * junction);
            (east, north, total) =
                (east + (weight * (x - (metres * towardX))), north + (weight * (y - (metres * towardY))), total + weight);
        }

        return total > 0
            ? new(here.Lon + (Overshoot * east / total / scale.East), here.Lat + (Overshoot * north / total / scale.North))
            : here;
    }

    private sealed record Free(int Index, IReadOnlyList<Arm> Arms, Spring[] Springs, Area? Home, Outline? Border)
    {
        public Spring[] Taut { get; } = [.. Arms.Select(arm => new Spring(arm.Neighbour, 0, 1 / Strand.KmOf(arm.Row)))];

        public LonLat Held(LonLat position) => Border?.NearestTo(position) ?? Home?.NearestTo(position) ?? position;
    }
}
