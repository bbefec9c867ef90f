using RoadRel.Support;

namespace RoadRel.Benchmarks.Guaranteed;

internal sealed class HardNetworksBenchmark : IBenchmark
{
    public string Name => "networks";

    public void Run(BenchmarkRun run)
    {
        run.Line("# Fukuoka as downloaded, and grids");
        run.Line();
        run.Line("Whole `roadrel run` commands, from the files to all layers. A grid's pair is two opposite corners.");
        run.Header(["Network", "Target", .. RunResult.Columns]);
        Row("Fukuoka's roads and census", "20 s, 1 GB", Inputs.Fukuoka);
        Row("The same, `--method monte-carlo`", "20 s, 1 GB", [.. Inputs.Fukuoka, "--method", "monte-carlo"]);
        Row("Fukuoka's census alone, to 1e-3", "120 s", "--roads", Inputs.Data("fukuoka/kasyo40.csv"), "--tolerance", "1e-3");
        using var folder = new ScratchFolder();
        Row("10×10 grid, r = 0.9, exact", "2 s", [.. Grid(10, 0.9), "--tolerance", "0", "--no-importance"]);
        Row("12×12 grid, r = 0.9, to 1e-9", "10 s", [.. Grid(12, 0.9), "--tolerance", "1e-9", "--no-importance"]);
        Row("100×100 grid, r = 0.6", "60 s", Grid(100, 0.6));
        Row("Fukuoka's reference network on `congested`, every tenth link one-way, to 1e-3", "20 s", OneWay());

        void Row(string network, string target, params string[] options) => run.Row([network, target, .. RunResult.Of(run, options).Cells]);

        string[] OneWay()
        {
            var lines = File.ReadLines(PublicData.PathOf("reference/prefectures/40.links.csv"))
                .Select((line, index) => $"{line},{(index == 0 ? "oneway" : index % 10 == 0 ? "1" : "0")}\n");
            return
            [
                "--roads", folder.Write("one-way.csv", string.Concat(lines)), "--oneway-field", "oneway",
                "--reliability-field", "congested", "--places", PublicData.PathOf("reference/prefectures/40.places.csv"),
                "--tolerance", "1e-3",
            ];
        }

        string[] Grid(int side, double reliability)
        {
            var links = Networks.Grid(side, side, reliability).Graph.Links.ToArray()
                .Select(link => $"{link.From},{link.To},{reliability}\n");
            return
            [
                "--roads", folder.Write("links.csv", "from,to,reliability\n" + string.Concat(links)),
                "--pairs", folder.Write("pair.csv", $"origin,destination\n0,{(side * side) - 1}\n"),
            ];
        }
    }
}
