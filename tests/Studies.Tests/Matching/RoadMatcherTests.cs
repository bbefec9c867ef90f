using NetTopologySuite.Geometries;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Matching;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Tests.Matching;

/// <summary>Maps are in metres east and north of 135° E, 35° N. Each road is one link, and roads join where their ends meet.</summary>
public sealed class RoadMatcherTests
{
    // A degree of longitude and of latitude there on WGS 84, from tables.
    private const double East = 91_288.2, North = 110_940.6;

    [Fact]
    public void A_line_some_metres_off_takes_its_stretch_and_not_the_road_that_passes_under()
    {
        var match = Map(("国道3号", [-1000, 0, 1000, 0]), ("九州自動車道", [0, -1000, 0, 1000])).Match(Line(8, -300, 6, 500));
        var span = Assert.Single(match.Spans);
        Assert.Equal((1, MatchStatus.Matched, "九州自動車道"), (span.Link, match.Status, match.Road));
        Assert.Equal(0.7, span.FromKm, 1e-3);
        Assert.Equal(1.5, span.ToKm, 1e-3);
    }

    [Theory]
    [InlineData(90, 2000)]
    [InlineData(45, 2000)]
    [InlineData(20, 2000)]
    [InlineData(6, 2000)]
    [InlineData(25, 60)]
    public void A_line_on_a_road_that_the_map_lacks_takes_no_road_that_it_crosses(double degrees, double metres)
    {
        var (north, east) = Math.SinCos(double.DegreesToRadians(degrees));
        var half = metres / 2;
        var match = Map(("", [-3000, 0, 3000, 0])).Match(Line(-half * east, -half * north, half * east, half * north));
        Assert.Equal(MatchStatus.Unmatched, match.Status);
    }

    [Theory]
    [InlineData("国道3号", "一般国道３号線", "県道14号")]
    [InlineData("県道32号小川嘉島線", "32", "3")]
    [InlineData("主要地方道 熊本嘉島線", "熊本嘉島線", "")]
    [InlineData("E3九州自動車道", "E3", "国道3号")]
    [InlineData("High Street", "high street", "Back Lane")]
    public void A_route_decides_between_roads_side_by_side(string closure, string right, string nearer)
    {
        var map = Map((right, [0, 0, 1000, 0]), (nearer, [0, 25, 1000, 25]));
        Assert.Equal([0], map.Match(Line(200, 17, 500, 18, 600, 16, 700, 17, 800, 17), new(closure)).Links);
        Assert.Equal([0], map.Match(new Point(At(500, 17)), new(closure)).Links);
        Assert.Equal([1], map.Match(Line(200, 17, 800, 17)).Links);
    }

    [Fact]
    public void An_expressway_that_the_map_lacks_leaves_the_road_beside_it_open() =>
        Assert.Empty(Map(("国道3号", [0, 0, 1000, 0])).Match(Line(0, 30, 1000, 30), new("南九州自動車道")).Spans);

    [Fact]
    public void A_bypass_that_the_map_lacks_leaves_open_the_old_road_that_it_crosses() =>
        Assert.Empty(Map(("国道3号", [-3000, 0, 3000, 0])).Match(Line(-1000, -700, 1000, 700), new("国道3号")).Spans);

    [Fact]
    public void A_line_that_overshoots_a_junction_leaves_the_next_link_open()
    {
        var map = Map(("", [0, 0, 500, 0]), ("", [500, 0, 1000, 0]), ("", [1000, 0, 1500, 0]), ("", [500, 0, 500, 400]));
        Assert.Equal([1], map.Match(Line(488, 4, 1013, 4)).Links);
        Assert.Equal([0, 1, 2], map.Match(Line(450, 4, 1050, 4)).Links);
    }

    [Fact]
    public void A_line_that_runs_off_the_map_is_partly_matched()
    {
        var match = Map(("", [0, 0, 1000, 0])).Match(Line(400, 3, 2000, 3));
        Assert.Equal(MatchStatus.Partly, match.Status);
        Assert.Equal(0.6, match.RoadKm, 0.01);
    }

    [Fact]
    public void The_two_ends_of_a_named_stretch_stand_for_the_winding_road_between_them()
    {
        var map = Map(("県道17号", [0, 0, 100, 0, 100, 600, 900, 600, 900, 0, 1000, 0]), ("", [150, 5, 850, 5]));
        var match = map.Match(Line(50, 0, 950, 0), new("県道17号坂本人吉線"));
        Assert.Equal([0], match.Links);
        Assert.Equal(2.1, match.RoadKm, 0.002);
    }

    [Fact]
    public void A_long_straight_line_takes_no_lane_that_it_happens_to_pass_over() =>
        Assert.Empty(Map(("", [0, -20, 200, 25, 400, -15, 600, 20])).Match(Line(0, 0, 2500, 0), new("熊本嘉島線")).Spans);

    [Fact]
    public void A_point_takes_a_spot_within_fifty_metres_and_a_polygon_what_is_inside()
    {
        var map = Map(("", [0, 0, 1000, 0]), ("", [0, 200, 1000, 200]));
        var spot = Assert.Single(map.Match(new Point(At(300, 45))).Spans);
        Assert.Equal((0, 0), (spot.Link, spot.Km));
        Assert.Equal(0.3, spot.FromKm, 1e-3);
        Assert.Equal(MatchStatus.Unmatched, map.Match(new Point(At(300, 55))).Status);

        var inside = map.Match(new Polygon(new(Line(100, -50, 400, -50, 400, 250, 100, 250, 100, -50).Coordinates)));
        Assert.Equal([0, 1], inside.Links);
        Assert.Equal(0.6, inside.RoadKm, 1e-3);
    }

    [Fact]
    public void A_noisy_drive_through_a_town_takes_exactly_the_streets_driven()
    {
        const int Size = 8, Block = 90;
        var streets = new List<(string, double[])>();
        for (var x = 0; x < Size; x++)
        {
            for (var y = 0; y < Size; y++)
            {
                streets.Add(("", [x * Block, y * Block, (x + 1) * Block, y * Block]));
                streets.Add(("", [x * Block, y * Block, x * Block, (y + 1) * Block]));
            }
        }

        var map = Map([.. streets]);
        for (var seed = 0UL; seed < 40; seed++)
        {
            var random = new SplitMix(seed);
            var (x, y) = (0, 0);
            var shift = (East: (random.NextDouble() * 20) - 10, North: (random.NextDouble() * 20) - 10);
            var driven = new List<int>();
            List<double> trace = [shift.East, shift.North];
            while (x < Size - 1 && y < Size - 1)
            {
                var turn = random.Next(2);
                driven.Add((2 * ((x * Size) + y)) + turn);
                x += 1 - turn;
                y += turn;
                trace.Add((x * Block) + shift.East + (random.NextDouble() * 6) - 3);
                trace.Add((y * Block) + shift.North + (random.NextDouble() * 6) - 3);
            }

            Assert.Equal(driven.Order(), map.Match(Line([.. trace])).Links);
        }
    }

    private static Coordinate At(double east, double north) => new(135 + (east / East), 35 + (north / North));

    private static LineString Line(params double[] metres) => new([.. metres.Chunk(2).Select(point => At(point[0], point[1]))]);

    private static RoadMatcher Map(params (string Name, double[] Metres)[] roads)
    {
        var ends = roads.SelectMany(road => new[] { Line(road.Metres)[0], Line(road.Metres).Coordinates[^1] }).Distinct().ToList();
        var features = new RoadFeatures();
        var links = new List<RoadLink>();
        foreach (var (name, metres) in roads)
        {
            var shape = Line(metres);
            var km = new Course(shape).Metres / 1000;
            features.Add(new(name, new RoadRoute(name), ""), "roads", links.Count, km);
            links.Add(new($"{links.Count}", name, ends.IndexOf(shape[0]), ends.IndexOf(shape.Coordinates[^1]), false, km, shape, []));
        }

        var network = new RoadNetwork([.. ends.Select(end => new Junction("", end))], links);
        var pieces = LinkPieces.From(links.Select((link, at) => new[] { new LinkPiece(at, link.LengthKm!.Value, Figure.Missing, 1) }));
        return new(new Alignment(network, pieces, features, usesSectionField: false));
    }
}
