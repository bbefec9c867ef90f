namespace RoadRel.Benchmarks;

/// <summary>One measurement. Every class that implements this is found by its name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    /// <summary>The page that <c>--record</c> writes, from the root of the checkout.</summary>
    string Page => $"benchmarks/results/{Name}.md";

    /// <summary>Measures, and writes the figures with their method and target.</summary>
    void Run(BenchmarkRun run);
}
