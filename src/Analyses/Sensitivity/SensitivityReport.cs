using System.Text.Json.Nodes;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Reports;
using RoadRel.Export.Styles;

namespace RoadRel.Analyses.Sensitivity;

/// <summary>The layers and the page of <c>sensitivity</c>.</summary>
internal sealed class SensitivityReport
{
    private const int Rows = 15;

    private readonly SensitivityResults results;
    private readonly IReadOnlyList<Finding> findings;
    private readonly Language language;
    private readonly Dictionary<SubjectKind, Layer> byKind;

    public SensitivityReport(SensitivityResults results, IReadOnlyList<Finding> findings, Language language)
    {
        this.results = results;
        this.findings = findings;
        this.language = language;
        byKind = findings.GroupBy(finding => finding.Kind).ToDictionary(kind => kind.Key, kind => LayerOf(kind.Key, [.. kind]));
        Layer?[] all =
        [
            byKind.GetValueOrDefault(SubjectKind.Place), byKind.GetValueOrDefault(SubjectKind.Zone),
            byKind.GetValueOrDefault(SubjectKind.Road),
            StudyLayers.Roads(results.Study.Scenario.Network) with { IsBackground = true },
            byKind.GetValueOrDefault(SubjectKind.Area) ?? StudyLayers.Boundaries(results.Study.Boundaries),
        ];
        Layers = [.. all.OfType<Layer>()];
    }

    public static Phrase Title { get; } = new("Which findings hold under other assumptions", "前提を変えても変わらない結果");

    /// <summary>From the top down.</summary>
    public IReadOnlyList<Layer> Layers { get; }

    public void Write(string folder, IEnumerable<Phrase> warnings, JsonObject options)
    {
        var scenario = results.Study.Scenario;
        var words = new SensitivityFindings(results, findings);
        string[] isolated = scenario.Demand.HasFacilities ? ["expected_isolated"] : [];
        var report = new Report(Title, language).Premise(Meaning.Of(scenario)).KeyFigures(words.KeyFigures()).Findings(words.Sentences());
        report.Heading(new("The headline in each variant", "条件ごとの結果"))
            .Paragraph(new(
                "The bounds cover the computation alone. The differences between the rows are the doubt that the assumptions add.",
                "上限と下限は計算の誤差だけを表します。行どうしの差が、前提による不確かさです。"))
            .Table(results.Variants.Select(["name", .. isolated, "network_reliability", "lower", "upper", "basis"]));
        if (scenario.Network.HasCoordinates)
            report.Heading(new("Map", "地図")).Map(Layers);
        foreach (var (kind, layer) in byKind)
        {
            report.Heading(SensitivityFindings.TitleOf(kind));
            if (layer.Table.Count > Rows)
            {
                report.Paragraph(
                    new($"The first {Rows}, as given. findings.csv has more.", $"基本の条件での上位 {Rows} 件です。続きは findings.csv にあります。"));
            }

            var table = layer.Table.Select("rank", "name", "best_rank", "worst_rank", "in_top_ten");
            report.Table(table, Enumerable.Range(0, Math.Min(Rows, table.Count)), layer.HasShapes ? layer : null);
        }

        report.Heading(new("Method and assumptions", "計算方法と前提"))
            .List([
                new("Each variant changes one thing. Changes together, and assumptions that were not tried, may move the answer further.",
                    "各条件では前提を 1 つだけ変えています。複数を同時に変えた場合や、ここで試していない前提では、結果はさらに変わることがあります。"),
                new("A road counts by its most important link, and is found in the other variants by where it lies. "
                    + "Where figures are sampled, neighbours in a ranking may change places by chance.",
                    "道路は最も重要なリンクで代表し、ほかの条件とは位置で対応付けています。標本推定では、近い順位どうしが偶然入れ替わることがあります。"),
                .. Meaning.Assumptions(scenario), .. Meaning.OfData(results.Study),
            ])
            .Inputs(warnings, options).Write(folder);
    }

    private Layer LayerOf(SubjectKind kind, List<Finding> own)
    {
        var symbol = kind switch { SubjectKind.Area => Symbol.Area, SubjectKind.Place => Symbol.Point, _ => Symbol.Line };
        var size = kind switch { SubjectKind.Area => 0.3, SubjectKind.Place => 2.6, SubjectKind.Zone => 2, _ => 1.1 };
        string[] colours = kind switch
        {
            SubjectKind.Road => ["#0b3c7a", "#3f87c2", "#9ecae1", Palette.Grey],
            SubjectKind.Zone => ["#4a1486", "#807dba", "#bcbddc", Palette.Grey],
            _ => ["#b2182b", "#ef8a62", "#fddbc7", "#f0f0f0"],
        };
        var count = results.Headlines.Count;
        var half = (count / 2) + 1;
        StyleClass Times(int look, Phrase label, double least, double limit) =>
            new(label, colours[look], size, Condition.Within("in_top_ten", least, limit));
        Style style = new(symbol, [
            Times(0, new("in the top ten in every variant", "すべての条件で上位 10"), count, double.PositiveInfinity),
            Times(1, new("in most variants", "過半の条件で上位 10"), half, count),
            Times(2, new("in some variants", "一部の条件で上位 10"), 1, half),
            Times(3, new("in none", "上位 10 に入らない"), 0, 1),
        ]);
        var name = kind == SubjectKind.Road ? "findings" : $"findings-{kind.ToString().ToLowerInvariant()}s";
        style = kind == SubjectKind.Area ? style with { IsFilled = true, Labels = ["name"] } : style;
        return new(
            name, SensitivityFindings.TitleOf(kind), SensitivityResults.TableOf(own, language), [.. own.Select(each => each.Shape)], style)
        {
            Hover = ["name", "rank", "best_rank", "worst_rank", "in_top_ten"],
            Credit = results.Study.Scenario.Network.Credit,
        };
    }
}
