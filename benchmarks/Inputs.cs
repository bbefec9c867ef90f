using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Cli.Screen;
using RoadRel.Support;

namespace RoadRel.Benchmarks;

/// <summary>The inputs that several benchmarks share.</summary>
internal static class Inputs
{
    /// <summary>The flags for Fukuoka's roads, census, municipalities and offices, as downloaded.</summary>
    public static string[] Fukuoka =>
    [
        "--roads", Data("fukuoka/roads"), "--places", Data("fukuoka/offices.csv"),
        "--census", Data("fukuoka/kasyo40.csv"), "--municipalities", Data("fukuoka/municipalities.geojson"),
    ];

    public static string Data(string relative) => PublicData.PathOf($"data/{relative}");

    /// <summary>For a stage that runs in this process and writes nothing. Each flag is followed by its value.</summary>
    public static AnalysisContext Context(params string[] flags) => new(
        new(flags.Chunk(2).Select(flag => new GivenValue(flag[0][2..], [flag[1]]))), InputSettings.All, "",
        new PlainLines(TextWriter.Null, Language.English), CancellationToken.None);
}
