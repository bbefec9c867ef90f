using System.Text.Json.Nodes;
using RoadRel.Analyses.Results;
using RoadRel.Export.Charts;
using RoadRel.Export.Reports;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Classical.Fuzzy;
using RoadRel.Reliability.Solving;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Run;

/// <summary>The membership curves of a run with fuzzy link reliabilities. The levels rise from 0 to 1.</summary>
internal sealed class FuzzyResults(Scenario scenario, IReadOnlyList<FuzzyLevel> levels)
{
    public const string FileName = "fuzzy.csv";
    private const int PairsShown = 3;

    /// <summary>A row for each pair and level.</summary>
    public Table Table
    {
        get
        {
            FuzzyLevel Level(int row) => levels[row % levels.Count];
            Estimate Low(int row) => Level(row).Low.Pairs[row / levels.Count];
            Estimate High(int row) => Level(row).High.Pairs[row / levels.Count];
            Basis Weaker(int row) => Low(row).Basis > High(row).Basis ? Low(row).Basis : High(row).Basis;
            return Table.Numbered(scenario.Pairs.Count * levels.Count)
                .Text("origin", new("Origin", "出発地"), row => scenario.Demand.OriginOf(row / levels.Count).Id)
                .Text("destination", new("Destination", "目的地"), row => scenario.Demand.DestinationIdOf(row / levels.Count))
                .Number("alpha", Membership, row => Level(row).Alpha)
                .Probability("low", new("Low end", "下端"), row => Low(row).Value)
                .Probability("high", new("High end", "上端"), row => High(row).Value)
                .Probability("lower", new("Lower bound", "下限"), row => Weaker(row) == Basis.Heuristic ? null : Low(row).Lower)
                .Probability("upper", new("Upper bound", "上限"), row => Weaker(row) == Basis.Heuristic ? null : High(row).Upper)
                .Text("basis", new("Basis", "根拠"), row => Weaker(row).Name());
        }
    }

    public Phrase Sentence => (Numerals.Probability(levels[0].Low.Network.Value), Numerals.Probability(levels[0].High.Network.Value)) switch
    {
        var (low, high) => new(
            $"With every link at its low end, network reliability is {low}; at its high end, {high}.",
            $"ネットワーク信頼度は、全リンクが下端のとき {low}、上端のとき {high} です。"),
    };

    private static Phrase Membership => new("Membership", "メンバーシップ値");

    /// <summary>The network's own curve.</summary>
    public JsonArray Json(Func<Estimate, JsonNode> json) =>
        [.. levels.Select(
            level => new JsonObject { ["alpha"] = level.Alpha, ["low"] = json(level.Low.Network), ["high"] = json(level.High.Network) })];

    public void AddTo(Report report)
    {
        Series Curve(Phrase label, Func<Solution, Estimate> estimate, Mark mark) => new(
            label,
            [.. levels.Select(level => (estimate(level.Low).Value, level.Alpha)),
                .. levels.Reverse().Select(level => (estimate(level.High).Value, level.Alpha))],
            mark);
        var widest = Enumerable.Range(0, scenario.Pairs.Count)
            .OrderByDescending(pair => levels[0].High.Pairs[pair].Value - levels[0].Low.Pairs[pair].Value).Take(PairsShown)
            .Select(pair => Curve(Phrase.Verbatim(scenario.Demand.LabelOf(pair)), solution => solution.Pairs[pair], Mark.DashedLine));
        report.Heading(new("If the links' figures are only roughly known", "リンク信頼度があいまいな場合"))
            .Paragraph(Sentence + new Phrase(
                $" The higher a curve, the more plausible that reliability. The dashed pairs are the most uncertain; {FileName} holds all.",
                $"曲線が高いほど、その信頼度がもっともらしいことを示します。破線は幅が最も広いODペアです。全ペアは {FileName} にあります。"))
            .Chart(new(
                new(StudyTables.Reliability) { Percent = true },
                new(Membership, 0, 1),
                [Curve(new("Network", "ネットワーク全体"), solution => solution.Network, Mark.Line), .. widest]));
    }
}
