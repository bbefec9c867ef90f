using System.Text.Json.Nodes;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Reports;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Solving;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Run;

/// <summary>Events with a rate: the answer for each, and what they cost in a year.</summary>
internal sealed class YearlyResults
{
    public const string FileName = "events.csv";

    private const int Rows = 15;

    private readonly Scenario scenario;
    private readonly EventYear year;
    private readonly List<Outcome> outcomes;

    private YearlyResults(Scenario scenario, EventYear year, IEnumerable<Solution> solutions)
    {
        this.scenario = scenario;
        this.year = year;
        outcomes = [.. year.Events.Zip(solutions, (listed, solution) =>
        {
            var isolation = scenario.Demand.HasFacilities ? new Isolation(scenario, solution) : null;
            return new Outcome(listed, solution.Network, isolation?.Expected, isolation?.Lower, isolation?.Upper);
        })];
    }

    public Table Table => Export.Tables.Table.Of(outcomes)
        .Text("name", new("Event", "イベント"), outcome => outcome.Event.Name)
        .Number("rate", new("Times a year", "年あたりの回数"), outcome => outcome.Rate.Value)
        .Probability("network_reliability", new("Network reliability", "ネットワーク信頼度"), outcome => outcome.Network.Value)
        .Number("expected_isolated", new("Expected to be cut off", "孤立の期待値"), outcome => outcome.Isolated)
        .Probability("lower", new("Lower bound", "下限"), outcome => StudyTables.Bounded(outcome.Network)?.Lower)
        .Probability("upper", new("Upper bound", "上限"), outcome => StudyTables.Bounded(outcome.Network)?.Upper)
        .Text("basis", new("Basis", "根拠"), outcome => outcome.Network.Basis.Name(), Vocabulary.BasisNamed)
        .Number("return_period", new("Return period (years)", "再現期間（年）"), outcome => outcome.Event.ReturnPeriod)
        .Number("days", new("Days closed", "通行止めの日数"), outcome => outcome.Event.Days);

    /// <summary>In person-days; null without facilities or days.</summary>
    public JsonObject? Json => !HasPersonDays ? null : new()
    {
        ["value"] = PersonDays(outcome => outcome.Rate.Value * outcome.Isolated),
        ["lower"] = Basis == Basis.Heuristic ? null : PersonDays(outcome => outcome.Rate.Value * outcome.Lower),
        ["upper"] = Basis == Basis.Heuristic ? null : PersonDays(outcome => outcome.Rate.Value * outcome.Upper),
        ["basis"] = Basis.Name(),
        ["step_lower"] = Steps.Min(),
        ["step_upper"] = Steps.Max(),
    };

    public Phrase Sentence
    {
        get
        {
            var rate = Numerals.Number(year.Rate);
            var often = new Phrase(
                $"The other figures are for the case that an event happens, which it does {rate} times a year.",
                $"ほかの数値は、イベント（年 {rate} 回）が起きた場合の値です。");
            if (!HasPersonDays)
            {
                return often + (scenario.Demand.HasFacilities
                    ? new Phrase(" Nothing says how long closures last, so no yearly loss is given.", "通行止めの日数の指定がないため、年あたりの損失は求めていません。")
                    : new(" A yearly loss needs facilities for people to reach.", "年あたりの損失を求めるには、施設の指定が必要です。"));
            }

            var unit = DayUnit(scenario);
            var value = Numerals.Number(PersonDays(outcome => outcome.Rate.Value * outcome.Isolated));
            var trust = Basis.Trust(
                Numerals.Number(PersonDays(outcome => outcome.Rate.Value * outcome.Lower)),
                Numerals.Number(PersonDays(outcome => outcome.Rate.Value * outcome.Upper)));
            var (least, most) = (Numerals.Number(Steps.Min()), Numerals.Number(Steps.Max()));
            var bracket = least == most ? Phrase.Verbatim("") : new(
                $"Events between the mapped sizes could make that {least} to {most}. ", $"地図のない中間の規模の扱いによって {least}～{most} の幅があります。");
            return new Phrase(
                $"In an average year {value} {unit.English} are spent cut off ({trust.English}). ",
                $"孤立は年平均で延べ {value} {unit.Japanese}です（{trust.Japanese}）。") + bracket + often;
        }
    }

    /// <summary>Null unless a rarer map surely does less harm than a commoner one.</summary>
    public Phrase? Warning
    {
        get
        {
            var maps = outcomes.Where(outcome => outcome.Event.ReturnPeriod is not null).OrderBy(outcome => outcome.Event.ReturnPeriod)
                .ToList();
            foreach (
                var (common, rare) in maps.Zip(maps.Skip(1)).Where(two => Difference.Between(two.First.Network, two.Second.Network).IsRise))
            {
                return new(
                    $"The loss falls as the maps get rarer: '{rare.Event.Name}' does less harm than "
                        + $"'{common.Event.Name}'. Check that the return "
                    + "periods go with their files. Separate events take a rate instead.",
                    $"まれな '{rare.Event.Name}' の損失が '{common.Event.Name}' より小さくなっています。再現期間とファイルの対応を確かめてください。"
                    + "別々のイベントであれば rate を使います。");
            }

            return null;
        }
    }

    private bool HasPersonDays => scenario.Demand.HasFacilities && year.Days is not null;

    private Basis Basis => outcomes.Max(outcome => outcome.Network.Basis);

    private double[] Steps =>
        [PersonDays(outcome => outcome.Rate.InLowerSum * outcome.Isolated),
            PersonDays(outcome => outcome.Rate.InUpperSum * outcome.Isolated)];

    /// <summary>Null unless the events have rates. They share the samples of one run.</summary>
    public static YearlyResults? Of(Scenario scenario, ScenarioSolver solver, Solution whole, SolveOptions options)
    {
        if (EventYear.Of(scenario) is not { } year)
            return null;
        var count = year.Events.Count;
        var samples = Math.Min(options.Samples, Math.Max(BatchMeans.FewestSamples, options.Samples / count));
        Solution Alone(ListedEvent listed, int index) => solver.Solve(
            EventYear.Weighted(scenario, other => ReferenceEquals(other, listed) ? 1 : 0),
            options.Part((double)index / count, (index + 1.0) / count) with { Importance = false, Samples = samples },
            losses: false).Solution;
        return new(scenario, year, count == 1 ? [whole] : year.Events.Select(Alone));
    }

    public static Phrase DayUnit(Scenario scenario) => scenario.Demand.CountsPeople ? new("person-days", "人日") : new("place-days", "地点・日");

    public void AddTo(Report report)
    {
        if (outcomes.Count < 2)
            return;
        var rows = Enumerable.Range(0, outcomes.Count)
            .OrderByDescending(row => outcomes[row].Rate.Value * (1 - outcomes[row].Network.Value));
        var shown =
            Table.Columns.Where(column => column.Name is not ("lower" or "upper") && rows.Any(row => column.Value(row) is not null));
        var count = Math.Min(Rows, outcomes.Count);
        report.Heading(new("Event by event", "イベント別の結果"))
            .Paragraph(new(
                $"The {count} events that weigh most in a year, by their rate times their loss. {FileName} holds all.",
                $"頻度と損失の積が大きい {count} 件です。全件は {FileName} にあります。"))
            .Table(Table.Select(shown.Select(column => column.Name)), rows.Take(Rows));
    }

    private double PersonDays(Func<Outcome, double?> peopleInAYear) =>
        outcomes.Sum(outcome => outcome.Event.Days * peopleInAYear(outcome) ?? 0);

    private sealed record Outcome(ListedEvent Event, Estimate Network, double? Isolated, double? Lower, double? Upper)
    {
        public YearlyRate Rate => Event.Rate!.Value;
    }
}
