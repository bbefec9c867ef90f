using RoadRel.Studies.Traffic;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Studies.Scenarios;

/// <summary>A scenario as a problem of routes and traffic. Nothing has failed yet, and closed links still have their times.</summary>
internal sealed class TrafficSetup
{
    public TrafficSetup(Scenario scenario)
    {
        var options = (scenario.Service as InTraffic)?.Options ?? new();
        var scale = options.DemandScale ?? 1;
        Scenario = scale == 1 ? scenario : scenario with
        {
            Demand = scenario.Demand with { Pairs = [.. scenario.Pairs.Select(pair => pair with { Demand = scale * pair.Demand })] },
        };
        Arcs = ArcsOf(scenario);

        var isDavidson = scenario.Times.Arcs.Delay == Delay.Davidson;
        var model = new TrafficModel(isDavidson ? DelayFunction.Davidson : DelayFunction.Bpr, options.DavidsonJ ?? TrafficModel.UsualJ);
        Problem = new(NetworkOf(scenario, Arcs), Scenario.Demand.NodePairs(), model);
        Congests = Problem.Congests;

        // Davidson's times cap the flows, so fixed demand may not fit at all.
        if (options.IsElastic ?? (options.Gamma is not null || (isDavidson && Congests)))
            Problem = Problem with { Model = model with { Gamma = options.Gamma ?? TrafficModel.UsualGamma } };
        Demand = Problem.Pairs.Sum(pair => pair.Demand);
    }

    /// <summary>Its pairs are those of the problem, in the same order and with the same demand.</summary>
    public Scenario Scenario { get; }

    /// <summary>Those of the problem, but between the roads' own junctions. An impassable road's take for ever.</summary>
    public Arc[] Arcs { get; }

    /// <summary>Its links are those of the scenario. Trips end at whichever facility they reach.</summary>
    public TrafficProblem Problem { get; }

    public bool Congests { get; }

    public double Demand { get; }

    public TimeUnit Unit => Scenario.Times.Arcs.Unit;

    /// <summary>Where the times and capacities came from, for a report.</summary>
    public IReadOnlyList<Phrase> Derivation => Scenario.Times.Arcs.Derivation;

    public Phrase UnitName => Unit switch
    {
        TimeUnit.Minutes => new("min", "分"),
        TimeUnit.Km => Phrase.Verbatim("km"),
        TimeUnit.Links => new("links", "リンク数"),
        _ => new("file's unit", "ファイルの単位"),
    };

    /// <summary>The model and its parameters in one sentence.</summary>
    public Phrase Model => Routes + (Problem.Model.IsElastic
        ? new Phrase($", elastic demand (gamma {Problem.Model.Gamma}).", $"、変動需要（γ = {Problem.Model.Gamma}）。")
        : new Phrase(", fixed demand.", "、固定需要。"));

    private Phrase Routes => (Congests, Problem.Model.Delay, Unit) switch
    {
        (true, DelayFunction.Davidson, _) => new(
            $"User equilibrium with Davidson times (J {Problem.Model.DavidsonJ})",
            $"Davidson 関数（J = {Problem.Model.DavidsonJ}）による利用者均衡"),
        (true, _, _) => new("User equilibrium with BPR times", "BPR 関数による利用者均衡"),
        (_, _, TimeUnit.Km) => new("Shortest routes by length, without congestion", "距離による最短経路（混雑なし）"),
        (_, _, TimeUnit.Links) => new("Routes of the fewest links, without congestion", "リンク数による最短経路（混雑なし）"),
        _ => new("Fastest routes, without congestion", "所要時間による最短経路（混雑なし）"),
    };

    /// <summary>A heading with the unit of time after it.</summary>
    public Phrase WithUnit(string english, string japanese) =>
        Unit == TimeUnit.File ? new(english, japanese) : new($"{english} ({UnitName.English})", $"{japanese}（{UnitName.Japanese}）");

    /// <summary>The roads alone, for trips that are not listed.</summary>
    public static TrafficNetwork NetworkOf(Scenario scenario) => NetworkOf(scenario, ArcsOf(scenario));

    private static Arc[] ArcsOf(Scenario scenario) =>
    [
        .. scenario.Times.Arcs.All.Select(arc => scenario.Statuses[arc.Link] == LinkStatus.Impassable
            ? arc with { FreeTime = double.PositiveInfinity, Capacity = double.PositiveInfinity }
            : arc),
    ];

    private static TrafficNetwork NetworkOf(Scenario scenario, Arc[] own)
    {
        var demand = scenario.Demand;
        var nodeOf = demand.NodeOfJunction();
        var arcs = own.Select(arc => arc with { From = nodeOf(arc.From), To = nodeOf(arc.To) });
        var zones = demand.Zones.Except(demand.Facilities.Select(facility => facility.Junction!.Value)).Order();
        return new(scenario.Network.Junctions.Count, scenario.Network.Links.Count, arcs, zones);
    }
}
