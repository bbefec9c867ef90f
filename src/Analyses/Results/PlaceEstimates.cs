using RoadRel.Reliability.Solving;
using RoadRel.Studies.Places;

namespace RoadRel.Analyses.Results;

/// <summary>Each place's figure, from those of its pairs. O(pairs).</summary>
internal static class PlaceEstimates
{
    /// <summary>By place: the mean over its pairs by demand; null if it is in no pair with demand.</summary>
    public static Estimate?[] Of(Demand demand, IReadOnlyList<Estimate> pairs)
    {
        var means = new Estimate?[demand.Places.Count];
        if (demand.HasFacilities)
        {
            // A place has but one pair, and so a figure of its own even without weight.
            foreach (var (pair, estimate) in demand.Pairs.Zip(pairs))
                means[pair.Origin] = estimate;
            return means;
        }

        var pairsOf = new List<int>?[means.Length];
        foreach (var (index, pair) in demand.Pairs.Index().Where(pair => pair.Item.Demand > 0))
        {
            (pairsOf[pair.Origin] ??= []).Add(index);
            if (pair.Destination is { } destination && destination != pair.Origin)
                (pairsOf[destination] ??= []).Add(index);
        }

        for (var place = 0; place < means.Length; place++)
        {
            if (pairsOf[place] is { } own)
                means[place] = WeightedMean.Of(own.Select(pair => (pairs[pair], demand.Pairs[pair].Demand)));
        }

        return means;
    }
}
