namespace RoadRel.Studies.Hazards;

/// <summary>Makes a hazard milder or harsher than its own rule says.</summary>
internal static class Severity
{
    /// <summary>Whether a rule gives no chances or rates of its own, so that only the chance of striking can vary.</summary>
    public static bool IsAllOrNothing(this Fragility fragility) => fragility.Rules.All(rule => rule.Curve.IsThreshold);

    /// <summary>The source and the rule with <see cref="HazardSource.Severity"/> and the flood's depth worked in.</summary>
    public static (HazardSource Source, Fragility Fragility) Apply(HazardSource source, Fragility fragility)
    {
        if (fragility.Name == Fragility.Flood && source.FloodMetres != Fragility.FloodMetres)
            fragility = WithCurves(fragility, _ => Curve.Steps(isRate: false, (source.FloodMetres, 1)));
        var factor = source.Severity;
        if (factor == 1)
            return (source, fragility);
        if (source.Probability < 1 || fragility.IsAllOrNothing())
            return (source with { Probability = Math.Min(1, factor * (source.Probability ?? 1)) }, fragility);

        Curve Scaled(Curve curve) =>
            new(curve.IsRate, value => curve.IsRate ? factor * curve.At(value) : Math.Min(1, factor * curve.At(value)))
            {
                EverFalls = curve.EverFalls,
            };
        return (source, WithCurves(fragility, Scaled));
    }

    private static Fragility WithCurves(Fragility fragility, Func<Curve, Curve> change) => fragility with
    {
        Rules = [.. fragility.Rules.Select(rule => rule.Curve == Curve.Never ? rule : rule with { Curve = change(rule.Curve) })],
    };
}
