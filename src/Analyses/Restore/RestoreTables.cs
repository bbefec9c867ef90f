using RoadRel.Analyses.Results;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Clearing;

namespace RoadRel.Analyses.Restore;

/// <summary>The tables of <c>restore</c>.</summary>
internal sealed class RestoreTables
{
    // With more steps than this, the curve of sampled disasters keeps only so many.
    private const int MostSteps = 1000;

    private readonly Restoration results;

    public RestoreTables(Restoration results)
    {
        this.results = results;
        Schedule = ScheduleTable();
        Recovery = RecoveryTable();
        var scenario = results.Scenario;
        var places = StudyTables.Places(scenario, new double?[scenario.Places.Count]);
        places = new(places.Rows, [.. places.Columns.Where(column => column.Name != "reliability")]);
        Places = WithWaiting(places, results.WaitingOf, results.JoinsRoads);
        if (results.Areas is not { } areas)
            return;
        var waiting = results.Tally.Areas;
        Areas = WithWaiting(areas.Table, area => waiting[area], _ => false)
            .Number("last_day", new("Days until the last is reached", "孤立の解消までの日数"), area => Tidy(waiting[area].LastDay.Average))
            .Number("isolated", new("Cut off at first", "当初の孤立"), area => areas.WeightOf(area) * waiting[area].CutOff.Average);
    }

    /// <summary>Its rows are the numbers of the sites, in the order of the work.</summary>
    public Table<int> Schedule { get; }

    public Table<(double Day, Mean Isolated)> Recovery { get; }

    public Table<int> Places { get; }

    /// <summary>Null if the study has none. An area's days and chances are the means over its people.</summary>
    public Table<int>? Areas { get; }

    private bool IsSampled => results.Plan is null;

    /// <summary>Such as <c>reached_24h</c>.</summary>
    public static string ReachedColumn(int days) => $"reached_{24 * days}h";

    // Sums of decimal days carry binary noise in their last digits.
    private static double? Tidy(double? days) => days is { } value ? Math.Round(value, 9) : null;

    private Table<int> ScheduleTable()
    {
        var tally = results.Tally;
        var sites = results.Sites;
        var crews = results.Plan?.Jobs.ToDictionary(job => job.Site, job => job.Crew + 1) ?? [];
        var turns = results.Order.Where(site => tally.Sites[site].StartDay.Count > 0).Index()
            .ToDictionary(turn => turn.Item, turn => turn.Index + 1);
        var hasLengths = results.Scenario.Network.Links.All(link => link.LengthKm is not null);
        var unit = results.People.Unit;
        var table = Table.Of(results.Order)
            .Integer("order", new("Order", "順番"), site => turns.TryGetValue(site, out var turn) ? turn : null)
            .Text("id", new("Id", "箇所ID"), site => sites[site].Id)
            .Text("name", new("Name", "名称"), site => sites[site].Name)
            .Integer("crew", new("Crew", "班"), site => crews.TryGetValue(site, out var crew) ? crew : null)
            .Number("start_day", IsSampled ? new("Mean start (day)", "平均の着手（日）") : new("Start (day)", "着手（日）"),
                site => Tidy(tally.Sites[site].StartDay.Average))
            .Number("end_day", IsSampled ? new("Mean opening (day)", "平均の開通（日）") : new("Open (day)", "開通（日）"),
                site => Tidy(tally.Sites[site].StartDay.Average + sites[site].Work.Days))
            .Number("reached", new($"Reached ({unit.English})", $"孤立の解消（{unit.Japanese}）"), site => tally.Sites[site].Freed.Average)
            .Number("days", new("Days of work", "作業日数"), site => Tidy(sites[site].Work.Days))
            .Number("length_km", new("Length (km)", "延長（km）"), site => hasLengths ? Math.Round(sites[site].Km, 6) : null)
            .Text("road", new("Road", "路線名"), site =>
                results.Scenario.Network.Links[sites[site].Work.Spans.MaxBy(span => span.Km).Link].Name);
        return results.Scenario.Hazard is null ? table : table
            .Probability("chance", new("Needs work", "啓開が必要な確率"), site => (double)tally.Sites[site].Closed / tally.Disasters)
            .Probability("first", new("Comes first", "最初に着手する確率"), site => (double)tally.Sites[site].First / tally.Disasters);
    }

    private Table<(double Day, Mean Isolated)> RecoveryTable()
    {
        var steps = results.Tally.Recovery();
        if (IsSampled && steps.Count > MostSteps)
        {
            // The last step of each span of days is kept, and those that hold at the targets.
            var span = steps[^1].Day / MostSteps;
            var atTargets = Waiting.TargetDays.Select(day => steps.FindLast(step => step.Day <= day));
            steps = [.. steps.GroupBy(step => Math.Ceiling(step.Day / span)).Select(group => group.Last()).Union(atTargets)
                .OrderBy(step => step.Day)];
        }

        var table = Table.Of(steps)
            .Number("day", new("Day", "日"), step => step.Day)
            .Number("isolated", new("Still cut off", "孤立"), step => step.Isolated.Value);
        return !IsSampled ? table : table
            .Number("lower", new("Lower bound", "下限"), step => step.Isolated.Lower)
            .Number("upper", new("Upper bound", "上限"), step => step.Isolated.Upper);
    }

    // A place that joins the roads but reaches no facility even on a usual day is never reached. Of one far from any road nothing is known.
    private Table<int> WithWaiting(Table<int> table, Func<int, Waiting?> waitingOf, Func<int, bool> isKnown)
    {
        var longest = results.Tally.Everyone.LastDay.Most;
        Mean? Days(int row) => waitingOf(row) is { } waiting ? results.MeanOf(waiting.Days, longest) : null;
        Mean? Reached(int row, int target) =>
            waitingOf(row) is { } waiting ? results.MeanOf(waiting.Reached[target], 1) : isKnown(row) ? default(Mean) : null;

        table = table.Number("days", new("Days until reached", "到達までの日数"), row => Tidy(Days(row)?.Value));
        foreach (var (target, days) in Waiting.TargetDays.Index())
        {
            var alias = new Phrase($"Reached within {24 * days} h", $"{24 * days} 時間以内に到達");
            table = table.Probability(ReachedColumn(days), alias, row => Reached(row, target)?.Value);
        }

        if (!IsSampled)
            return table;
        table = WithBounds(table, "days", Days);
        foreach (var (target, days) in Waiting.TargetDays.Index())
            table = WithBounds(table, ReachedColumn(days), row => Reached(row, target));
        return table;
    }

    private static Table<int> WithBounds(Table<int> table, string column, Func<int, Mean?> mean) => table
        .Number($"{column}_lower", table[column].Alias + new Phrase(", lower bound", "（下限）"), row => mean(row)?.Lower)
        .Number($"{column}_upper", table[column].Alias + new Phrase(", upper bound", "（上限）"), row => mean(row)?.Upper);
}
