using System.Numerics;
using System.Text.Json.Nodes;

namespace RoadRel.Support;

/// <summary>
/// A line or polygon of a GeoJSON file, in metres on a plane that suits western Japan. It is measured without our own code.
/// </summary>
internal sealed class MapFeature(JsonNode feature)
{
    private const double MetresPerDegree = 110_900;
    private static readonly double Narrowing = 111_400 * Math.Cos(double.DegreesToRadians(33)) / MetresPerDegree;

    private List<Complex[]>? lines;

    public JsonNode Json => feature;

    /// <summary>Its lines, or its rings.</summary>
    public List<Complex[]> Lines => lines ??= feature["geometry"]?["coordinates"] is JsonArray coordinates ? [.. LinesOf(coordinates)] : [];

    public double Km => Sides.Sum(side => Complex.Abs(side.To - side.From)) / 1000;

    private IEnumerable<(Complex From, Complex To)> Sides => Lines.SelectMany(line => line.Zip(line.Skip(1)));

    public string this[string property] => feature["properties"]?[property]?.ToString() ?? "";

    public static List<MapFeature> ReadAll(string path) =>
        [.. JsonNode.Parse(File.ReadAllText(path))!["features"]!.AsArray().Select(feature => new MapFeature(feature!))];

    public static string Collection(IEnumerable<JsonNode> features) =>
        $$"""{"type":"FeatureCollection","features":[{{string.Join(",\n", features.Select(feature => feature.ToJsonString()))}}]}""";

    /// <summary>The middles of so many equal parts.</summary>
    public IEnumerable<Complex> Points(int count)
    {
        var (step, done, taken) = (1000 * Km / count, 0.0, 0);
        foreach (var (from, to) in Sides)
        {
            var metres = Complex.Abs(to - from);
            for (; taken < count && (taken + 0.5) * step <= done + metres; taken++)
                yield return metres > 0 ? from + ((to - from) * (((taken + 0.5) * step) - done) / metres) : from;
            done += metres;
        }
    }

    public double MetresTo(Complex point) => Sides.Select(side => side.To == side.From
        ? Complex.Abs(point - side.From)
        : Complex.Abs(point - side.From - ((side.To - side.From) * Math.Clamp(((point - side.From) / (side.To - side.From)).Real, 0, 1))))
        .DefaultIfEmpty(double.PositiveInfinity).Min();

    public bool Encloses(Complex point) => Sides.Count(side => side.From.Imaginary > point.Imaginary != side.To.Imaginary > point.Imaginary
        && ((point - side.From) / (side.To - side.From)).Imaginary > 0 == side.To.Imaginary > side.From.Imaginary) % 2 == 1;

    private static IEnumerable<Complex[]> LinesOf(JsonArray coordinates) => coordinates.FirstOrDefault()?[0] is JsonArray
        ? coordinates.SelectMany(part => LinesOf(part!.AsArray()))
        : [[.. coordinates.Select(position => MetresPerDegree * new Complex(Narrowing * (double)position![0]!, (double)position[1]!))]];
}
