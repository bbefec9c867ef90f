namespace RoadRel.Pipeline.Tests.Methods;

public sealed class FuzzyTests : IDisposable
{
    private static readonly double[] Peaks = [0.9, 0.8, 0.7, 0.6, 0.5];

    private readonly ScratchFolder folder = new();

    public static TheoryData<string[], double[], double[]> Ends => new()
    {
        { ["--fuzzy-spread", "0.15"], [0.75, 0.65, 0.55, 0.45, 0.35], [1, 0.95, 0.85, 0.75, 0.65] },
        { ["--fuzzy-spread", "50%"], [0.85, 0.7, 0.55, 0.4, 0.25], [0.95, 0.9, 0.85, 0.8, 0.75] },
        { ["--fuzzy-low-field", "low", "--fuzzy-high-field", "high"], [0.8, 0.5, 0.7, 0.6, 0], [0.95, 0.8, 0.9, 0.6, 1] },
        { ["--fuzzy-low-field", "low"], [0.8, 0.5, 0.7, 0.6, 0], Peaks },
    };

    private string[] Bridge =>
    [
        "--roads",
        folder.Write(
            "bridge.csv", "id,from,to,reliability,low,high\n1,A,u,.9,.8,.95\n2,u,B,.8,.5,.8\n3,A,v,.7,,.9\n4,v,B,.6,.6,\n5,u,v,.5,0,1\n"),
        "--pairs",
        folder.Write("pairs.csv", "origin,destination\nu,v\nA,B\n"),
    ];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Ends))]
    public void Each_level_is_brute_force_at_the_ends_of_the_links(string[] flags, double[] low, double[] high)
    {
        static double At(double alpha, double[] ends) =>
            BruteForce.Solve(Networks.Bridge([.. ends.Zip(Peaks, (end, peak) => ((1 - alpha) * end) + (alpha * peak))])).Network;

        using var result = Command.Run("run", [.. Bridge, .. flags]);

        var curve = result.Csv("fuzzy.csv").FindAll(row => row["origin"] == "A");
        Assert.Equal(Enumerable.Range(0, 11).Select(step => step / 10.0), curve.Select(row => row.Number("alpha")));
        Assert.All(curve, row => Assert.Equal(At(row.Number("alpha"), low), row.Number("low"), 1e-12));
        Assert.All(curve, row => Assert.Equal(At(row.Number("alpha"), high), row.Number("high"), 1e-12));
        Assert.Equal(result.Summary["network_reliability"]!.ToJsonString(), result.Summary["fuzzy"]![10]!["low"]!.ToJsonString());
        Assert.Contains("fuzzy.csv holds all", File.ReadAllText(result.PathOf("report.html")));
    }

    [Theory]
    [InlineData("--fuzzy-spread", "0.4")]
    [InlineData("--fuzzy-high-field", "high")]
    public void A_closed_link_stays_closed(string flag, string value)
    {
        using var result = Command.Run("run", [.. Bridge, "--close", "1,3", flag, value]);

        Assert.Equal(new double[11], result.Csv("fuzzy.csv").Where(row => row["origin"] == "A").Select(row => row.Number("high")));
    }

    [Theory]
    [InlineData("gives link 1 0.95, above its reliability of 0.9", "--fuzzy-low-field", "high")]
    [InlineData("cannot be combined", "--fuzzy-low-field", "low", "--fuzzy-spread", "0.1")]
    [InlineData("from 0 to 1,", "--fuzzy-spread", "20")]
    [InlineData("least", "--fuzzy-low-field", "least")]
    public void Ends_that_make_no_sense_are_refused(string words, params string[] flags) =>
        Assert.Contains(words, Command.Error("run", [.. Bridge, .. flags]));
}
