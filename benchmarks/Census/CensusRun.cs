using MathNet.Numerics.Statistics;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Census;

/// <summary>What one <c>roadrel run</c> wrote.</summary>
internal sealed record CensusRun(List<MapFeature> Map, List<CsvRow> Links, Dictionary<(string, string), double> Pairs)
{
    public static string Table => Inputs.Data("fukuoka/kasyo40.csv");

    public static string Municipalities => Inputs.Data("fukuoka/municipalities.geojson");

    /// <summary>The flags for Fukuoka's census network among its boundaries, with its offices.</summary>
    public static string[] Fukuoka(params IEnumerable<string> shapes) =>
    [
        "--roads", Table, "--municipalities", Municipalities, "--places", Inputs.Data("fukuoka/offices.csv"),
        .. shapes.SelectMany(path => new[] { "--shapes", path }),
    ];

    public static CensusRun Of(BenchmarkRun run, params IEnumerable<string> flags)
    {
        using var folder = new ScratchFolder();
        run.Command(["run", .. flags, "--out", folder.Root]);
        var map = folder.PathOf("link-reliability.geojson");
        return new(
            File.Exists(map) ? MapFeature.ReadAll(map) : [], CsvRow.ReadAll(folder.PathOf("links.csv")),
            CsvRow.ReadAll(folder.PathOf("od.csv"))
                .ToDictionary(pair => (pair["origin"], pair["destination"]), pair => pair.Number("reliability")));
    }

    /// <summary>Spearman's coefficient over the pairs that both runs have.</summary>
    public double Agreement(CensusRun other)
    {
        var common = Pairs.Keys.Where(other.Pairs.ContainsKey).ToList();
        return Correlation.Spearman(common.Select(pair => Pairs[pair]), common.Select(pair => other.Pairs[pair]));
    }
}
