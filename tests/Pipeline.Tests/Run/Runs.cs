using System.Text.Json;

[assembly: AssemblyFixture(typeof(RoadRel.Pipeline.Tests.Run.Runs))]

namespace RoadRel.Pipeline.Tests.Run;

/// <summary>The runs that several tests look at. Each is made once, when it is first needed.</summary>
public sealed class Runs : IDisposable
{
    internal static readonly string[] AwkwardNames =
        ["</script><img src=x onerror=alert(1)>", "=1+1", "'; drop table links; --", "[%1+1%] & \"髙\""];

    private readonly ScratchFolder scratch = new();
    private readonly Lazy<CommandResult> sample = new(() => Command.Run("run", SampleFlags));
    private readonly Lazy<CommandResult> fukuoka = new(RunFukuoka);
    private readonly Lazy<CommandResult> awkward;

    public Runs() => awkward = new(RunAwkward);

    internal static string[] SampleFlags =>
    [
        "--roads", Invented("roads.shp"), "--census", Invented("census.csv"),
        "--municipalities", Invented("municipalities.geojson"), "--places", Invented("places.csv"),
    ];

    internal static string[] KyotoFlags => ["--roads", Kyoto("links.csv"), "--nodes", Kyoto("nodes.csv"), "--pairs", Kyoto("pairs.csv")];

    /// <summary>The invented prefecture, in English.</summary>
    internal CommandResult Sample => sample.Value;

    /// <summary>A real prefecture from its files as downloaded, in Japanese.</summary>
    internal CommandResult Fukuoka => fukuoka.Value;

    /// <summary>A chain of roads between places, all with <see cref="AwkwardNames"/>.</summary>
    internal CommandResult Awkward => awkward.Value;

    internal static string Invented(string file) => Repository.PathOf($"sample-data/invented/{file}");

    public void Dispose()
    {
        foreach (var run in new[] { sample, fukuoka, awkward }.Where(run => run.IsValueCreated))
            run.Value.Dispose();
        scratch.Dispose();
    }

    private static string Kyoto(string file) => Repository.PathOf($"sample-data/kyoto-1985/{file}");

    private static CommandResult RunFukuoka()
    {
        var folder = PublicData.PathOf("data/fukuoka");
        return Command.Run(
            "run", "--lang", "ja", "--roads", Path.Combine(folder, "roads"), "--census", Path.Combine(folder, "kasyo40.csv"),
            "--municipalities", Path.Combine(folder, "municipalities.geojson"), "--places", Path.Combine(folder, "offices.csv"));
    }

    private static double[] Position(int step) => [135 + (0.05 * step), 35 + (0.02 * (step % 2))];

    private CommandResult RunAwkward()
    {
        var roads = Collection("roads.geojson", AwkwardNames.Select((name, step) => (
            (object)new { name, reliability = 0.9 - (0.1 * step) },
            (object)new { type = "LineString", coordinates = new[] { Position(step), Position(step + 1) } })));
        var places = Collection("towns.geojson", AwkwardNames.Append("end").Select((name, step) => (
            (object)new { id = $"p{step}", name }, (object)new { type = "Point", coordinates = Position(step) })));
        return Command.Run("run", "--roads", roads, "--places", places);
    }

    private string Collection(string file, IEnumerable<(object Properties, object Geometry)> features) =>
        scratch.Write(file, JsonSerializer.Serialize(new
        {
            type = "FeatureCollection",
            features = features.Select(feature => new { type = "Feature", properties = feature.Properties, geometry = feature.Geometry }),
        }));
}
