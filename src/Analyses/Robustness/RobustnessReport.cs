using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Export.Charts;
using RoadRel.Export.Reports;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Robustness;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Robustness;

/// <summary>The stable-connectedness curve as a table, in words and as a page.</summary>
internal sealed class RobustnessReport(StableConnectedness curve, CurveFit? fit)
{
    private const int PointsDrawn = 400;

    // The extremes of the 47 prefectures in table 1 of Oyama and Morohosi.
    private static readonly Published PublishedP = new(0.33, new("Shimane", "島根県"), 0.62, new("Osaka", "大阪府"));
    private static readonly Published PublishedQ = new(2.43, new("Fukui", "福井県"), 4.56, new("Hokkaido", "北海道"));

    private readonly int links = curve.Points.Count - 1;

    public static Axis Removed { get; } = new(new("Links removed", "取り除いたリンクの割合"), 0, 1) { Percent = true };

    public static Axis Connected { get; } = new(new("Pairs still connected", "つながっているペアの割合"), 0, 1) { Percent = true };

    public static Phrase Meaning { get; } = new(
        "Two fitted parameters sum up a curve. With a larger p the network holds together longer; "
        + "with a larger q it then falls apart faster.",
        "曲線は 2 つのパラメータで要約できます。p が大きいほど連結が長く保たれ、q が大きいほどその後の分断が急です。");

    public static Axis P { get; } = new(new("Holding together (p)", "連結の保たれやすさ（p）"));

    public static Axis Q { get; } = new(new("Steepness (q)", "分断の急さ（q）"));

    /// <summary>What a reader needs to judge p and q.</summary>
    public static Phrase PublishedRange { get; } = new(
        $"For the road networks of Japan's 47 prefectures, Oyama and Morohosi found p {PublishedP.Span.English}, "
        + $"and q {PublishedQ.Span.English}. Both depend on which roads are included, so compare like with like.",
        $"大山・諸星による 47 都道府県の道路網の値は、p が {PublishedP.Span.Japanese}、q が {PublishedQ.Span.Japanese}です。"
        + "どちらも対象とする道路の範囲で変わるため、同じ条件の道路網どうしで比べてください。");

    /// <summary>What was taken, left out or assumed in building the study.</summary>
    public IReadOnlyList<Phrase> Remarks { get; init; } = [];

    /// <summary>The table of <c>curve.csv</c>.</summary>
    public Table Curve => StableConnectedness.Levels.Index().Aggregate(
            Table.Numbered(curve.Points.Count)
                .Integer("removed", new("Links removed", "取り除いたリンク数"), removed => removed)
                .Probability("fraction", Removed.Title, Fraction)
                .Probability("mean", new("Mean", "平均"), removed => curve.Points[removed].Mean)
                .Probability("min", new("Least", "最小"), removed => curve.Points[removed].Least)
                .Probability("max", new("Greatest", "最大"), removed => curve.Points[removed].Greatest),
            (table, level) => table.Probability(
                FormattableString.Invariant($"q{100 * level.Item:00}"), Phrase.Verbatim(Numerals.Percent(level.Item)),
                removed => curve.Points[removed].Quantiles[level.Index]))
        .Probability("fit", new("Fit", "近似曲線"), removed => fit?.At(Fraction(removed)!.Value));

    public IEnumerable<Phrase> Findings
    {
        get
        {
            var (half, all) = (Numerals.Percent(Halfway), Numerals.Count(links));
            yield return new(
                $"On average, half of the pairs of junctions are cut apart once {half} of the {all} links are removed at random.",
                $"全 {all} リンクのうち {half} を無作為に取り除くと、平均して交差点ペアの半数が分断されます。");
            yield return fit is null
                ? new("The network is too small to fit p and q.", "ネットワークが小さすぎるため、p と q は求められません。")
                : Phrase.Verbatim(FormattableString.Invariant($"p = {fit.P:0.000}, q = {fit.Q:0.000}, R² = {fit.R2:0.0000}"));
            yield return curve.Orders is { } orders
                ? new($"Sampled from {Numerals.Count(orders)} random orders of removal.", $"{Numerals.Count(orders)} 通りの無作為な順序による標本推定です。")
                : new("Exact: every set of links was tried.", "リンクの全組合せを調べた厳密値です。");
        }
    }

    public required Scenario Scenario { get; init; }

    private double Halfway => (double)curve.Points.TakeWhile(point => point.Mean > 0.5).Count() / links;

    public void Write(string folder, Language language, IEnumerable<Phrase> warnings, JsonObject options) =>
        new Report(new("Stable connectedness", "安定連結性"), language)
            .Premise(new Phrase(
                "Here a link fails by being picked at random and removed, each as likely as any other, whatever its length or traffic.",
                "ここでの「支障」は、延長や交通量にかかわらず、どのリンクも同じ確率で無作為に選んで取り除くことです。").WithClosures(Scenario))
            .KeyFigures(
                new(new("Half the pairs are cut apart at", "半数のペアが分断される除去率"), Numerals.Percent(Halfway),
                    new("of the links removed", "全リンクに対する割合")),
                new(P.Title, fit is null ? "–" : Numerals.Number(fit.P), PublishedP.Note),
                new(Q.Title, fit is null ? "–" : Numerals.Number(fit.Q), PublishedQ.Note))
            .Findings(Findings)
            .Heading(new("The curve", "安定連結関数"))
            .Chart(new(Removed, Connected, [.. Series()]))
            .Paragraph(Meaning)
            .Paragraph(PublishedRange)
            .Closures(Scenario)
            .Heading(new("Method", "計算方法"))
            .Paragraph(new(
                "Links are removed at random, all with the same chance, and the pairs of junctions that stay connected are counted "
                + "as a share of those connected at first (Oyama and Morohosi). Reliabilities, lengths and one-way roads play no part.",
                "どのリンクも同じ確率で無作為に取り除き、つながったままの交差点ペアを、当初つながっていたペアに対する割合で数えます（大山・諸星）。"
                + "信頼度、延長、一方通行は考慮しません。"))
            .List(Remarks)
            .Inputs(warnings, options)
            .Write(folder);

    private double? Fraction(int removed) => (double)removed / links;

    private IEnumerable<Series> Series()
    {
        var step = 1 + (links / PointsDrawn);
        var drawn = curve.Points.Select((point, removed) => (X: (double)removed / links, Point: point))
            .Where((_, removed) => removed % step == 0 || removed == links).ToList();
        yield return Export.Charts.Series.Band(
            new("Least to greatest", "最小～最大"), [.. drawn.Select(at => (at.X, at.Point.Least, at.Point.Greatest))])
            with
        { Colour = Palette.Grey };
        yield return Export.Charts.Series.Band(
            new("Middle 90%", "中央の 90%"), [.. drawn.Select(at => (at.X, at.Point.Quantiles[0], at.Point.Quantiles[^1]))])
            with
        { Colour = Palette.Distinct[0] };
        yield return new(new("Mean", "平均"), [.. drawn.Select(at => (at.X, at.Point.Mean))]) { Colour = Palette.Distinct[0] };
        if (fit is not null)
        {
            yield return new(
                new("Fit", "近似曲線"), [.. drawn.Select(at => (at.X, fit.At(at.X)))], Mark.DashedLine)
            { Colour = Palette.Distinct[1] };
        }
    }

    private sealed record Published(double Least, Phrase LeastIn, double Greatest, Phrase GreatestIn)
    {
        public Phrase Note =>
            new($"Japan's prefectures: {Shown(Least)} to {Shown(Greatest)}", $"47 都道府県の値: {Shown(Least)}～{Shown(Greatest)}");

        public Phrase Span => new(
            $"from {Shown(Least)} ({LeastIn.English}) to {Shown(Greatest)} ({GreatestIn.English})",
            $"{Shown(Least)}（{LeastIn.Japanese}）～{Shown(Greatest)}（{GreatestIn.Japanese}）");

        private static string Shown(double value) => FormattableString.Invariant($"{value:0.00}");
    }
}
