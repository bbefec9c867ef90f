namespace RoadRel.Pipeline.Inputs.Roads;

/// <summary>What is kept of the features or rows that the roads were read from.</summary>
internal sealed class RoadFeatures
{
    private readonly Dictionary<string, List<double>> numbers = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<double> lengthsKm = [];

    public void Add(double lengthKm) => lengthsKm.Add(lengthKm);

    /// <summary>A kept field's value for each feature, NaN where blank.</summary>
    public IReadOnlyList<double>? Numbers(string field) => numbers.GetValueOrDefault(field);

    /// <summary>The share of a feature that a piece of it makes up.</summary>
    public double ShareOf(int feature, double km) => lengthsKm[feature] > 0 ? km / lengthsKm[feature] : 1;

    public void RequireProbabilities(string field)
    {
        if (Numbers(field)?.Any(value => value > 1) == true)
            throw new InputException($"{field} must be from 0 to 1.", $"{field} は 0 以上 1 以下にしてください。");
    }
}
