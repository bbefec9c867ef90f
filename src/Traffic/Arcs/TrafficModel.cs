namespace RoadRel.Traffic.Arcs;

/// <summary>How travel time grows with the flow V on an arc of capacity C.</summary>
internal enum DelayFunction
{
    /// <summary>t0 (1 + α (V/C)^β). Flow may exceed capacity.</summary>
    Bpr,

    /// <summary>t0 (1 + J V/(C − V)), which keeps flow below capacity.</summary>
    Davidson,
}

/// <summary>How roads and drivers respond to traffic.</summary>
/// <param name="Delay">The time on an arc.</param>
/// <param name="DavidsonJ">J in Davidson's time, above 0.</param>
/// <param name="Gamma">γ in the demand D = D_max exp(−γ (t − t_free)), per unit of time; 0 is fixed demand.</param>
internal sealed record TrafficModel(DelayFunction Delay = DelayFunction.Bpr, double DavidsonJ = TrafficModel.UsualJ, double Gamma = 0)
{
    /// <summary>Time doubles at 80 % of capacity.</summary>
    public const double UsualJ = 0.25;

    /// <summary>A delay of 35 minutes halves the demand.</summary>
    public const double UsualGamma = 0.02;

    public bool IsElastic => Gamma > 0;
}
