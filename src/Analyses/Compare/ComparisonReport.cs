using RoadRel.Analyses.Results;
using RoadRel.Export.Reports;

namespace RoadRel.Analyses.Compare;

/// <summary>The changes between two runs in words and as a page.</summary>
internal sealed class ComparisonReport(Comparison comparison, ComparisonLayers layers)
{
    public static readonly Phrase Title = new("What changed", "結果の比較");

    private const int LinksShown = 20;

    /// <summary>Network reliability, the pairs and the links, a line each.</summary>
    public IReadOnlyList<Phrase> Findings
    {
        get
        {
            var (old, @new) = (Numerals.Probability(comparison.Old.Network.Value), Numerals.Probability(comparison.New.Network.Value));
            return
            [
                new($"Network reliability: {old} before, {@new} after ({Shift.English})", $"ネットワーク信頼度: {old} → {@new}（{Shift.Japanese}）"),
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
            .KeyFigures(
                new(new("Network reliability before", "変更前のネットワーク信頼度"), Numerals.Percent(old.Value), old.Trust(percent: true)),
                new(new("Network reliability after", "変更後のネットワーク信頼度"), Numerals.Percent(@new.Value), @new.Trust(percent: true)),
                new(new("Pairs that changed", "変化したODペア"), Numerals.Count(comparison.Pairs.Count)))
            .Findings(Findings)
            .Paragraph(new(
                "A pair counts as changed only if its two intervals do not overlap, and a link's importance only if it moved by more than both errors.",
                "ODペアは 2 つの区間が重ならない場合に、リンクの重要度は両方の誤差の和より大きく動いた場合に限り、変化とみなします。"))
            .Map(layers.All.Where(layer => !ReferenceEquals(layer, layers.Pairs)));
        if (layers.LeadingPairs.Subset is [_, ..] pairs)
            page.Heading(layers.LeadingPairs.Title).Table(layers.Pairs.Table, pairs, layers.LeadingPairs);
        if (comparison.Links.Count > 0)
        {
            var columns = layers.Links.Table.Select(
                "name", "id", "change", "reliability_old", "reliability_new", "importance_old", "importance_new");
            page.Heading(new("Roads that changed most", "変化の大きい道路")).Table(columns, layers.Links.ShownRows.Take(LinksShown), layers.Links);
        }

        page.Write(folder);
    }
}
