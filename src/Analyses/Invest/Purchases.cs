using RoadRel.Analyses.Methods;
using RoadRel.Reliability.Investment;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Topology.Failures;

namespace RoadRel.Analyses.Invest;

/// <summary>What a plan buys, and what that comes to on each link: the links themselves, or in a disaster its stretches.</summary>
internal sealed class Purchases
{
    private readonly PosedScenario posed;
    private readonly double[] linkCosts;

    /// <param name="posed">The network as it is.</param>
    /// <param name="linkCosts">What it takes to make each whole link certain.</param>
    /// <param name="response">What less than a full cost buys.</param>
    /// <param name="areStretches">Whether the disaster's stretches are bought.</param>
    public Purchases(PosedScenario posed, double[] linkCosts, Response response, bool areStretches)
    {
        var (present, stretches) = (posed.Question.Problem.Reliabilities, posed.Disaster.Stretches);
        (this.posed, this.linkCosts, AreStretches) = (posed, linkCosts, areStretches);
        double[] costs = areStretches
            ? [.. stretches.Select(stretch => Parts(stretch).Sum(part => part.Cost))]
            : [.. present.Select((reliability, link) => reliability < 1 ? linkCosts[link] : double.PositiveInfinity)];
        Upgrades = new(areStretches || posed.Scenario.Limit is not null ? new double[costs.Length] : present, costs, response);
    }

    public bool AreStretches { get; }

    /// <summary>With stretches or a limit, a "reliability" here is the chance to be immune.</summary>
    public Upgrades Upgrades { get; }

    public IPairPerformance Performance(SolveOptions options) =>
        AreStretches ? new ServedDemand(posed.Question, posed.Disaster, Upgrades, options)
        : posed.Scenario.Limit is not null
            ? new ServedDemand(posed.Question, Immunity.OfLinks(posed.Question.Problem.Reliabilities), Upgrades, options)
        : new ConnectedDemand(posed.Question.Problem, options);

    /// <summary>The cost of making each link safe from all that can be bought off.</summary>
    public double[] FullCosts() => AreStretches ? ByLink(Array.ConvertAll(Upgrades.Costs, _ => 1.0)) : linkCosts;

    /// <summary>What a plan spends on each link.</summary>
    public double[] ByLink(double[] plan)
    {
        if (!AreStretches)
            return [.. linkCosts.Select((_, link) => Upgrades.Spent(plan, link))];
        var spent = new double[linkCosts.Length];
        foreach (var (stretch, share) in posed.Disaster.Stretches.Zip(plan).Where(each => each.Second > 0))
        {
            foreach (var (link, cost) in Parts(stretch))
                spent[link] += share * cost;
        }

        return spent;
    }

    /// <summary>Each link's reliability with a plan.</summary>
    public double[] Improved(double[] plan) => AreStretches
        ? Marginals.Of(posed.Disaster.Scaled(Upgrades.Reliabilities(plan)))
        : (Upgrades with { Present = posed.Question.Problem.Reliabilities }).Reliabilities(plan);

    // A stretch takes its share of each link's cost by length.
    private IEnumerable<(int Link, double Cost)> Parts(Stretch stretch) => stretch.Links.Zip(stretch.LengthsKm, (link, km) =>
        (link, posed.Scenario.Network.Links[link].LengthKm is > 0 and var whole && double.IsFinite(linkCosts[link])
            ? linkCosts[link] * Math.Min(1, km / whole)
            : linkCosts[link]));
}
