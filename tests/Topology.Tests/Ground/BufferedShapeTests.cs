using NetTopologySuite.Geometries;
using RoadRel.Topology.Ground;

namespace RoadRel.Topology.Tests.Ground;

public sealed class BufferedShapeTests
{
    // A degree of longitude and of latitude at 35° N on WGS 84, from tables.
    private const double East = 91_288.2, North = 110_940.6;

    [Fact]
    public void The_parts_of_a_segment_are_those_within_the_distance()
    {
        var random = new Random(5);
        Coordinate Any() => new(random.Next(400), random.Next(400));
        static LonLat OnGround(Coordinate metres) => new(135 + (metres.X / East), 35 + (metres.Y / North));
        for (var trial = 0; trial < 300; trial++)
        {
            Coordinate[] corners = [Any(), Any(), Any()];
            Geometry Shape(Coordinate[] points) => (trial % 3) switch
            {
                0 => new Point(points[0]),
                1 => new LineString(points),
                _ => new Polygon(new LinearRing([.. points, points[0]])),
            };
            var metres = random.Next(1, 80);
            var (from, to) = (Any(), Any());
            var area = new BufferedShape(Shape(Array.ConvertAll(corners, corner => OnGround(corner).ToCoordinate())), metres);
            var parts = area.Along(OnGround(from), OnGround(to));
            for (var share = 0.005; share < 1; share += 0.01)
            {
                var point = new Point(double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share));
                var beyond = Shape(corners).Distance(point) - metres;
                if (Math.Abs(beyond) < 0.05)
                    continue;
                Assert.Equal(beyond < 0, parts.Exists(part => part.First <= share && share <= part.Last));
                Assert.Equal(beyond < 0, area.Holds(OnGround(point.Coordinate)));
            }
        }
    }
}
