using MathNet.Numerics.Statistics;

namespace RoadRel.Pipeline.Tests.Robustness;

public sealed class RobustnessTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_small_cases_are_exact()
    {
        using var path = Run("1,2 2,3 3,4");
        var one = path.Csv("curve.csv")[1];
        Assert.Equal([4.0 / 9, 2.0 / 6, 0.5, 0.5], [one.Number("mean"), one.Number("min"), one.Number("q50"), one.Number("max")]);
        using var complete = Run("1,2 1,3 1,4 2,3 2,4 3,4");
        Assert.Equal([1, 1, 1, 0.9, 7.0 / 15, 1.0 / 6, 0], complete.Csv("curve.csv").Select(row => row.Number("mean")));
        Assert.Equal("exact", (string)complete.Summary["basis"]!);
    }

    // Two nodes d links apart on a path stay connected if none of those links is among the k removed.
    [Fact]
    public void A_long_path_is_sampled_near_its_formula_on_any_number_of_threads()
    {
        const int M = 40;
        var links = string.Join(' ', Enumerable.Range(0, M).Select(node => $"{node},{node + 1}"));
        using var result = Run(links, "--threads", "3");
        foreach (var row in result.Csv("curve.csv"))
        {
            double Spared(int d) =>
                Enumerable.Range(0, d).Aggregate(1.0, (chance, at) => chance * Math.Max(0, M - row.Number("removed") - at) / (M - at));
            Assert.Equal(Enumerable.Range(1, M).Sum(d => (M + 1 - d) * Spared(d)) / (M * (M + 1) / 2), row.Number("mean"), 0.005);
        }

        using var again = Run(links, "--threads", "1");
        Assert.Equal(result.Hashes(), again.Hashes());
    }

    [Fact]
    public void One_link_has_a_curve_but_no_fit()
    {
        using var result = Run("1,2");
        Assert.Equal([1, 0], result.Csv("curve.csv").Select(row => row.Number("mean")));
        Assert.Null(result.Summary["p"]);
    }

    [Fact]
    public void The_prefectures_follow_the_printed_fits()
    {
        var printed = CsvRow.ReadAll(PublicData.PathOf("reference/prefectures/robustness.csv")).Skip(1).ToList();
        var ours = printed.ConvertAll(row =>
        {
            using var result = Command.Run(
                "robustness", "--roads", PublicData.PathOf($"reference/prefectures/{row["prefecture"]}.links.csv"));
            return result.Summary;
        });
        Assert.Equal(46, ours.Count);
        Assert.All(["p", "q"], name => Assert.InRange(
            Correlation.Spearman(printed.Select(row => row.Number(name)), ours.Select(summary => (double)summary[name]!)), 0.95, 1));
    }

    private CommandResult Run(string links, params string[] flags) =>
        Command.Run("robustness", ["--roads", folder.Write("links.csv", "from,to\n" + links.Replace(' ', '\n')), .. flags]);
}
