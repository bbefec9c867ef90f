using System.Text.Json.Nodes;

namespace RoadRel.Support;

/// <summary>The sample, whose generator knows where every section lies.</summary>
internal static class InventedPrefecture
{
    public static string PathOf(string file) => Repository.PathOf($"sample-data/invented/{file}");

    /// <summary>The line of each section. The generator wrote a feature for each row, in the same order, and then some for town roads.</summary>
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
