using RoadRel.Analyses.Disasters;
using RoadRel.Analyses.Results;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Disasters;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Run;

/// <summary>What a run adds with a hazard: the distribution of loss, and what holding each zone open would gain.</summary>
internal sealed class DisasterResults
{
    public DisasterResults(Scenario scenario, RiskSolution answer, Whereabouts whereabouts)
    {
        Losses = answer.Losses is null ? null : new(answer.Losses);
        Gains = answer.Gains;
        Zones =
            new(scenario, Enumerable.Range(0, scenario.Hazard!.Stretches.Count).OrderByDescending(zone => Gains?[zone].Value), whereabouts);
        var ranks = Zones.Table.Rows.Index().ToDictionary(zone => zone.Item, zone => zone.Index + 1L);
        ZoneTable = Zones.Table
            .Number("improvement", new("Gain if held open", "通行を確保した場合の向上"), zone => Gains?[zone].Value, Numerals.Points)
            .Number("lower", new("Lower bound", "下限"), zone => Gains?[zone].Lower, Numerals.Points)
            .Number("upper", new("Upper bound", "上限"), zone => Gains?[zone].Upper, Numerals.Points)
            .Text("basis", new("Basis", "根拠"), zone => Gains?[zone].Basis.Name(), Vocabulary.BasisNamed)
            .Integer("rank", new("Rank", "順位"), zone => Gains is null ? null : ranks[zone]);
    }

    /// <summary>Null where each state sees only some of the trips between areas.</summary>
    public LossResults? Losses { get; }

    /// <summary>By stretch; null without importance.</summary>
    public Estimate[]? Gains { get; }

    public ZoneResults Zones { get; }

    /// <summary>The table of <c>zones.csv</c>, the greatest gain first.</summary>
    public Table<int> ZoneTable { get; }

    /// <summary>The first stretches of that table, as far as they gain anything.</summary>
    public IReadOnlyList<int> Leading(int count) => [.. ZoneTable.Rows.Take(count).TakeWhile(zone => Gains?[zone].Value > 1e-12)];
}
