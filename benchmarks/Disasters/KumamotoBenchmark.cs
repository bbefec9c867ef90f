using MathNet.Numerics.Distributions;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Grids;
using RoadRel.Ingest.Layers;
using RoadRel.Studies.Hazards;
using RoadRel.Topology.Ground;

namespace RoadRel.Benchmarks.Disasters;

/// <summary>The closures of the Kumamoto earthquake of 2026 for each kilometre of road, beside the fragility <c>intensity</c>.</summary>
internal sealed class KumamotoBenchmark : IBenchmark
{
    // About 200 m: the lines of 1995 are coarse.
    private const double NearDegrees = 0.002;

    private static readonly string[] Classes = ["4", "5 lower", "5 upper", "6 lower", "6 upper and 7"];

    public string Name => "kumamoto";

    public void Run(BenchmarkRun run)
    {
        var grid = HazardGrid.Read(Inputs.Data("kumamoto/intensity.tif"));
        var roads = Lines("japan/roads/43.geojson.gz").Where(road => road["N01_001"] != "1").Select(road => road.Shape).ToList();
        var pieces = roads.SelectMany(road => road.Coordinates.Zip(road.Coordinates.Skip(1), (from, to) => (From: At(from), To: At(to))))
            .SelectMany(step => grid.Along(step.From, step.To),
                (step, piece) => (piece.Cell, Km: piece.Share * Ellipsoid.Metres(step.From, step.To) / 1000))
            .ToList();
        var lengths = grid.Values(0, [.. pieces.Select(piece => piece.Cell)])
            .Zip(pieces, (value, piece) => (Class: ClassOf(value), piece.Km)).ToList();

        // The daily lists repeat a closure.
        var spots = new List<Point>();
        foreach (var closure in Lines("kumamoto/closures.geojson").Where(closure => closure["道路種別"] != "高速自動車国道"))
        {
            var middle = new Point(new LengthIndexedLine(closure.Shape).ExtractPoint(closure.Shape.Length / 2));
            if (roads.Exists(road => road.IsWithinDistance(middle, NearDegrees))
                && !spots.Exists(spot => spot.IsWithinDistance(middle, NearDegrees)))
            {
                spots.Add(middle);
            }
        }

        var classes = grid.Values(0, [.. spots.Select(spot => grid.CellAt(At(spot.Coordinate)))]).Select(ClassOf).ToList();
        run.Line("# The Kumamoto earthquake of 2026");
        run.Line();
        run.Line("Closures listed by 31 July, on Kumamoto's trunk roads of 1995 without expressways. "
            + "One counts where its middle lies within");
        run.Line("about 200 m of such a road and not of an earlier closure. Intervals are exact for a Poisson count, at 95 %.");
        run.Header("JMA intensity", "km", "Closures", "For each km", "Interval", "`--fragility intensity`");
        foreach (var (index, name) in Classes.Index())
        {
            var (km, count) = (lengths.Where(piece => piece.Class == index).Sum(piece => piece.Km), classes.Count(each => each == index));
            var (low, high) = (count == 0 ? 0 : Gamma.InvCDF(count, 1, 0.025), Gamma.InvCDF(count + 1, 1, 0.975));
            run.Row(name, $"{km:N0}", $"{count}", $"{count / km:F4}", $"{low / km:F4} to {high / km:F4}",
                $"{Fragility.IntensityRates[index].Rate}");
        }
    }

    private static IEnumerable<Feature> Lines(string file) => new FeatureSource(Inputs.Data(file), ShapeKind.Lines).Read();

    private static LonLat At(Coordinate point) => new(point.X, point.Y);

    private static int ClassOf(double intensity) => Fragility.IntensityRates.Count(step => step.From <= intensity) - 1;
}
