using System.Collections.Concurrent;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Running;
using RoadRel.Reliability.Auto;
using RoadRel.Reliability.Classical.BooleanBounds;
using RoadRel.Reliability.Classical.Detours;
using RoadRel.Reliability.Classical.EsaryProschan;
using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Reliability.Classical.Restricted;
using RoadRel.Reliability.Guaranteed;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Reliability.Within;
using RoadRel.Studies;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;

namespace RoadRel.Analyses.Explain;

/// <summary>Ranks the paths and cuts of a study's only pair, and solves it by every method.</summary>
internal sealed class Explainer
{
    private const int UsualCount = 100;

    // Beyond this a thousand paths and cuts are no more complete than a hundred.
    private const int MostLinksListed = 40;

    // About five seconds: a proof that is only there to be compared should not take minutes.
    private const double ProofWork = 1e8;

    private static readonly Phrase GaveUp = new(
        "The search for cuts stopped early, because further ones were too hard to find.",
        "それ以上のカットを見つけるのが難しいため、探索を打ち切りました。");

    private readonly AnalysisContext context;
    private readonly Inquiry inquiry;
    private readonly Study study;
    private readonly SolveOptions options;
    private readonly Problem whole, open;
    private readonly int[] openLinks;
    private readonly SetChoice choice;

    public Explainer(AnalysisContext context, Inquiry inquiry)
    {
        (this.context, this.inquiry, study, whole) = (context, inquiry, inquiry.Study, inquiry.Question.Problem);
        options = MethodCatalog.Options(context.Settings, null, context.Cancellation) with { Importance = false };
        choice = MethodSettings.SetChoice(context.Settings);
        choice = choice with { Paths = choice.Paths ?? UsualCount, Cuts = choice.Cuts ?? UsualCount };

        // A cut should name only the roads that count and have yet to close.
        var pair = whole.Pairs[0];
        var counted = context.Get(MethodSettings.Detour) is { } ratio
            ? DetourMethod.Within(whole.Graph, pair, ratio).Links
            : Enumerable.Range(0, whole.Graph.LinkCount);
        var part = new Subgraph(whole.Graph, counted.Where(link => whole.Reliabilities[link] > 0), [pair.Origin, pair.Destination]);
        (open, openLinks) = (new(part.Graph, part.Keep(whole.Reliabilities), [part.PairOf(pair)]), part.Links);
    }

    public Explanation Explain()
    {
        var progress = context.Stage(new("Computing reliability", "信頼度を計算"));
        var answer = inquiry.Solve(context.Settings, options with { Progress = progress }, losses: false).Solution;
        foreach (var warning in answer.Warnings)
            context.Warn(warning);

        context.Stage(new("Finding routes and cuts", "経路とカットを探索"));
        if (inquiry.Limit is not null)
        {
            var timely = new TimelySets(inquiry.Question.Trips, whole.Reliabilities);
            var (routes, closures) = (timely.Paths(choice.Paths!.Value), timely.Cuts(choice.Cuts!.Value));
            if (!closures.IsComplete && closures.Sets.Count < choice.Cuts)
                context.Warn(GaveUp);
            return WithoutOtherMethods(answer, new(routes.Sets, routes.IsComplete), new(closures.Sets, closures.IsComplete));
        }

        var sets = PairSets.Of(open, open.Pairs[0], choice, UsualCount);
        var (paths, cuts) = (Routes(sets), Ranked(sets.Cuts, sets.Cuts.IsComplete));
        if (sets.Cuts.GaveUp)
            context.Warn(GaveUp);
        return inquiry.IsClassical
            ? new(inquiry, answer, EveryMethod(answer), paths, cuts, Convergence.Of(sets, context.Cancellation))
            : WithoutOtherMethods(answer, paths, cuts);
    }

    private Ranking Routes(PairSets sets)
    {
        if (study.Hazard is null || choice is not { Order: SetOrder.Probability, Rule: SelectionRule.First })
            return Ranked(sets.Paths, sets.Paths.IsComplete);
        var (routes, isComplete) = RiskyPaths.Of(sets.Graph, sets.Reliabilities, sets.Pair, choice.Paths!.Value);
        return Ranked(routes, isComplete);
    }

    // The stubs at zones are no roads.
    private Ranking Ranked(IEnumerable<LinkSet> sets, bool isComplete) => new(
        [.. sets.Select(set => set with { Links = [.. set.Links.Select(link => openLinks[link]).Where(IsRoad)] })], isComplete);

    private bool IsRoad(int link) => link < study.Ratings.Count;

    private Explanation WithoutOtherMethods(Solution answer, Ranking paths, Ranking cuts) =>
        new(inquiry, answer, [answer], Together(paths, areCuts: false), Together(cuts, areCuts: true), []);

    // The sets were found by their links' own chances, and are weighed again by how those fail together.
    private Ranking Together(Ranking ranking, bool areCuts)
    {
        if (!inquiry.IsCorrelated || ranking.Sets.Count == 0)
            return ranking;
        var chances = SetChances.Of(inquiry.Disaster, [.. ranking.Sets.Select(set => set.Links)], areCuts, options);
        var sets = ranking.Sets.Zip(chances, (set, chance) => set with { Probability = chance });
        return ranking with { Sets = [.. choice.Order == SetOrder.Probability ? sets.OrderByDescending(set => set.Probability) : sets] };
    }

    private Solution[] EveryMethod(Solution answer)
    {
        var progress = context.Stage(new("Comparing the methods", "計算手法を比較"));
        string[] names = [.. MethodCatalog.Names.Where(name => name != AutoMethod.Name)];
        var (solutions, done) = (new Solution[names.Length], 0);

        // From the end, where the slowest stand, so that none is left to run alone.
        Parallel.ForEach(Partitioner.Create(names.Index().Reverse().ToArray(), loadBalance: true), context.Parallel, method =>
        {
            solutions[method.Index] = method.Item == answer.Method ? answer : Solve(method.Item);
            progress.Report((double)Interlocked.Increment(ref done) / names.Length);
        });
        return solutions;
    }

    // The length of the lists is the user's choice for the tables, and far too great for restricted sampling.
    private Solution Solve(string name) => name switch
    {
        GuaranteedMethod.Name => new GuaranteedMethod(ProofWork).Solve(open, options),
        BooleanMethod.Name => new BooleanMethod(choice).Solve(open, options),
        RestrictedMethod.Name => new RestrictedMethod(choice with { Paths = null, Cuts = null })
            .Solve(open, options with { Samples = 1 + (options.Samples / 10) }),
        EsaryProschanMethod.Name when open.Graph.LinkCount > MostLinksListed => new EsaryProschanMethod(choice).Solve(open, options),
        _ => MethodCatalog.Method(context.Settings.With(MethodSettings.Method, name), study).Solve(whole, options),
    };
}
