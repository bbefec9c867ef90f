using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Passes;
using RoadRel.Reliability.Guaranteed.Tables;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>Demand between areas: two terminals have that of their ends, times the share of each.</summary>
internal sealed class AreaDemand : ISweptDemand
{
    private readonly AreaComponent areas;

    // By two ends, in either order.
    private readonly double[,] shares;

    // By end; null unless the shares are products.
    private readonly double[]? product;

    public AreaDemand(AreaComponent areas, double totalDemand)
    {
        this.areas = areas;
        shares = new double[areas.Ends.Length, areas.Ends.Length];
        var byEnd = new double[areas.Ends.Length];
        foreach (var (origin, destination, demand) in areas.Pairs)
        {
            var share = demand / totalDemand;
            shares[origin, destination] += share;
            shares[destination, origin] += share;
            byEnd[origin] += share;
            byEnd[destination] += share;
            Share += share;
        }

        Weights = [.. areas.Shares.Select((share, terminal) => share * byEnd[areas.EndOf[terminal]])];
        product = DemandProduct.Find(areas.Ends, Component.Graph.IsDirected, areas.Pairs, totalDemand, DemandFactors.Roundings / 2);
    }

    public Component Component => areas.Network;

    public double Share { get; }

    public double Surplus => 0;

    public double[] Weights { get; }

    public bool HasCouples => true;

    public DemandPasses Through(Diagram diagram, WorkMeter meter)
    {
        var lanes = new AreaLanes(diagram, areas, product);
        var work = 0.0;
        var figures = 0L;
        foreach (var fork in diagram.Tree.Forks)
        {
            var join = diagram.JoinAt(fork);
            long left = lanes.Of(diagram.Tree.Children(fork).Left).Length;
            long right = lanes.Of(diagram.Tree.Children(fork).Right).Length;
            work += (2 * WorkMeter.PerJoin) + ((join.Terms.Length + join.Targets.Length + join.Size.SlotSquares) / 8.0)
                + (((join.Targets.Length * (left + right)) + (join.Size.SlotSquares * Math.Min(left, right))) / 150.0)
                + (((long)join.First.Slots + join.Second.Slots) * left * right / 30.0);
            figures += (long)join.Joined.Slots * lanes.Of(fork).Length;
        }

        meter.Keep(sizeof(double) * figures);
        var roundings = diagram.Roundings(slots => (slots * slots) + ((slots + 6) * lanes.MostLanes) + 8);
        return new(
            DemandFactors.Roundings + roundings,
            work,
            options => new AreaDemandPass(diagram, lanes, Between).Connected(options.Cancellation));
    }

    private double Between(int one, int other) =>
        one == AreaLanes.Enclosed || other == AreaLanes.Enclosed ? Factor(one) * Factor(other) : shares[one, other];

    // The lane of the enclosed areas holds their weights already.
    private double Factor(int end) => end == AreaLanes.Enclosed ? 1 : product![end];
}
