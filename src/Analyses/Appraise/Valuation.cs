using RoadRel.Reliability.Solving;
using RoadRel.Studies.Building;
using RoadRel.Studies.Projects;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Appraise;

/// <summary>What projects are ranked and chosen by.</summary>
internal enum Criterion
{
    Gain,
    PersonDays,
    Benefit,
}

/// <summary>What a day and a minute are worth in yen, as far as the user said and the inputs can count them.</summary>
/// <param name="PerDay">Of one person not cut off.</param>
/// <param name="PerMinute">Of one trip.</param>
/// <param name="PresentValueOfOne">Of one yen in each year.</param>
internal sealed record UnitValues(double? PerDay, double? PerMinute, double PresentValueOfOne);

/// <summary>
/// What a set of projects gains over doing nothing. The two savings are yearly, and null where the inputs cannot give them.
/// </summary>
/// <param name="Set">The projects' numbers.</param>
/// <param name="Cost">Of them all.</param>
/// <param name="Gain">In network reliability.</param>
/// <param name="PersonDays">Not spent cut off.</param>
/// <param name="Minutes">Not driven.</param>
/// <param name="Benefit">The present value of those savings that have a value.</param>
internal sealed record Worth(int[] Set, double Cost, Difference Gain, Difference? PersonDays, double? Minutes, double? Benefit);

/// <summary>The same for each pair of the scenario.</summary>
internal sealed record PairGains(Solution Before, Solution After, double[]? PersonDays, double[]? Minutes);

/// <summary>Tells what any set of the projects is worth. It is for one thread.</summary>
internal sealed class Valuation
{
    private readonly ProjectPlans plans;
    private readonly PlanSolver solver;
    private readonly double[] demands;
    private readonly Dictionary<string, Worth> known = [];
    private readonly Dictionary<(bool IsTrial, bool ByDays), Solution> withoutProjects = [];

    public Valuation(ProjectPlans plans, PlanSolver solver, DrivenMinutes? minutes, UnitValues values)
    {
        this.plans = plans;
        this.solver = solver;
        Minutes = minutes;
        Values = values;
        Bare = plans.With([]);
        demands = [.. Bare.Pairs.Select(pair => pair.Demand)];
        Year = EventYear.Of(Bare);
        Criterion = (values.PerDay ?? values.PerMinute) is not null ? Criterion.Benefit
            : CountsPersonDays(Bare) ? Criterion.PersonDays
            : Criterion.Gain;
    }

    /// <summary>With none of the projects.</summary>
    public Scenario Bare { get; }

    public EventYear? Year { get; }

    public DrivenMinutes? Minutes { get; }

    public UnitValues Values { get; }

    public Criterion Criterion { get; }

    public Estimate Today => Before(isTrial: false, byDays: false).Network;

    public static bool CountsPersonDays(Scenario scenario) => scenario.Demand.HasFacilities && EventYear.Of(scenario)?.Days > 0;

    public double ByCriterion(Worth worth) => Criterion switch
    {
        Criterion.Benefit => worth.Benefit!.Value,
        Criterion.PersonDays => worth.PersonDays!.Value.Value,
        _ => worth.Gain.Value,
    };

    /// <summary>The criterion alone, and on fewer samples, for trying many sets.</summary>
    public double Trial(int[] set)
    {
        var chosen = ProjectsOf(set);
        var scenario = plans.With(chosen);
        double Gain(bool byDays) => Solve(scenario, isTrial: true, byDays).Network.Value - Before(isTrial: true, byDays).Network.Value;
        double PersonDays() => Gain(byDays: !Year!.LastAlike) * demands.Sum() * Year.Days!.Value;
        return Math.Max(0, Criterion switch
        {
            Criterion.Benefit => BenefitOf(
                Values.PerDay is null ? null : PersonDays(), Values.PerMinute is null ? null : Minutes!.Saved(chosen, scenario)
                    .Sum())!.Value,
            Criterion.PersonDays => PersonDays(),
            _ => Gain(byDays: false),
        });
    }

    public Worth Of(int[] set)
    {
        var key = string.Join(',', set);
        if (known.TryGetValue(key, out var worth))
            return worth;
        var chosen = ProjectsOf(set);
        var scenario = plans.With(chosen);
        var gain = GainOf(scenario, byDays: false);
        Difference? personDays = null;
        if (CountsPersonDays(Bare))
        {
            var share = Year!.LastAlike ? gain : GainOf(scenario, byDays: true);
            var all = demands.Sum() * Year.Days!.Value;
            personDays = new(all * share.Value, all * share.Lower, all * share.Upper, share.Basis);
        }

        var minutes = Minutes?.Saved(chosen, scenario).Sum();
        return known[key] = new(set, chosen.Sum(project => project.Cost), gain, personDays, minutes, BenefitOf(personDays?.Value, minutes));
    }

    public PairGains ByPair(int[] set)
    {
        var chosen = ProjectsOf(set);
        var scenario = plans.With(chosen);
        var after = Solve(scenario, isTrial: false, byDays: false);
        double[]? personDays = null;
        if (CountsPersonDays(Bare))
        {
            var lasting = Year!.LastAlike ? after : Solve(scenario, isTrial: false, byDays: true);
            var before = Before(isTrial: false, byDays: !Year.LastAlike);
            var days = Year.Days!.Value;
            personDays =
                [.. demands.Select((people, pair) => people * days * Math.Max(0, lasting.Pairs[pair].Value - before.Pairs[pair].Value))];
        }

        return new(Before(isTrial: false, byDays: false), after, personDays, Minutes?.Saved(chosen, scenario));
    }

    public double? BenefitOf(double? personDays, double? minutes) => Criterion != Criterion.Benefit
        ? null
        : Values.PresentValueOfOne * (((Values.PerDay * personDays) ?? 0) + ((Values.PerMinute * minutes) ?? 0));

    private List<RoadProject> ProjectsOf(int[] set) => [.. set.Select(project => plans.Projects[project])];

    // No project lowers a reliability, so a bound below 0 says nothing. Sums taken in another order differ in their last digits.
    private Difference GainOf(Scenario scenario, bool byDays)
    {
        var gain = Difference.OfNetwork(Before(isTrial: false, byDays), Solve(scenario, isTrial: false, byDays), demands);
        var lower = Math.Max(0, gain.Lower);
        return new(lower == 0 && gain.Value < 1e-13 ? 0 : Math.Max(lower, gain.Value), lower, Math.Max(0, gain.Upper), gain.Basis);
    }

    private Solution Before(bool isTrial, bool byDays) => withoutProjects.TryGetValue((isTrial, byDays), out var solution)
        ? solution
        : withoutProjects[(isTrial, byDays)] = Solve(Bare, isTrial, byDays);

    // By days, each event weighs as much as the days of a year that it takes up.
    private Solution Solve(Scenario scenario, bool isTrial, bool byDays) =>
        solver.Solve(byDays ? EventYear.Weighted(scenario, EventYear.DaysOf) : scenario, isTrial);
}
