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
    private readonly Study study;
    private readonly SolveOptions options;
    private readonly Problem whole, open;
    private readonly int[] openLinks;
    private readonly SetChoice choice;

    public Explainer(AnalysisContext context, Study study)
    {
        (this.context, this.study, whole) = (context, study, study.ToProblem());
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
        context.Stage(new("Finding routes and cuts", "経路とカットを探索"));
        var sets = PairSets.Of(open, open.Pairs[0], choice, UsualCount);
        var (paths, cuts) = (Ranked(sets.Paths), Ranked(sets.Cuts));
        if (sets.Cuts.GaveUp)
            context.Warn(GaveUp);
        var curves = Convergence.Of(sets, context.Cancellation);

        var progress = context.Stage(new("Computing reliability", "信頼度を計算"));
        var answer = MethodCatalog.Method(context.Settings, study).Solve(whole, options with { Progress = progress });
        foreach (var warning in answer.Warnings)
            context.Warn(warning);
        return new(study, answer, EveryMethod(answer), paths, cuts, curves);
    }

    private Ranking Ranked(RankedSets list) =>
        new([.. list.Select(set => set with { Links = Array.ConvertAll(set.Links, link => openLinks[link]) })], list.IsComplete);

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
