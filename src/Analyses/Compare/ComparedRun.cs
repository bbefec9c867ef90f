using System.Text.Json.Nodes;
using RoadRel.Analyses.Saved;
using RoadRel.Reliability.Solving;

namespace RoadRel.Analyses.Compare;

/// <summary>One side of a comparison: all that a result folder of <c>run</c> tells.</summary>
internal sealed class ComparedRun
{
    private readonly ILookup<string, SavedPair> byOrigin;
    private readonly ILookup<string, SavedPair> byDestination;
    private readonly ILookup<string, SavedPlace> byArea;
    private readonly double totalDemand;

    public ComparedRun(string folder)
    {
        Name = Path.GetFileName(folder);
        Run = SavedRuns.Read(folder);
        Pairs = SavedRuns.ReadPairs(folder);
        Summary = SummaryFile.Read(folder)!;
        Batches = BatchFile.Read(folder, Pairs);
        byOrigin = Pairs.ToLookup(pair => pair.Origin);
        byDestination = Pairs.Where(pair => pair.Origin != pair.Destination).ToLookup(pair => pair.Destination);
        byArea = Run.Places.ToLookup(place => place.Area);
        totalDemand = Pairs.Sum(pair => pair.Demand);
    }

    public string Name { get; }

    public SavedRun Run { get; }

    public IReadOnlyList<SavedPair> Pairs { get; }

    public JsonObject Summary { get; }

    public BatchMeans? Batches { get; }

    public bool IsSampled => Run.Network.Basis == Basis.Sampled;

    /// <summary>The value that an option had, as text; null if it was not given.</summary>
    public string? Option(string key) => Summary["options"]?[key]?.ToString();

    public double ShareOf(SavedPair? pair) => pair is null ? 0 : pair.Demand / totalDemand;

    public WeightedPair[] AllPairs() => [.. Pairs.Select(pair => new WeightedPair(pair.Row, pair.Demand))];

    /// <summary>The pairs whose mean is a place's reliability. One without weight has a figure only where it has but one pair.</summary>
    public WeightedPair[] PairsOf(string place)
    {
        SavedPair[] pairs = [.. byOrigin[place], .. byDestination[place]];
        return pairs is [var only]
            ? [new(only.Row)]
            : [.. pairs.Where(pair => pair.Demand > 0).Select(pair => new WeightedPair(pair.Row, pair.Demand))];
    }

    /// <summary>The pairs whose mean is an area's reliability.</summary>
    public WeightedPair[] PairsOfArea(string area) =>
    [
        .. byArea[area].SelectMany(place => byOrigin[place.Id].Concat(byDestination[place.Id]))
            .Where(pair => pair.Demand > 0).Select(pair => new WeightedPair(pair.Row, pair.Demand)),
    ];

    public Estimate MeanOf(WeightedPair[] pairs) => WeightedMean.Of(pairs.Select(term => (Pairs[term.Pair].Estimate, term.Weight)));
}
