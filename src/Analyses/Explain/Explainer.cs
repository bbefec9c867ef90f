using System.Collections.Concurrent;
using RoadRel.Analyses.Methods;
using RoadRel.Reliability.Classical.BooleanBounds;
using RoadRel.Reliability.Classical.Detours;
using RoadRel.Reliability.Classical.EsaryProschan;
using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Reliability.Classical.Restricted;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Reliability.Within;
using RoadRel.Studies;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;

namespace RoadRel.Analyses.Explain;

/// <summary>Ranks the paths and cuts of a study's only pair, and solves it by every method.</summary>
internal sealed class Explainer
{
    private const int UsualCount = 100;

    // Beyond this a thousand paths and cuts are no more complete than a hundred.
    private const int MostLinksListed = 40;

    private static readonly Phrase GaveUp = new(
        "The search for cuts stopped early, because further ones were too hard to find.",
        "それ以上のカットを見つけるのが難しいため、探索を打ち切りました。");

    private readonly IStudyObserver observer;
    private readonly Study study;
    private readonly ScenarioSolver solver;
    private readonly PosedScenario posed;
    private readonly Scenario scenario;
    private readonly SolveOptions options;
    private readonly Problem whole, open;
    private readonly int[] openLinks;
    private readonly SetChoice choice;

    public Explainer(Study study, ScenarioSolver solver, SolveOptions options, IStudyObserver observer)
    {
        this.study = study;
        this.solver = solver;
        this.options = options with { Importance = false };
        this.observer = observer;
        scenario = study.Scenario;
        posed = solver.Pose(scenario);
        whole = posed.Question.Problem;
        choice = solver.Choice.Sets;
        choice = choice with { Paths = choice.Paths ?? UsualCount, Cuts = choice.Cuts ?? UsualCount };

        // A cut should name only the roads that count and have yet to close.
        var pair = whole.Pairs[0];
        var counted = scenario.Service is DetourLimit { Ratio: var ratio }
            ? DetourMethod.Within(whole.Graph, pair, ratio, scenario.NewLinks.ToHashSet()).Links
            : Enumerable.Range(0, whole.Graph.LinkCount);
        var part = new Subgraph(whole.Graph, counted.Where(link => whole.Reliabilities[link] > 0), [pair.Origin, pair.Destination]);
        (open, openLinks) = (new(part.Graph, part.Keep(whole.Reliabilities), [part.PairOf(pair)]), part.Links);
    }

    public Explanation Explain()
    {
        var progress = observer.Stage(new("Computing reliability", "信頼度を計算"));
        var answer = solver.Solve(scenario, options with { Progress = progress }, losses: false).Solution;
        foreach (var warning in answer.Warnings)
            observer.Warn(warning);

        observer.Stage(new("Finding routes and cuts", "経路とカットを探索"));
        if (scenario.Limit is not null)
        {
            var timely = new TimelySets(posed.Question.Trips, whole.Reliabilities);
            var (routes, closures) = (timely.Paths(choice.Paths!.Value), timely.Cuts(choice.Cuts!.Value));
            if (!closures.IsComplete && closures.Sets.Count < choice.Cuts)
                observer.Warn(GaveUp);
            return WithoutOtherMethods(answer, new(routes.Sets, routes.IsComplete), new(closures.Sets, closures.IsComplete));
        }

        var sets = PairSets.Of(open, open.Pairs[0], choice, UsualCount);
        var (paths, cuts) = (Routes(sets), Ranked(sets.Cuts, sets.Cuts.IsComplete));
        if (sets.Cuts.GaveUp)
            observer.Warn(GaveUp);
        return posed.IsClassical
            ? new(study, posed, answer, EveryMethod(answer), paths, cuts, Convergence.Of(sets, options.Cancellation))
            : WithoutOtherMethods(answer, paths, cuts);
    }

    private Ranking Routes(PairSets sets)
    {
        if (scenario.Hazard is null || choice is not { Order: SetOrder.Probability, Rule: SelectionRule.First })
            return Ranked(sets.Paths, sets.Paths.IsComplete);
        var (routes, isComplete) = RiskyPaths.Of(sets.Graph, sets.Reliabilities, sets.Pair, choice.Paths!.Value);
        return Ranked(routes, isComplete);
    }

    // The stubs at zones are no roads.
    private Ranking Ranked(IEnumerable<LinkSet> sets, bool isComplete) => new(
        [.. sets.Select(set => set with { Links = [.. set.Links.Select(link => openLinks[link]).Where(IsRoad)] })], isComplete);

    private bool IsRoad(int link) => link < scenario.Network.Links.Count;

    private Explanation WithoutOtherMethods(Solution answer, Ranking paths, Ranking cuts) =>
        new(study, posed, answer, [answer], Together(paths, areCuts: false), Together(cuts, areCuts: true), []);

    // The sets were found by their links' own chances, and are weighed again by how those fail together.
    private Ranking Together(Ranking ranking, bool areCuts)
    {
        if (!posed.IsCorrelated || ranking.Sets.Count == 0)
            return ranking;
        var chances = SetChances.Of(posed.Disaster, [.. ranking.Sets.Select(set => set.Links)], areCuts, options);
        var sets = ranking.Sets.Zip(chances, (set, chance) => set with { Probability = chance });
        return ranking with { Sets = [.. choice.Order == SetOrder.Probability ? sets.OrderByDescending(set => set.Probability) : sets] };
    }

    private Solution[] EveryMethod(Solution answer)
    {
        var progress = observer.Stage(new("Comparing the methods", "計算手法を比較"));
        string[] names = [.. MethodCatalog.Names.Where(name => name != Solver.AutoName)];
        var (solutions, done) = (new Solution[names.Length], 0);

        // From the end, where the slowest stand, so that none is left to run alone.
        Parallel.ForEach(Partitioner.Create(names.Index().Reverse().ToArray(), loadBalance: true), options.Parallel, method =>
        {
            solutions[method.Index] = method.Item == answer.Method ? answer : Solve(method.Item);
            progress.Report((double)Interlocked.Increment(ref done) / names.Length);
        });
        return solutions;
    }

    // The length of the lists is the user's choice for the tables, and far too great for restricted sampling.
    private Solution Solve(string name) => name switch
    {
        Solver.ProofName => new Solver(Strategy.Proof) { ProofWork = Budgets.ProofToCompare }.Solve(open, options),
        BooleanMethod.Name => new BooleanMethod(choice).Solve(open, options),
        RestrictedMethod.Name => new RestrictedMethod(choice with { Paths = null, Cuts = null })
            .Solve(open, options with { Samples = 1 + (options.Samples / 10) }),
        EsaryProschanMethod.Name when open.Graph.LinkCount > MostLinksListed => new EsaryProschanMethod(choice).Solve(open, options),
        _ => MethodCatalog.Method(solver.Choice with { Name = name }, scenario.Service, scenario.NewLinks).Solve(whole, options),
    };
}
