using System.Text.Json.Nodes;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Saved;
using RoadRel.Export.Reports;
using RoadRel.Reliability.Solving;

namespace RoadRel.Analyses.Compare;

/// <summary>The changes between two runs in words and as a page.</summary>
internal sealed class ComparisonReport(Comparison comparison, ComparisonLayers layers)
{
    public static readonly Phrase Title = new("What changed", "結果の比較");

    private const int LinksShown = 20, PlacesShown = 10, Named = 3;

    /// <summary>Network reliability, the pairs and the links, a line each.</summary>
    public IReadOnlyList<Phrase> Findings
    {
        get
        {
            var old = Numerals.Percent(comparison.Old.Run.Network.Value);
            var @new = Numerals.Percent(comparison.New.Run.Network.Value);
            return
            [
                new($"Network reliability: {old} before, {@new} after ({Shift.English})", $"ネットワーク信頼度: {old} → {@new}（{Shift.Japanese}）"),
                .. Both("expected_isolated", "value", new("Expected number cut off", "孤立の期待値"), Numerals.Number),
                .. Both("lost_share", "p95", new("Share lost on a bad day (one in twenty)", "悪い場合（20 回に 1 回）に途絶する割合"), Numerals.Percent),
                .. ChangedRoads(),
                .. ChangedPlaces(new(" that lose most: ", "低下の大きい"), difference => difference.IsFall),
                .. ChangedPlaces(new(" that gain most: ", "向上の大きい"), difference => difference.IsRise),
                new Phrase("Pairs: ", "ODペア: ") + ComparisonLayers.Tally(comparison.Pairs.Select(pair => pair.Change)),
                new Phrase("Links: ", "リンク: ") + ComparisonLayers.Tally(comparison.Links.Select(link => link.Change)),
            ];
        }
    }

    private Phrase Units => layers.Areas is null ? new("Places", "地点") : new("Areas", "地域");

    private Phrase Shift
    {
        get
        {
            var difference = comparison.Network;
            var trust = difference.Basis.Trust(Outwards(difference.Lower, Math.Floor), Outwards(difference.Upper, Math.Ceiling));
            if (difference.IsRise || difference.IsFall)
                return Phrase.Verbatim(Numerals.Points(difference.Value)) + new Phrase("; ", "、") + trust;
            return comparison.Pairs.Any(pair => pair.Change is Change.Fell or Change.Rose)
                ? new Phrase("some pairs changed, but their mean by too little to tell; ", "変化したODペアはありますが、平均の差は誤差の範囲内です。") + trust
                : new("no difference beyond their intervals", "誤差の範囲を超える差はありません");
        }
    }

    public void Write(string folder, IReadOnlyList<Phrase> warnings, Language language)
    {
        var (old, @new) = (comparison.Old.Run.Network, comparison.New.Run.Network);
        var page = new Report(Title, language, Phrase.Verbatim($"{comparison.Old.Name} → {comparison.New.Name}"))
            .Premise(Meaning(comparison.Old.Summary) == Meaning(comparison.New.Summary)
                ? Meaning(comparison.New.Summary)
                : new Phrase("Before: ", "変更前: ") + Meaning(comparison.Old.Summary)
                    + new Phrase(" After: ", " 変更後: ") + Meaning(comparison.New.Summary))
            .KeyFigures(
                new(new("Network reliability before", "変更前のネットワーク信頼度"), Numerals.Percent(old.Value), old.Trust(percent: true)),
                new(new("Network reliability after", "変更後のネットワーク信頼度"), Numerals.Percent(@new.Value), @new.Trust(percent: true)),
                new(new("Pairs that changed", "変化したODペア"), Numerals.Count(comparison.Pairs.Count)))
            .Findings([.. Findings, .. warnings])
            .Paragraph(new(
                "A pair counts as changed only if the interval of its difference leaves out 0, and a link's importance only if it "
                + "moved by more than both errors.",
                "ODペアは差の区間が 0 を含まない場合に、リンクの重要度は両方の誤差の和より大きく動いた場合に限り、変化とみなします。"))
            .Map(layers.All.Where(layer => !ReferenceEquals(layer, layers.Pairs)));
        if (layers.LeadingPairs.Subset is [_, ..] pairs)
        {
            var units = layers.Areas ?? layers.Places;
            var places = units.Table.Select(
                "name", "reliability_old", "reliability_new", "difference", "difference_lower", "difference_upper");
            page.Heading(new($"{Units.English} that changed most", $"変化の大きい{Units.Japanese}"))
                .Table(places, units.ShownRows.Take(PlacesShown)
                    .Where(row => places["difference"].Value(row) is double and not 0.0), units)
                .Heading(layers.LeadingPairs.Title)
                .Table(layers.Pairs.Table.Select(
                    "origin", "destination", "change", "reliability_old", "reliability_new", "difference", "basis"),
                    pairs, layers.LeadingPairs);
        }

        if (comparison.Links.Count > 0)
        {
            var columns = layers.Links.Table.Select(
                "name", "id", "change", "reliability_old", "reliability_new", "importance_old", "importance_new");
            page.Heading(new("Roads that changed most", "変化の大きい道路")).Table(columns, layers.Links.ShownRows.Take(LinksShown), layers.Links);
        }

        page.Write(folder);
    }

    // A bound is rounded away from the value, to the three digits that are shown.
    private static string Outwards(double bound, Func<double, double> round)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(Math.Abs(bound), 1e-9))) - 2);
        return Numerals.Points(round(bound / unit) * unit);
    }

    // Links of one road read as one.
    private IEnumerable<Phrase> ChangedRoads()
    {
        (Change Change, Phrase Label)[] kinds =
        [
            (Change.Closed, new("Closed: ", "通行止め: ")),
            (Change.Removed, new("Removed: ", "削除: ")),
            (Change.Added, new("Added: ", "追加: ")),
        ];
        return kinds.SelectMany(kind => Listed(kind.Label, [.. comparison.Links.Where(link => link.Change == kind.Change)
            .Select(link => link.Latest.Name is "" ? link.Latest.Id : link.Latest.Name).Distinct()]));
    }

    private IEnumerable<Phrase> ChangedPlaces(Phrase how, Func<Difference, bool> counts) => Listed(
        new($"{Units.English}{how.English}", $"{how.Japanese}{Units.Japanese}: "),
        [
            .. (layers.Areas is null ? comparison.Places : comparison.Areas)
                .Where(place => place.Difference is { } difference && counts(difference))
                .Select(place => $"{place.New.Label} ({Numerals.Points(place.Difference!.Value.Value)})"),
        ]);

    private static IEnumerable<Phrase> Listed(Phrase label, List<string> names)
    {
        var more = Numerals.Count(names.Count - Named);
        var rest = names.Count > Named ? new Phrase($" and {more} more", $" ほか {more} 件") : new("", "");
        var first = new Phrase(string.Join(", ", names.Take(Named)), string.Join("、", names.Take(Named)));
        return names.Count == 0 ? [] : [label + first + rest];
    }

    private static Phrase Meaning(JsonObject summary) => Methods.Meaning.OfFailing(summary["fails_by"]?.ToString())
        + (summary["options"]?["within"] is { } limit
            ? new Phrase($" Trips count within the limit {limit}.", $"時間の上限は {limit} です。")
            : new("", ""));

    private IEnumerable<Phrase> Both(string key, string part, Phrase label, Func<double, string> show) =>
        SavedRuns.Number(comparison.Old.Summary[key], part) is { } old && SavedRuns.Number(comparison.New.Summary[key], part) is { } @new
            ? [label + new Phrase($": {show(old)} before, {show(@new)} after", $": {show(old)} → {show(@new)}")]
            : [];
}
