using RoadRel.Ingest.Census;
using RoadRel.Studies.Census.Tracing;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Paths;

namespace RoadRel.Studies.Census.Sketching;

/// <summary>The distance at which another junction is expected.</summary>
/// <param name="To">That junction.</param>
/// <param name="Metres">The distance in a straight line.</param>
/// <param name="Weight">One over its variance.</param>
internal readonly record struct Spring(int To, double Metres, double Weight);

/// <summary>What the table's lengths say of the distances from a junction to those around it.</summary>
internal static class Springs
{
    private const int Mountains = 5;
    private const int Around = 60;

    public static Spring[] At(int junction, CensusNetwork census, Traces traces)
    {
        var springs = new List<Spring>();
        foreach (var arm in census.ArmsAt(junction).Where(arm => arm.Neighbour != junction))
        {
            var (near, onward) = (Chord(arm), census.ArmsAt(arm.Neighbour));
            springs.Add(Within(arm.Neighbour, near, 40 + ((Winds(arm.Row) ? 0.2 : 0.08) * near)));
            foreach (var next in onward.Where(next => next.Neighbour != junction && next.Neighbour != arm.Neighbour))
            {
                // A road runs nearly straight on through a junction, and others meet it at about a right angle.
                var far = Chord(next);
                springs.Add(onward.Count == 2 || SectionId.RouteOf(next.Row.Id) == SectionId.RouteOf(arm.Row.Id)
                    ? Within(next.Neighbour, 0.95 * (near + far), 60 + (0.15 * (near + far)))
                    : Within(next.Neighbour, double.Hypot(near, far), 100 + (0.35 * (near + far))));
            }
        }

        // Roads seldom double back, so junctions that are far apart by road are so on the map too. This unfolds loops and dead ends.
        var around = NearestFirst.From(junction, next => census.ArmsAt(next).Select(arm => (arm.Neighbour, Chord(arm))));
        foreach (var (next, metres) in around.Take(Around))
        {
            if (next != junction && !springs.Exists(spring => spring.To == next))
                springs.Add(Within(next, 0.85 * metres, 100 + (0.25 * metres)));
        }

        return [.. springs];

        double Chord(Arm arm) => traces[arm.Link] is { Way.Legs: var legs }
            ? Ellipsoid.Metres(legs[0].Start, legs[^1].End)
            : 1000 * Strand.KmOf(arm.Row) * (Winds(arm.Row) ? 0.72 : 0.92);
    }

    private static bool Winds(CensusRow row) => row is { Roadside: Mountains, IsMotorway: false, LengthKm: > 1 };

    private static Spring Within(int junction, double metres, double spread) => new(junction, metres, 1 / (spread * spread));
}
