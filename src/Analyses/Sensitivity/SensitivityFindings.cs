using RoadRel.Analyses.Methods;
using RoadRel.Export.Reports;

namespace RoadRel.Analyses.Sensitivity;

/// <summary>In plain words: how far the headline moves, what moves it most, and what stays near the top throughout.</summary>
internal sealed class SensitivityFindings(SensitivityResults results, IReadOnlyList<Finding> findings)
{
    private readonly bool countsIsolated = results.Headlines.All(headline => headline.Isolated is not null);

    public Phrase Measure => countsIsolated
        ? new($"Expected {Unit.English} cut off", $"孤立の期待値（{Unit.Japanese}）")
        : new("Network reliability", "ネットワーク信頼度");

    /// <summary>The variant whose headline is farthest from the base's.</summary>
    public Headline Farthest => results.Headlines.MaxBy(headline => Math.Abs(ValueOf(headline) - ValueOf(Base)))!;

    private Headline Base => results.Headlines[0];

    private Phrase Unit => Meaning.Counted(results.Study.Scenario);

    private string Least => Show(results.Headlines.Min(ValueOf));

    private string Most => Show(results.Headlines.Max(ValueOf));

    public static Phrase TitleOf(SubjectKind kind) => kind switch
    {
        SubjectKind.Area => new("The weakest areas", "孤立・支障の大きい地域"),
        SubjectKind.Place => new("The weakest places", "孤立・支障の大きい地点"),
        SubjectKind.Road => new("The roads that matter most", "重要な道路"),
        _ => new("The stretches most worth holding open", "通行を確保すべき区間"),
    };

    public IEnumerable<KeyFigure> KeyFigures() =>
    [
        new(Measure, Show(ValueOf(Base)), Variant.Base.Label),
        new(new("Under other assumptions", "前提を変えた場合"), $"{Least} – {Most}",
            new($"over {results.Headlines.Count} variants", $"{results.Headlines.Count} 通りの条件")),
    ];

    public IEnumerable<Phrase> Sentences()
    {
        var given = Show(ValueOf(Base));
        yield return Measure + new Phrase(
            $": {given} as given, and from {Least} to {Most} under the other assumptions tried.",
            $"は基本の条件で {given}、前提を変えると {Least}～{Most} です。");
        if (Show(ValueOf(Farthest)) != given)
        {
            var variant = Farthest.Variant;
            var value = Show(ValueOf(Farthest));
            yield return variant.IsOwn
                ? new($"It moves most in the variant {variant.Name}, to {value}.", $"最も大きく変わるのは条件「{variant.Name}」で、{value} になります。")
                : new($"It hangs most on {variant.Assumption.English}: with “{variant.Label.English}” it is {value}.",
                    $"結果を最も左右するのは{variant.Assumption.Japanese}で、「{variant.Label.Japanese}」では {value} になります。");
        }

        // Among population cells, the areas say it better.
        var hasAreas = findings.Any(finding => finding.Kind == SubjectKind.Area);
        foreach (var kind in findings.GroupBy(finding => finding.Kind).Where(kind => !hasAreas || kind.Key != SubjectKind.Place))
            yield return Holding(kind.Key, [.. kind]);
    }

    private static Phrase Holding(SubjectKind kind, List<Finding> all)
    {
        // Of a dozen towns nearly all are in any top ten, so a third of them is asked for.
        var top = kind is SubjectKind.Area or SubjectKind.Place
            ? Math.Clamp(all.Max(finding => finding.Ranks.Max()) / 3, 1, SensitivityResults.Top)
            : SensitivityResults.Top;
        var among = top == 1 ? new Phrase("first", "1 位") : new($"among the first {top}", $"上位 {top} 以内");
        int Times(Finding finding) => finding.Ranks.Count(rank => rank <= top);
        var most = all.Max(Times);
        var names = all.Where(finding => Times(finding) == most).Take(top).Select(finding => finding.Name).ToList();
        var listed = new Phrase(string.Join("; ", names.Select(name => name.English)), string.Join("、", names.Select(name => name.Japanese)));
        var variants = all[0].Ranks.Count;
        if (most == variants)
        {
            return TitleOf(kind) + new Phrase(
                $", {among.English} in every variant: {listed.English}.", $"のうち、すべての条件で{among.Japanese}に入るのは、{listed.Japanese}です。");
        }

        var none = TitleOf(kind) + new Phrase(
            $": none stays {among.English} in every variant.", $"のうち、すべての条件で{among.Japanese}に入るものはありません。");
        return most * 2 <= variants
            ? none
            : none + new Phrase($" In {most} of {variants}: {listed.English}.", $"{variants} 通りのうち {most} 通りで入るのは、{listed.Japanese}です。");
    }

    private double ValueOf(Headline headline) => countsIsolated ? headline.Isolated!.Value : headline.Network.Value;

    private string Show(double value) => countsIsolated ? Numerals.Number(value) : Numerals.Percent(value);
}
