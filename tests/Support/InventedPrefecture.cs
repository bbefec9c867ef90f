using System.Text.Json;
using System.Text.Json.Nodes;

namespace RoadRel.Support;

/// <summary>The sample, whose generator knows where every section lies.</summary>
internal static class InventedPrefecture
{
    public static string PathOf(string file) => Repository.PathOf($"sample-data/invented/{file}");

    /// <summary>
    /// The line of each section. The generator wrote a feature for each row, in the same order, and then some for town roads.
    /// </summary>
    public static Dictionary<string, MapFeature> Sections()
    {
        var roads = MapFeature.ReadAll(PathOf("roads.geojson")).Where(road => road["name"] is not ['市' or '町' or '村', '道', ..]).ToList();
        var ids = TableForms.Cells(PathOf("census.csv"), TableForms.Cp932).Skip(1).Select(row => row[0]).ToList();
        Assert.Equal(ids.Count, roads.Count);
        Assert.All(ids.Zip(roads), section => Assert.True(section.Second["census"] is "" || section.Second["census"] == section.First));
        return ids.Zip(roads).ToDictionary();
    }

    /// <summary>Its roads with nothing but their name and class.</summary>
    public static List<JsonNode> RoadsWithoutIds() => MapFeature.ReadAll(PathOf("roads.geojson")).ConvertAll(road =>
    {
        var copy = road.Json.DeepClone();
        copy["properties"] = new JsonObject { ["name"] = road["name"], ["highway"] = road["highway"] };
        return copy;
    });

    /// <summary>The same, each cut in two in the middle of a segment, with the halves turned and shuffled.</summary>
    public static List<JsonNode> Scrambled(int seed)
    {
        var random = new Random(seed);
        return [.. RoadsWithoutIds().SelectMany(road =>
        {
            var points = road["geometry"]!["coordinates"]!.AsArray().Select(point => new[] { (double)point![0]!, (double)point[1]! })
                .ToArray();
            var at = random.Next(1, points.Length);
            double[] middle = [(points[at - 1][0] + points[at][0]) / 2, (points[at - 1][1] + points[at][1]) / 2];
            return new double[][][] { [.. points[..at], middle], [middle, .. points[at..]] }.Select(half =>
            {
                var copy = road.DeepClone();
                copy["geometry"]!["coordinates"] = JsonSerializer.SerializeToNode(random.Next(2) == 0 ? half : Enumerable.Reverse(half));
                return copy;
            });
        }).ToList().OrderBy(_ => random.Next())];
    }

    /// <summary>The share of the sections' length that these links draw within a distance of its own line.</summary>
    public static double ShareInPlace(IEnumerable<MapFeature> links, double metres)
    {
        const int Points = 50;
        var sections = Sections();
        return links.Sum(link => Networks.Number(link["length_km"])
            * link.Points(Points).Count(point => sections[link["id"][..11]].MetresTo(point) <= metres) / Points)
            / links.Sum(link => Networks.Number(link["length_km"]));
    }
}
