using MathNet.Numerics.Distributions;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Guaranteed;

/// <summary>Proofs beyond one prefecture, and of unusual depth.</summary>
internal sealed class JapanBenchmark : IBenchmark
{
    public string Name => "japan";

    public void Run(BenchmarkRun run)
    {
        run.Line("# All of Japan as one network");
        run.Line();
        run.Line("Whole `roadrel run` commands, from the files to all layers. The roads of 1995 survive at 0.99 a km. The places");
        run.Line("are municipal offices. In the earthquake, each link closes with the chance that its median shaking gives.");
        run.Header(["Network", "Target", .. RunResult.Columns]);
        using var folder = new ScratchFolder();
        Row("Japan, all offices, to 1e-3", "120 s, 4 GB", [.. Region(1, 47, 1), "--tolerance", "1e-3"]);
        Row("Japan, every tenth office", "30 s", Region(1, 47, 10));
        Row("Kyushu", "5 s, 1 GB", Region(40, 46, 1));
        Row("Fukuoka's roads and census, to 1e-9", "10 s", [.. Inputs.Fukuoka, "--tolerance", "1e-9"]);
        Row("Fukuoka under an M7.2 earthquake", "3 s", Earthquake());

        void Row(string network, string target, params string[] options) => run.Row([network, target, .. RunResult.Of(run, options).Cells]);

        string[] Region(int first, int last, int every)
        {
            var codes = Enumerable.Range(first, last - first + 1).ToList();
            var offices = codes.SelectMany(code => File.ReadLines(Inputs.Data($"japan/offices/{code:00}.csv")).Skip(1))
                .Where((_, index) => index % every == 0).Prepend("id,name,lat,lon");
            return
            [
                .. codes.SelectMany(code => new[] { "--roads", Inputs.Data($"japan/roads/{code:00}.geojson.gz") }),
                "--places", folder.Write("offices.csv", string.Join('\n', offices)), "--survival-per-km", "0.99",
            ];
        }

        string[] Earthquake()
        {
            var fragility = CsvRow.ReadAll(PublicData.PathOf("reference/kego/fragility.csv"))[0];
            var (median, beta) = (fragility.Number("median"), fragility.Number("beta"));
            var links = CsvRow.ReadAll(PublicData.PathOf("reference/kego/links.csv")).Select(link =>
                $"{link["from"]},{link["to"]},{Normal.CDF(0, beta, Math.Log(median / link.Number("pga")))}\n");
            return
            [
                "--roads", folder.Write("links.csv", "from,to,reliability\n" + string.Concat(links)),
                "--places", PublicData.PathOf("reference/kego/places.csv"), "--no-importance",
            ];
        }
    }
}
