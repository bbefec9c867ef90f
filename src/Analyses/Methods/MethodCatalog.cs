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
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Graphs;

namespace RoadRel.Analyses.Methods;

/// <summary>A method by its name, with the options that some methods take.</summary>
internal sealed record MethodChoice(string Name = Solver.AutoName)
{
    public SetChoice Sets { get; init; } = new();

    public bool Extrapolates { get; init; }

    /// <summary>By node: the polygon that it lies in, if blocks were given.</summary>
    public int[]? Blocks { get; init; }

    public int? BlockCount { get; init; }

    /// <summary>Whether fewer samples may be drawn where they are costly. Not so if the user said how many.</summary>
    public bool LimitsWork { get; init; } = true;

    public Partition BlocksOf(Graph graph) => Blocks is null ? Partition.Automatic(graph, BlockCount) : new(graph, Blocks);
}

/// <summary>Every value of <c>--method</c>, with the options that it takes.</summary>
internal static class MethodCatalog
{
    private static readonly string[] Sampling = ["samples", "seed"];
    private static readonly string[] Solving = ["tolerance", .. Sampling];
    private static readonly string[] Sets = ["paths", "cuts", "set-order", "set-rule"];
    private static readonly string[] Blocks = ["blocks", "block-count", .. Solving];

    // The first is the default. The block methods solve their small networks by it.
    private static readonly (string Name, Func<MethodChoice, IMethod> Make, string[] Options)[] Entries =
    [
        (Solver.AutoName, _ => new Solver(), Solving),
        (Solver.ProofName, _ => new Solver(Strategy.Proof), Solving),
        (Solver.SamplesName, _ => new Solver(Strategy.Samples), Sampling),
        (RestrictedMethod.Name, given => new RestrictedMethod(given.Sets), [.. Sets, .. Sampling]),
        (BooleanMethod.Name, given => new BooleanMethod(given.Sets), Sets),
        (IntersectionMethod.Name, given => new IntersectionMethod(given.Sets, given.Extrapolates ? IntersectionMethod.UsualSlope : 0),
            [.. Sets, "extrapolate"]),
        (AverageMethod.Name, given => new AverageMethod(given.Sets), ["paths", "cuts", "set-order"]),
        (EsaryProschanMethod.Name, given => new EsaryProschanMethod(given.Sets), Sets),
        (BundlingMethod.Name, given => new BundlingMethod(Make(new()), given.BlocksOf), Blocks),
        (PathCutNetworkMethod.Name, given => new PathCutNetworkMethod(Make(new()), given.BlocksOf), Blocks),
        (BlockGridMethod.Name, given => new BlockGridMethod(Make(new()), given.BlocksOf), Blocks),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. Entries.Select(entry => entry.Name)];

    /// <summary>The names of the options that only other methods take.</summary>
    public static IEnumerable<string> OptionsUnusedBy(string name) =>
        Entries.SelectMany(entry => entry.Options).Except(Entries.Single(entry => entry.Name == name).Options);

    /// <summary>The method, on each pair's own roads if the rule limits detours.</summary>
    public static IMethod Method(MethodChoice choice, ServiceRule service, IEnumerable<int>? newLinks = null)
    {
        if (service is not DetourLimit limit)
            return Make(choice);
        int[]? BlocksAt(int[] nodes) => choice.Blocks is { } blocks ? Array.ConvertAll(nodes, node => blocks[node]) : null;
        return new DetourMethod(nodes => Make(choice with { Blocks = BlocksAt(nodes) }), limit.Ratio)
        {
            NewLinks = (newLinks ?? []).ToHashSet(),
        };
    }

    private static IMethod Make(MethodChoice choice) => Entries.Single(entry => entry.Name == choice.Name).Make(choice);
}
