using RoadRel.Analyses.Settings;
using RoadRel.Reliability.Auto;
using RoadRel.Reliability.Classical.Average;
using RoadRel.Reliability.Classical.BlockGrid;
using RoadRel.Reliability.Classical.Blocks;
using RoadRel.Reliability.Classical.BooleanBounds;
using RoadRel.Reliability.Classical.Bundling;
using RoadRel.Reliability.Classical.Detours;
using RoadRel.Reliability.Classical.EsaryProschan;
using RoadRel.Reliability.Classical.Intersection;
using RoadRel.Reliability.Classical.PathCutNetwork;
using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Reliability.Classical.Restricted;
using RoadRel.Reliability.Guaranteed;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Studies;
using RoadRel.Topology.Graphs;

namespace RoadRel.Analyses.Methods;

/// <summary>Every value of <c>--method</c>, and the way from settings to a method and its options.</summary>
internal static class MethodCatalog
{
    // The first is the default.
    private static readonly (string Name, Func<Ingredients, IMethod> Make)[] Entries =
    [
        (AutoMethod.Name, _ => new AutoMethod()),
        (GuaranteedMethod.Name, _ => new GuaranteedMethod()),
        (MonteCarloMethod.Name, _ => new MonteCarloMethod()),
        (RestrictedMethod.Name, given => new RestrictedMethod(given.Sets)),
        (BooleanMethod.Name, given => new BooleanMethod(given.Sets)),
        (IntersectionMethod.Name, given => new IntersectionMethod(given.Sets, given.StraightBelow)),
        (AverageMethod.Name, given => new AverageMethod(given.Sets)),
        (EsaryProschanMethod.Name, given => new EsaryProschanMethod(given.Sets)),
        (BundlingMethod.Name, given => new BundlingMethod(given.Local, given.Blocks)),
        (PathCutNetworkMethod.Name, given => new PathCutNetworkMethod(given.Local, given.Blocks)),
        (BlockGridMethod.Name, given => new BlockGridMethod(given.Local, given.Blocks)),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. Entries.Select(entry => entry.Name)];

    /// <summary>The method that the settings name, within their detour limit if they have one.</summary>
    public static IMethod Method(SettingValues settings, Study study)
    {
        var (name, areas) = (settings.Get(MethodSettings.Method), BlockAreas.Of(settings, study.Network));
        return settings.Get(MethodSettings.Detour) is { } ratio
            ? new DetourMethod(
                nodes => Make(name, new(settings, areas is null ? null : Array.ConvertAll(nodes, node => areas[node]))), ratio)
            : Make(name, new(settings, areas));
    }

    public static SolveOptions Options(SettingValues settings, IProgress<double>? progress, CancellationToken cancellation) => new()
    {
        Tolerance = settings.Get(MethodSettings.Tolerance),
        Samples = settings.Get(MethodSettings.Samples),
        Seed = (ulong)settings.Get(MethodSettings.Seed),
        Threads = settings.Get(CommonSettings.Threads),
        Importance = !settings.Get(MethodSettings.NoImportance),
        Progress = progress,
        Cancellation = cancellation,
    };

    private static IMethod Make(string name, Ingredients given) => Entries.Single(entry => entry.Name == name).Make(given);

    /// <summary>The settings, and the polygon that each node lies in if blocks were given.</summary>
    private sealed record Ingredients(SettingValues Settings, int[]? Areas)
    {
        public SetChoice Sets => MethodSettings.SetChoice(Settings);

        public double StraightBelow => Settings.Get(MethodSettings.Extrapolate) ? IntersectionMethod.UsualSlope : 0;

        /// <summary>Solves the small networks of the block methods.</summary>
        public IMethod Local => Make(AutoMethod.Name, this);

        public Func<Graph, Partition> Blocks =>
            graph => Areas is null ? Partition.Automatic(graph, (int?)Settings.Get(MethodSettings.BlockCount)) : new(graph, Areas);
    }
}
