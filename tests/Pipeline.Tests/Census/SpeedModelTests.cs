namespace RoadRel.Pipeline.Tests.Census;

public sealed class SpeedModelTests : IDisposable
{
    private const string Speeds = ",朝夕（混雑時）／上り／旅行速度／合計（ｋｍ／ｈ）,昼間（非混雑時）／上り／旅行速度／合計（ｋｍ／ｈ）,"
        + "朝夕（混雑時）／下り／旅行速度／合計（ｋｍ／ｈ）,昼間（非混雑時）／下り／旅行速度／合計（ｋｍ／ｈ）,朝夕（混雑時）／上り／旅行速度計測・非計測の別";

    // The first two rows share a count, and their worse direction has 0.75 of its off-peak speed. The last has a borrowed speed only.
    private static readonly string[] Rows =
    [
        "40300030010,一般国道３号,8,,5,,0,1,10,,30,40,50,50,1", "40300030020,一般国道３号,5,,5,,0,3,10,,60,60,45,60,1",
        "40300030030,一般国道３号,5,,8,,0,2,20,,5,50,,,2",
    ];

    private readonly SmallPrefecture files = new();

    public void Dispose() => files.Dispose();

    // Φ(ln(1.5 × 0.75) / 0.22) and Φ(ln(2 × 0.75) / 0.3), by Python's statistics.NormalDist.
    [Theory]
    [InlineData(0.703805554733, 1.5, 0.22)]
    [InlineData(0.911740400385, 2, 0.3, "--model-threshold", "2", "--model-cv", "0.3")]
    public void The_worse_direction_rates_a_count_once(double expected, double threshold, double sigma, params string[] flags)
    {
        using var result = Run(flags);
        Assert.Equal(expected, result.Csv("od.csv").Single().Number("reliability"), 1e-9);
        var options = result.Summary["options"]!;
        Assert.Equal(("speed", threshold, sigma),
            ((string)options["model"]!, (double)options["model_threshold"]!, (double)options["model_cv"]!));
    }

    [Fact]
    public void A_borrowed_speed_gives_way_to_the_fit_and_counts_as_imputed()
    {
        using var result = Run();
        var link = result.Csv("links.csv")[2];
        Assert.Equal("imputed", link["source"]);

        // With one measured stretch the fit is that stretch: down, 4 km at 50 and 60 km/h off-peak against 50 and 45 in the peak.
        Assert.Equal(0.808459047294, link.Number("reliability"), 1e-9);
    }

    [Fact]
    public void It_is_refused_without_measured_speeds()
    {
        var lines = files.Lines(SmallPrefecture.Line("\"congestion\":1", (0, 0), (1, 0)));
        Assert.Contains(
            "which 2.csv lacks", Command.Error("run", "--roads", files.Table("40300030010,一般国道３号,8,,8,,0,1,10,1"), "--model", "speed"));
        Assert.Contains("needs the census", Command.Error("run", "--roads", lines, "--model", "speed"));
        Assert.Contains("no meaning", Command.Error("run", "--roads", lines, "--model", "speed", "--congestion-field", "congestion"));
    }

    [Fact]
    public void The_report_scores_the_model_against_the_speeds()
    {
        // Of 20 stretches, 5 are slow. The model gives a chance of 0.5 to 4 of those and to 3 others, and else of 0. So the AUC is
        // (4 × 12 + (4 × 3 + 1 × 12) / 2) / (5 × 15) = 0.8, and the skill 1 − (7 × 0.25 + 1) / (20 × 0.25 × 0.75) = 0.27.
        var rows = Enumerable.Range(0, 20).Select(row =>
            $"4030003{row + 1:000}0,一般国道３号,5,,5,,0,1,{row + 1},{(row is > 0 and < 8 ? "1.62" : "0.5")},{(row < 5 ? 30 : 50)},50,50,50,1");
        using var result = Command.Run("run", "--roads", files.Write("csv", [SmallPrefecture.Header + Speeds, .. rows]), "--pairs", Pair());
        Assert.Matches(@"20 counted stretches.* AUC of 0\.80 .* skill of 0\.27", File.ReadAllText(result.PathOf("report.html")));
    }

    private string Pair() => files.Write("csv", "origin,destination", "40300030010-start,40300030020-end");

    private CommandResult Run(params string[] flags) => Command.Run(
        "run", ["--roads", files.Write("csv", [SmallPrefecture.Header + Speeds, .. Rows]), "--model", "speed", "--pairs", Pair(),
            .. flags]);
}
