using RoadRel.Analyses.Settings;
using RoadRel.Reliability.Classical.Fuzzy;
using RoadRel.Studies;

namespace RoadRel.Analyses.Methods;

/// <summary>The options that make link reliabilities fuzzy: one spread, or a field for either end.</summary>
internal static class FuzzySettings
{
    // Two figures that are equal in a file may differ in their last digits once they are shared among pieces of road.
    private const double Slack = 1e-9;

    public static Setting<Func<double, double>?> Spread { get; } = new("fuzzy-spread", "S", new(
        "How far each link's reliability may be off: 0.05 means ±0.05, and 20% means ±20% of its chance of failing. Writes fuzzy.csv.",
        "各リンクの信頼度のあいまいさの幅。0.05 なら ±0.05、20% なら不通確率の ±20%。fuzzy.csv を書き出します。"), null, ReadSpread);

    public static Setting<string?> LowField { get; } = Setting.Text("fuzzy-low-field", "FIELD", new(
        "The attribute that holds the lowest plausible reliability. Writes fuzzy.csv.", "考えられる最も低い信頼度を表す属性。fuzzy.csv を書き出します。"));

    public static Setting<string?> HighField { get; } = Setting.Text("fuzzy-high-field", "FIELD", new(
        "The attribute that holds the highest plausible reliability. Writes fuzzy.csv.", "考えられる最も高い信頼度を表す属性。fuzzy.csv を書き出します。"));

    public static IReadOnlyList<Setting> All { get; } = [Spread, LowField, HighField];

    /// <summary>The fields that the roads must be loaded with.</summary>
    public static IReadOnlyList<string> Fields(SettingValues settings)
    {
        string[] fields = [.. new[] { LowField, HighField }.Select(settings.Get).OfType<string>()];
        return fields.Length > 0 && settings.Find(Spread) is { } spread
            ? throw spread.Error(new(
                $"cannot be combined with {LowField.Flag} or {HighField.Flag}. Give either the spread or the fields.",
                $"は {LowField.Flag} や {HighField.Flag} と同時には指定できません。どちらか一方にしてください。"))
            : fields;
    }

    /// <summary>The ends of every link's reliability; null if none of the options is given.</summary>
    public static FuzzyLinks? Links(SettingValues settings, Study study, PosedScenario posed)
    {
        if (All.FirstOrDefault(settings.IsGiven) is { } given && (!posed.IsClassical || posed.Scenario.Hazard is not null))
        {
            throw !posed.IsClassical ? posed.Refusal(given.Flag) : settings.Find(given)!.Error(new(
                "cannot be combined with a hazard, whose uncertainty is told by --sigma-between and --sigma-within, or by --events.",
                "はハザードと同時には指定できません。ハザードの不確かさは --sigma-between、--sigma-within、--events で表します。"));
        }

        var peaks = posed.Question.Problem.Reliabilities;
        double[] End(Setting<string?> setting, int side)
        {
            var ends = (double[])peaks.Clone();
            foreach (var (link, end) in settings.Get(setting) is { } field ? study.Attributes.Reliability(field).Index() : [])
                ends[link] = study.Scenario.IsOpen(link) ? end : 0;
            foreach (var (link, end, peak) in study.Scenario.Network.Links.Zip(ends, peaks)
                .Where(link => side * (link.Third - link.Second) > Slack))
            {
                throw settings.Find(setting)!.Error(new(
                    $"gives link {link.Id} {end:G6}, {(side < 0 ? "above" : "below")} its reliability of {peak:G6}. "
                    + "Every road needs low ≤ reliability ≤ high.",
                    $"によるリンク {link.Id} の値 {end:G6} が、信頼度 {peak:G6} を{(side < 0 ? "上" : "下")}回っています。下端 ≤ 信頼度 ≤ 上端 にしてください。"));
            }

            return ends;
        }

        return settings.Get(Spread) is { } spread ? FuzzyLinks.Around(peaks, spread)
            : All.Any(settings.IsGiven) ? new(End(LowField, -1), End(HighField, 1))
            : null;
    }

    private static Func<double, double> ReadSpread(GivenValue given)
    {
        if (given.Text is not [.. var number, '%' or '％'])
        {
            var spread = Allowed.Probability.Number(given);
            return _ => spread;
        }

        var share = Allowed.Between(0, 100).Number(given with { Texts = [number] }) / 100;
        return reliability => share * (1 - reliability);
    }
}
