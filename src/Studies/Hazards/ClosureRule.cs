using RoadRel.Ingest.Grids;
using RoadRel.Studies.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>How the values of one hazard close roads: its fragility with its options, and what kind of hazard that makes it.</summary>
internal sealed class ClosureRule(HazardSource source, Fragility fragility, Footprint map)
{
    // Beyond this many sigmas nothing happens.
    private const double Sigmas = 8;

    private readonly bool isAdditive = map.Measure == HazardMeasure.JmaIntensity || fragility.Name == Fragility.Intensity;
    private readonly bool needsValues = fragility.NeedsValues;
    private readonly bool isThreshold = fragility.Rules.All(rule => rule.Curve.IsThreshold);

    public HazardSource Source => source;

    public Fragility Fragility => fragility;

    /// <summary>The chance that a zone, or a section on a grid, is struck at all.</summary>
    public double Strike { get; } = source.Probability ?? 1;

    /// <summary>Whether it came as shapes, and not as cells or as an attribute.</summary>
    public bool HasShapes { get; } = map.Zones is not null;

    /// <summary>Whether its values are water, which passes under bridges and over tunnels.</summary>
    public bool IsWater { get; } = fragility.Name == Fragility.Flood || source.Fragility == Fragility.Flood
        || (fragility.NeedsValues && map.Measure == HazardMeasure.Depth);

    /// <summary>Whether whatever lies deep enough in it closes. Its polygons are then only the classes of one flood.</summary>
    public bool IsFlood { get; } = fragility.Name == Fragility.Flood || (fragility.NeedsValues && map.Measure != HazardMeasure.JmaIntensity
        && (map.Measure == HazardMeasure.Depth || fragility.Rules.All(rule => rule.Curve.IsThreshold)));

    /// <summary>Whether each polygon is ranked, and bought, as a whole.</summary>
    public bool HasZones => HasShapes && !(IsFlood && IsCertain);

    /// <summary>Whether the map alone tells which roads close.</summary>
    public bool IsCertain => Strike == 1 && isThreshold && !source.IsRandom;

    /// <summary>Whether the links of a zone, or of a section under a random field, share a draw for this curve.</summary>
    public bool SharesDraw(Curve curve) => HasZones
        ? Strike < 1 || !curve.IsRate
        : source.IsRandom && (Strike < 1 || !(curve.IsRate || curve.IsThreshold));

    public Curve CurveOf(RoadFacts road) => fragility.For(road) ?? Curve.Never;

    /// <summary>The chance or the rate at a value, if the hazard strikes.</summary>
    public double Level(Curve curve, double value, double shift)
    {
        // Without a need for values, a polygon acts wherever it lies, and a grid wherever its value is above 0.
        if (!needsValues)
            return HasShapes || value > 0 ? curve.At(value) : 0;
        return double.IsNaN(value) ? 0 : curve.At(shift == 0 ? value : isAdditive ? value + shift : value * Math.Exp(shift));
    }

    /// <summary>Whether a spot can close a road in any event.</summary>
    public bool CanClose(Curve curve, Footprint laid, double[] worst, int spot) => Strike > 0 && (curve.EverFalls
        ? laid.Values.Any(values => Level(curve, values[spot], 0) > 0)
        : Level(curve, worst[spot], Sigmas * (source.SigmaBetween + source.SigmaWithin)) > 0);

    /// <summary>The chance that a value closes an ordinary road, or a kilometre of it.</summary>
    public double ChanceAt(double value)
    {
        double Chance(Curve curve) => curve.IsRate ? 1 - Math.Exp(-Level(curve, value, 0)) : Level(curve, value, 0);
        return Strike * fragility.Rules.Where(rule => (rule.Structure ?? Structure.Road) == Structure.Road)
            .DefaultIfEmpty(fragility.Rules[0]).Max(rule => Chance(rule.Curve));
    }
}
