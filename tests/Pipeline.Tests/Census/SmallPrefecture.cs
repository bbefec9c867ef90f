using System.Globalization;

namespace RoadRel.Pipeline.Tests.Census;

/// <summary>Tables, lines and places small enough to work out by hand. Positions are kilometres east and north of 130° E, 33° N.</summary>
internal sealed class SmallPrefecture : IDisposable
{
    public const string Header = "交通調査基本区間番号,路線名,起点側／接続区分,起点側／交通調査基本区間番号,終点側／接続区分,終点側／交通調査基本区間番号,"
        + "区間種別,区間延長（ｋｍ）,交通量／調査単位区間番号,混雑度";

    private readonly ScratchFolder folder = new();
    private int files;

    public static string Line(string properties, params (double East, double North)[] points) =>
        $$$"""{"type":"Feature","properties":{ {{{properties}}} },"geometry":{"type":"LineString","coordinates":[{{{string.Join(',', points.Select(point => $"[{At(point)}]"))}}}] } }""";

    public string Write(string extension, params IEnumerable<string> lines) => folder.Write($"{++files}.{extension}", string.Join('\n', lines));

    public string Table(params IEnumerable<string> rows) => Write("csv", [Header, .. rows]);

    public string Lines(params IEnumerable<string> lines) =>
        Write("geojson", """{"type":"FeatureCollection","features":[""", string.Join(',', lines), "]}");

    /// <summary>They are named a, b, c and so on.</summary>
    public string Places(params (double East, double North)[] points) =>
        Write("csv", ["id,lon,lat", .. points.Select((point, index) => $"{(char)('a' + index)},{At(point)}")]);

    public void Dispose() => folder.Dispose();

    private static string At((double East, double North) km) =>
        string.Create(CultureInfo.InvariantCulture, $"{130 + (km.East / 93.453)},{33 + (km.North / 110.904)}");
}
