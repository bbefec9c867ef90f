using System.Globalization;
using System.Runtime.InteropServices;
using RoadRel.Studies.Census;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Roads;

/// <summary>What a feature or row says about its road. Features that say the same share one of these.</summary>
internal sealed record RoadFacts(string Name, RoadRoute Route, string Class)
{
    public static RoadFacts None { get; } = new("", new(""), "");

    /// <summary>The value of the section field.</summary>
    public string? Section { get; init; }

    public double? Reliability { get; init; }

    /// <summary>Above 0, since a congestion of 0 is missing data.</summary>
    public double? Congestion { get; init; }

    public Structure Structure { get; init; }

    /// <summary>Whether its bridge is built to go under in a flood.</summary>
    public bool IsLowWater { get; init; }

    /// <summary>Whether its bridge or tunnel makes up only a part of it, and the file does not tell which.</summary>
    public bool IsStructureInPart { get; init; }

    /// <summary>Whether it is below <c>tertiary</c>, or the like in its product. A road of an unknown class is not.</summary>
    public bool IsMinor { get; init; }

    /// <summary>What its class, limits and surface say of its speed, where it has OpenStreetMap's tags.</summary>
    public OsmSpeeds? Speeds { get; init; }
}

/// <summary>What is kept of the features or rows that the roads were read from, in the order of reading.</summary>
internal sealed class RoadFeatures
{
    private readonly List<(RoadFacts Facts, string File, long Number, double LengthKm)> features = [];
    private readonly Dictionary<RoadFacts, RoadFacts> distinct = [];
    private readonly Dictionary<string, List<double>> numbers = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, InputException> firstUnreadable = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, InputException> firstAboveOne = new(StringComparer.OrdinalIgnoreCase);

    public int Count => features.Count;

    /// <summary>Where one road stands for several features, which a hazard may meet apart.</summary>
    public DrawnRoads Drawn { get; set; } = new([]);

    public RoadFacts this[int feature] => features[feature].Facts;

    /// <summary>Adds a feature and returns its index.</summary>
    public int Add(RoadFacts facts, string file, long number, double lengthKm)
    {
        features.Add((distinct.TryAdd(facts, facts) ? facts : distinct[facts], file, number, lengthKm));
        foreach (var values in numbers.Values)
            values.Add(double.NaN);
        return features.Count - 1;
    }

    /// <summary>The same features, to which more can be added without changing these.</summary>
    public RoadFeatures Copy()
    {
        var copy = new RoadFeatures { Drawn = Drawn };
        copy.features.AddRange(features);
        foreach (var (field, values) in numbers)
            copy.numbers[field] = [.. values];
        foreach (var (field, error) in firstUnreadable)
            copy.firstUnreadable[field] = error;
        foreach (var (field, error) in firstAboveOne)
            copy.firstAboveOne[field] = error;
        return copy;
    }

    /// <summary>Keeps a number of the feature that was added last, and the error to give should it have to be a probability.</summary>
    public void Keep(string field, double? value, Func<InputException> noProbability)
    {
        if (!numbers.TryGetValue(field, out var values))
            values = numbers[field] = [.. Enumerable.Repeat(double.NaN, Count)];
        values[^1] = value ?? double.NaN;
        if (value > 1 && !firstAboveOne.ContainsKey(field))
            firstAboveOne[field] = noProbability();
    }

    /// <summary>Notes that a value is no number, with the error to give should the field be relied on.</summary>
    public void KeepUnreadable(string field, Func<InputException> error)
    {
        if (!firstUnreadable.ContainsKey(field))
            firstUnreadable[field] = error();
    }

    /// <summary>Takes the features' lengths from the roads as they were joined, so that the shares of each add up to 1.</summary>
    public void Measure(SegmentGraph graph)
    {
        var all = CollectionsMarshal.AsSpan(features);
        for (var segment = 0; segment < graph.Graph.LinkCount; segment++)
        {
            foreach (var feature in graph.StrokesOf(segment) is [var only] ? [only.Feature] : graph.FeaturesOn([segment]))
                all[feature].LengthKm += graph.Graph.Links[segment].Length;
        }
    }

    /// <summary>Such as <c>roads.shp#12</c>.</summary>
    public string LabelOf(int feature) =>
        string.Create(CultureInfo.InvariantCulture, $"{features[feature].File}#{features[feature].Number}");

    /// <summary>A kept field's value for each feature, NaN where blank; null if none has any.</summary>
    public IReadOnlyList<double>? Numbers(string field) => numbers.GetValueOrDefault(field);

    public double LengthKmOf(int feature) => features[feature].LengthKm;

    /// <summary>The share of a feature that a piece of it makes up.</summary>
    public double ShareOf(int feature, double km) => features[feature].LengthKm is > 0 and var whole ? km / whole : 1;

    public void RequireNumbers(string field)
    {
        if (firstUnreadable.TryGetValue(field, out var error))
            throw error;
    }

    public void RequireProbabilities(string field)
    {
        if (firstAboveOne.TryGetValue(field, out var error))
            throw error;
    }

    /// <summary>Orders features by what they say and not by where they stand, with named ones first.</summary>
    public int Compare(int first, int second)
    {
        var (one, other) = (this[first], this[second]);
        int[] orders =
        [
            (one.Name == "").CompareTo(other.Name == ""), string.CompareOrdinal(one.Name, other.Name),
            string.CompareOrdinal(one.Class, other.Class),
            .. numbers.OrderBy(field => field.Key, StringComparer.Ordinal)
                .Select(field => field.Value[second].CompareTo(field.Value[first])),
        ];
        return Array.Find(orders, order => order != 0);
    }
}
