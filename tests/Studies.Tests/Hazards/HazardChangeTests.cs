using System.Text.Json;
using NetTopologySuite.Geometries;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Tests.Hazards;

/// <summary>The hazard of a changed network, against hand figures and against loading that network afresh.</summary>
public sealed class HazardChangeTests : IDisposable
{
    // Positions are in hundredths of a degree from 135° E, 35° N, and one of those along a link counts as 1 km.
    private static readonly double[][] Old = [[0, 0, 4, 0], [0, 1, 4, 1]];
    private static readonly double[][] Longer = [.. Old, [0, 2, 4, 2]];

    private readonly ScratchFolder folder = new();

    public static TheoryData<string, double?, double> Kinds => new()
    {
        { "value,probability\n1,0.3\n2,0.6\n", null, 0 },
        { "value,probability\n1,0.3\n2,0.6\n", 0.5, 0.4 },
        { "value,rate_per_km\n1,0.3\n2,0.6\n", null, 0 },
        { "value,rate_per_km\n1,0.3\n2,0.6\n", 0.5, 0 },
        { "value,rate_per_km\n1,0.3\n2,0.6\n", null, 0.4 },
        { "value,probability\n1,1\n", null, 0 },
    };

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_protected_span_closes_in_no_event_while_the_rest_of_its_zone_does()
    {
        var hazard = Load(Old, new(Zones()) { Probability = 0.5 });
        Assert.Equal([0.25, 0.5], Marginals.Of(hazard.Disaster));

        var partly = hazard.Protect([new(0, 0.9, 1.5)]);
        Assert.Equal([0.25, 0.5], Marginals.Of(partly.Disaster));
        Assert.Equal(1.5, partly.Disaster.Stretches[0].LengthKm, 1e-6);

        var changed = partly.Protect([new(0, 1.5, 3.6)]);
        Assert.Equal([1, 0.5], Marginals.Of(changed.Disaster));
        Assert.Equal(hazard.Stretches.Select(label => label.Id), changed.Stretches.Select(label => label.Id));
        Assert.Equal([1, 0], changed.Disaster.Stretches.Select(stretch => Math.Round(stretch.LengthKm, 6)));
        Assert.Equal(Threats(hazard)[0].Key, Assert.Single(Threats(changed)).Key);
        Assert.Equal([0.25, 0.5], Marginals.Of(hazard.Disaster));
    }

    [Fact]
    public void A_new_link_shares_the_draw_of_an_old_zone_and_meets_new_ones_without_the_file()
    {
        var hazard = Load(Old, new(Zones()) { Probability = 0.5 });
        File.Delete(Zones());
        var built = hazard.Build(Network(Longer), [RoadFacts.None], [1, 1, 1]);
        Assert.Equal([0.25, 0.5, 0.25], Marginals.Of(built.Disaster));
        Assert.Equal(["zones.geojson#1", "zones.geojson#2", "zones.geojson#3"], built.Stretches.Select(label => label.Id));
        Assert.Equal([0, 1, 2], Threats(built)[0].Links);
        Assert.Equal(Threats(hazard).Select(threat => threat.Key), Threats(built).Take(2).Select(threat => threat.Key));
        Assert.Equal([5, 7, null], built.NumbersOf("days")!);
        Assert.Null(built.NumbersOf("weeks"));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Changes_agree_with_a_fresh_load(string fragility, double? probability, double sigma)
    {
        foreach (var path in new[] { Zones(), Grid() })
        {
            var source = new HazardSource(path)
            {
                Field = "v",
                Fragility = folder.Write("fragility.csv", fragility),
                Probability = probability,
                SigmaBetween = sigma,
            };
            var hazard = Load(Old, source);
            var before = Marginals.Of(hazard.Disaster);
            Assert.InRange(before[0], 0, 0.9);
            var built = hazard.Build(Network(Longer), [RoadFacts.None], [1, 1, 1]);
            var fresh = Marginals.Of(Load(Longer, source).Disaster);
            Assert.Equal(fresh, Marginals.Of(built.Disaster), (one, other) => Math.Abs(one - other) < 1e-12);
            Assert.Equal(Threats(built).Count, Threats(built).DistinctBy(threat => threat.Key).Count());
            foreach (var at in new[] { 0.5, 1.25, 2, 3.3 })
            {
                var split = hazard.Split(Network([[0, 0, at, 0], Old[1], [at, 0, 4, 0]]), 0, at, [1, 1, 1]);
                Assert.Equal(AllOpen(hazard, 0), AllOpen(split, 0, 2), 1e-12);
                Assert.Equal(AllOpen(hazard, 0, 1), AllOpen(split, 0, 1, 2), 1e-12);
                Assert.Equal(
                    hazard.Disaster.Stretches.Select(stretch => Math.Round(stretch.LengthKm, 9)),
                    split.Disaster.Stretches.Select(stretch => Math.Round(stretch.LengthKm, 9)));

                var guarded = Marginals.Of(hazard.Protect([new(0, 0, at)]).Disaster);
                Assert.Equal(Marginals.Of(split.Disaster)[2], guarded[0], 1e-4);
                Assert.InRange(guarded[0], before[0] - 1e-4, 1);
                Assert.Equal(before[1], guarded[1]);
            }
        }
    }

    private static IReadOnlyList<Threat> Threats(StudyHazard hazard) => hazard.Disaster.Events[0].Threats();

    // On the median map, from the meaning of a threat.
    private static double AllOpen(StudyHazard hazard, params int[] links) => Threats(hazard).Aggregate(1.0, (open, threat) =>
    {
        var chances = threat.Chances.Where((_, position) => links.Contains(threat.Links[position])).Append(0).ToList();
        return open * (threat.Strike is { } strike
            ? 1 - strike + (strike * chances.Aggregate(1.0, (all, chance) => all * (1 - (chance / strike))))
            : 1 - chances.Max());
    });

    private static Coordinate At(double east, double north) => new(135 + (east / 100), 35 + (north / 100));

    private static RoadNetwork Network(double[][] lines) => new(
        [.. lines.SelectMany(line => line.Chunk(2)).Select((end, number) => new Junction($"n{number}", At(end[0], end[1])))],
        [.. lines.Select((line, link) => new RoadLink(
            $"r{link}", "", 2 * link, (2 * link) + 1, false, line[2] - line[0], new([At(line[0], line[1]), At(line[2], line[3])]), []))]);

    private static StudyHazard Load(double[][] lines, HazardSource source) =>
        new HazardLoader(new InputReader(new(), new Notes()), Alignment.Of(Network(lines), [.. lines.Select(_ => RoadFacts.None)]))
            .Load(new(source), [.. lines.Select(_ => 1.0)]);

    // One zone lies across all three roads, one on the first and one on the third.
    private string Zones()
    {
        static object Zone(double west, double south, double east, double north, double v, int? days)
        {
            Coordinate[] ring = [At(west, south), At(east, south), At(east, north), At(west, north), At(west, south)];
            var geometry = new { type = "Polygon", coordinates = new[] { ring.Select(corner => new[] { corner.X, corner.Y }) } };
            return new { type = "Feature", properties = new { v, days }, geometry };
        }

        object[] features = [Zone(1, -0.5, 2, 2.5, 1, 5), Zone(3, -0.5, 3.5, 0.5, 2, 7), Zone(2.5, 1.5, 3, 2.5, 2, null)];
        return folder.Write("zones.geojson", JsonSerializer.Serialize(new { type = "FeatureCollection", features }));
    }

    private string Grid() => folder.Write("grid.csv", "lon,lat,v\n" + string.Concat(
        from column in Enumerable.Range(0, 6)
        from row in Enumerable.Range(0, 3)
        select FormattableString.Invariant($"{At(column - 0.5, row).X},{At(column - 0.5, row).Y},{(column + row + 2) % 3}\n")));
}
