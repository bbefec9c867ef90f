using NetTopologySuite.Geometries;

namespace RoadRel.Export.Layers;

/// <summary>A server of map tiles that a reader may switch on as a background. Nothing is fetched until then.</summary>
/// <param name="Title">What legends call it.</param>
/// <param name="Address">With <c>{z}</c>, <c>{x}</c> and <c>{y}</c> where the tile's numbers go.</param>
/// <param name="Credit">What the map must say while it shows the tiles.</param>
internal sealed record TileSource(Phrase Title, string Address, Phrase Credit)
{
    /// <summary>The address of a server of one's own, which then replaces the public ones, or <c>none</c>.</summary>
    public const string Variable = "ROADREL_TILES";

    public const string CreditVariable = "ROADREL_TILES_CREDIT";
    public const int DeepestZoom = 18;

    private static readonly Envelope Japan = new(MapProjection.Project(new(122, 20)), MapProjection.Project(new(154, 46)));

    private static readonly TileSource Gsi = new(
        new("GSI pale map", "地理院タイル（淡色地図）"), "https://cyberjapandata.gsi.go.jp/xyz/pale/{z}/{x}/{y}.png",
        new("Background: GSI Tiles (Geospatial Information Authority of Japan)", "背景: 地理院タイル（国土地理院）"));

    private static readonly TileSource OpenStreetMap = new(
        Phrase.Verbatim("OpenStreetMap"), "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
        new("Background: © OpenStreetMap contributors", "背景: © OpenStreetMap contributors"));

    /// <summary>OpenStreetMap's server refuses a browser that names no referring page, and a page on a disk has no name to give.</summary>
    public bool ServesPagesOnDisk => this != OpenStreetMap;

    /// <summary>The scheme, host and port, as a page's security policy names a server.</summary>
    public string Origin => new Uri(Address).GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped);

    /// <summary>The backgrounds to offer for a map of this projected frame.</summary>
    public static IReadOnlyList<TileSource> For(Envelope frame) =>
        For(frame, Environment.GetEnvironmentVariable(Variable), Environment.GetEnvironmentVariable(CreditVariable));

    public static IReadOnlyList<TileSource> For(Envelope frame, string? address, string? credit) => address?.Trim() switch
    {
        null or "" => Japan.Contains(frame.Centre) ? [Gsi, OpenStreetMap] : [OpenStreetMap],
        "none" => [],
        var own when IsTemplate(own) => [new(new("Background map", "背景地図"), own, Phrase.Verbatim(credit ?? ""))],
        _ => throw new InputException(
            $"The environment variable {Variable} is {address}. It must be none, or like https://maps.example.org/{{z}}/{{x}}/{{y}}.png.",
            $"環境変数 {Variable} が {address} になっています。none か、https://maps.example.org/{{z}}/{{x}}/{{y}}.png の形にしてください。"),
    };

    private static bool IsTemplate(string address) => ((string[])["{z}", "{x}", "{y}"]).All(address.Contains)
        && Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https";
}
