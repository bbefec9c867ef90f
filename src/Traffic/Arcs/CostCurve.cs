using System.Runtime.CompilerServices;

namespace RoadRel.Traffic.Arcs;

/// <summary>Cost as a convex, rising function of flow: floor + scale × shape(flow / capacity).</summary>
internal readonly struct CostCurve
{
    /// <summary>Shapes with a pole at 1 continue along their tangent from this load, so that every trial flow has a finite cost.</summary>
    public const double Knee = 1 - 1e-6;

    private readonly Shape shape;
    private readonly double floor, scale, perCapacity, power;

    private CostCurve(Shape shape, double floor, double scale = 0, double capacity = 1, double power = 0) =>
        (this.shape, this.floor, this.scale, perCapacity, this.power) = (shape, floor, scale, 1 / capacity, power);

    private enum Shape
    {
        Quartic,
        Power,
        Hyperbola,
        Logarithm,
    }

    public static CostCurve Closed => new(Shape.Quartic, double.PositiveInfinity);

    public bool IsFlat => scale == 0;

    public static CostCurve Of(Arc arc, TrafficModel model)
    {
        var floor = arc.FreeTime + arc.Charge;
        if (double.IsInfinity(arc.Capacity) || arc.Alpha == 0 || arc.FreeTime == 0)
            return new(Shape.Quartic, floor);
        if (arc.Beta == 0)
            return new(Shape.Quartic, floor + (arc.FreeTime * arc.Alpha));
        return model.Delay == DelayFunction.Davidson
            ? new(Shape.Hyperbola, floor, arc.FreeTime * model.DavidsonJ, arc.Capacity)
            : new(arc.Beta == 4 ? Shape.Quartic : Shape.Power, floor, arc.FreeTime * arc.Alpha, arc.Capacity, arc.Beta);
    }

    /// <summary>The inverse of the demand function: the time at which so many of a pair's trips are given up.</summary>
    public static CostCurve OfTripsGivenUp(double freeTime, double demand, double gamma) =>
        new(Shape.Logarithm, freeTime, 1 / gamma, demand);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Cost, double Slope) At(double flow)
    {
        var load = flow * perCapacity;
        var cube = load * load * load;
        var (height, slope) = shape == Shape.Quartic ? (cube * load, 4 * cube) : OtherShapeAt(load);
        return (floor + (scale * height), scale * perCapacity * slope);
    }

    /// <summary>The integral of cost from 0 to the flow: this arc's term of Beckmann's objective.</summary>
    public double Integral(double flow)
    {
        if (flow == 0)
            return 0;
        var load = flow * perCapacity;
        var bent = Math.Min(load, Knee);
        var area = shape switch
        {
            Shape.Hyperbola => -Math.Log(1 - bent) - bent + AreaBeyond(bent, load),
            Shape.Logarithm => ((1 - bent) * Math.Log(1 - bent)) + bent + AreaBeyond(bent, load),
            _ => Math.Pow(load, power + 1) / (power + 1),
        };
        return (floor * flow) + (scale * area / perCapacity);
    }

    private double AreaBeyond(double bent, double load) => (load - bent) * (OtherShapeAt(bent).Height + OtherShapeAt(load).Height) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Height, double Slope) OtherShapeAt(double load)
    {
        if (shape == Shape.Power)
        {
            var lower = Math.Pow(load, power - 1);
            return (lower * load, power * lower);
        }

        var bent = load < Knee ? load : Knee;
        var pole = 1 / (1 - bent);
        var (height, slope) = shape == Shape.Hyperbola ? (bent * pole, pole * pole) : (Math.Log(pole), pole);
        return (height + (slope * (load - bent)), slope);
    }
}
