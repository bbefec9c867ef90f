using NetTopologySuite.Geometries;
using RoadRel.Export.Layers;
using RoadRel.Export.Run;
using RoadRel.Ingest.Features;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Roads;
namespace RoadRel.Pipeline.Tests;
public sealed class Scratch
{
    [Theory]
    [InlineData("s", "/tmp/team/wt/maps/sample-data/invented/", "roads.shp", "places.csv", "name", 2, 3, 0.97)]
    [InlineData("f", "/work/shared/data/fukuoka/", "roads", "offices.csv", "N01_002", 3, 2, 0.96)]
    public void Draw(string name, string dir, string roads, string pl, string field, int lon, int lat, double perKm)
    {
        var ids = new Dictionary<Coordinate, int>(); var links = new List<RoadLink>(); var rates = new List<LinkRating>(); var rnd = new Random(1);
        int Id(Coordinate c) => ids.TryGetValue(c, out var i) ? i : ids[c] = ids.Count;
        foreach (var f in new FeatureSource(dir + roads, ShapeKind.Lines, new ReadOptions()).Read())
        {
            var l = (LineString)f.Shape.GetGeometryN(0);
            links.Add(new($"L{links.Count}", f[field] ?? "", Id(l.StartPoint.Coordinate), Id(l.EndPoint.Coordinate), false, l.Length * 100, l, []));
            var x = rnd.NextDouble();
            rates.Add(new(x < .4 ? 1 : Math.Pow(perKm, l.Length * 200 * x * x), x * 2, rnd.Next(12) == 0 ? FigureSource.Imputed : FigureSource.Route));
        }
        var js = ids.Keys.Select((c, i) => new Junction($"{i}", c)).ToList();
        var places = Networks.Rows(dir + pl).Skip(1).Select(r => { var c = new Coordinate(Networks.Number(r[lon]), Networks.Number(r[lat])); return new Place(r[0], r[1], ids[ids.Keys.MinBy(k => k.Distance(c))!], c, 10); }).ToList();
        var study = new Study(new(js, links), rates, places, [.. from a in Enumerable.Range(0, places.Count) from b in Enumerable.Range(0, a) select new PlacePair(b, a, 1)]);
        var res = new RunResults(study, new MonteCarloMethod().Solve(Problem.Of(study), new() { Samples = 50000 }), new(new Dictionary<FigureSource, double> { [FigureSource.Route] = 3000, [FigureSource.Imputed] = 200 }, true));
        var layers = new RunLayers(res, [.. new FeatureSource(dir + "municipalities.geojson", ShapeKind.Polygons, new ReadOptions()).Read().Select(f => f.Shape)]);
        var folder = Directory.CreateDirectory("/tmp/scratch-maps/" + name).FullName;
        var lang = name == "s" ? Language.English : Language.Japanese;
        MapFiles.Write(folder, RunReport.Title, layers.All, lang);
        new RunReport(res, layers, lang).Write(folder, [], new() { ["model_threshold"] = 0.81 });
    }
}
