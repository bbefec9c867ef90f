using RoadRel.Analyses;
using RoadRel.Analyses.Run;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Cli.Screen;
using RoadRel.Studies.Scenarios;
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

    /// <summary>The scenario of <c>run</c> with these flags.</summary>
    public static Scenario Scenario(params string[] flags) => RunAnalysis.Load(Context(flags)).Scenario;

    /// <summary>For a stage that runs in this process and writes nothing. Each flag is followed by its value.</summary>
    public static AnalysisContext Context(params string[] flags) => new(
        new(flags.Chunk(2).Select(flag => new GivenValue(flag[0][2..], [flag[1]]))), AnalysisCatalog.Settings, "",
        new PlainLines(TextWriter.Null, Language.English), CancellationToken.None);
}
