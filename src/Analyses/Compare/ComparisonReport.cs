using System.Text.Json.Nodes;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Saved;
using RoadRel.Export.Reports;

namespace RoadRel.Analyses.Compare;

/// <summary>The changes between two runs in words and as a page.</summary>
internal sealed class ComparisonReport(Comparison comparison, ComparisonLayers layers, JsonObject oldSummary, JsonObject newSummary)
{
    public static readonly Phrase Title = new("What changed", "結果の比較");

    private const int LinksShown = 20, PlacesShown = 10;

    /// <summary>Network reliability, the pairs and the links, a line each.</summary>
    public IReadOnlyList<Phrase> Findings
    {
        get
        {
            var (old, @new) = (Numerals.Percent(comparison.Old.Network.Value), Numerals.Percent(comparison.New.Network.Value));
            return
            [
                new($"Network reliability: {old} before, {@new} after ({Shift.English})", $"ネットワーク信頼度: {old} → {@new}（{Shift.Japanese}）"),
                .. Both("expected_isolated", "value", new("Expected number cut off", "孤立の期待値"), Numerals.Number),
                .. Both("lost_share", "p95", new("Share lost on a bad day (one in twenty)", "悪い場合（20 回に 1 回）に途絶する割合"), Numerals.Percent),
                new Phrase("Pairs: ", "ODペア: ") + ComparisonLayers.Tally(comparison.Pairs.Select(pair => pair.Change)),
                new Phrase("Links: ", "リンク: ") + ComparisonLayers.Tally(comparison.Links.Select(link => link.Change)),
            ];
        }
    }

    private Phrase Shift => comparison.Network is null
        ? new("no difference beyond their intervals", "誤差の範囲を超える差はありません")
        : Phrase.Verbatim(Numerals.Points(comparison.New.Network.Value - comparison.Old.Network.Value));

    public void Write(string folder, string oldName, string newName, Language language)
    {
        var (old, @new) = (comparison.Old.Network, comparison.New.Network);
        var page = new Report(Title, language, Phrase.Verbatim($"{oldName} → {newName}"))
            .Premise(Meaning(oldSummary) == Meaning(newSummary)
                ? Meaning(newSummary)
                : new Phrase("Before: ", "変更前: ") + Meaning(oldSummary) + new Phrase(" After: ", " 変更後: ") + Meaning(newSummary))
            .KeyFigures(
                new(new("Network reliability before", "変更前のネットワーク信頼度"), Numerals.Percent(old.Value), old.Trust(percent: true)),
                new(new("Network reliability after", "変更後のネットワーク信頼度"), Numerals.Percent(@new.Value), @new.Trust(percent: true)),
                new(new("Pairs that changed", "変化したODペア"), Numerals.Count(comparison.Pairs.Count)))
            .Findings(Findings)
            .Paragraph(new(
                "A pair counts as changed only if its two intervals do not overlap, and a link's importance only if it "
                + "moved by more than both errors.",
                "ODペアは 2 つの区間が重ならない場合に、リンクの重要度は両方の誤差の和より大きく動いた場合に限り、変化とみなします。"))
            .Map(layers.All.Where(layer => !ReferenceEquals(layer, layers.Pairs)));
        if (layers.LeadingPairs.Subset is [_, ..] pairs)
        {
            var places = layers.Places.Table.Select("name", "reliability_old", "reliability_new", "difference");
            page.Heading(new("Places that changed most", "変化の大きい地点"))
                .Table(places, layers.Places.ShownRows.Take(PlacesShown)
                    .Where(row => places["difference"].Value(row) is double and not 0.0), layers.Places)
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

    private static Phrase Meaning(JsonObject summary) => Methods.Meaning.OfFailing(summary["fails_by"]?.ToString())
        + (summary["options"]?["within"] is { } limit
            ? new Phrase($" Trips count within the limit {limit}.", $"時間の上限は {limit} です。")
            : new("", ""));

    private IEnumerable<Phrase> Both(string key, string part, Phrase label, Func<double, string> show) =>
        (SavedRuns.Number(oldSummary[key], part), SavedRuns.Number(newSummary[key], part)) is ({ } old, { } @new)
            ? [label + new Phrase($": {show(old)} before, {show(@new)} after", $": {show(old)} → {show(@new)}")]
            : [];
}
