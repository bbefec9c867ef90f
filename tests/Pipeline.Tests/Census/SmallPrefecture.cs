using System.Globalization;

namespace RoadRel.Pipeline.Tests.Census;

/// <summary>Tables, lines and places small enough to work out by hand. Positions are kilometres east and north of 130° E, 33° N.</summary>
internal sealed class SmallPrefecture : IDisposable
{
    public const string Header = "交通調査基本区間番号,路線名,起点側／接続区分,起点側／交通調査基本区間番号,終点側／接続区分,終点側／交通調査基本区間番号,"
        + "区間種別,区間延長（ｋｍ）,交通量／調査単位区間番号,混雑度";

    // Route 3 runs 4 km east in two rows of one count, with r = 0.5. 山川線 leaves it after 1 km, and is closed for 2 km north.
    public static readonly string[] Rows =
    [
        "40300030010,一般国道３号,8,,2,40400010010,0,1,10,1.62", "40300030020,一般国道３号,2,40400010010,8,,0,3,10,1.62",
        "40400010010,山川線,1,40300030010,8,,6,2,20,",
    ];

    public static readonly string Route3 = Line("\"name\":\"国道3号\"", (0, 0), (1, 0), (4, 0));
    public static readonly string Branch = Line("\"name\":\"山川線\"", (1, 0), (1, 2));

    private readonly ScratchFolder folder = new();
    private int files;

    public static string Line(string properties, params (double East, double North)[] points)
    {
        var positions = string.Join(',', points.Select(point => $"[{At(point)}]"));
        return $$"""{"type":"Feature","properties":{ {{properties}} },"geometry":{"type":"LineString","coordinates":[{{positions}}]} }""";
    }

    public static IEnumerable<double> Pairs(CommandResult result) => result.Csv("od.csv").Select(pair => pair.Number("reliability"));

    public string Write(string extension, params IEnumerable<string> lines) =>
        folder.Write($"{++files}.{extension}", string.Join('\n', lines));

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
