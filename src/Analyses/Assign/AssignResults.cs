using RoadRel.Analyses.Results;
using RoadRel.Export.Tables;
using RoadRel.Studies.Scenarios;
using RoadRel.Traffic.Arcs;
using RoadRel.Traffic.Equilibrium;

namespace RoadRel.Analyses.Assign;

/// <summary>A solved assignment: its totals, and its tables by arc, by link and by pair.</summary>
internal sealed class AssignResults
{
    private static readonly Phrase FlowAlias = new("Flow", "交通量");
    private static readonly Phrase LoadAlias = new("Flow ÷ capacity", "交通量÷容量");

    private readonly Arc[] arcs;
    private readonly double[] flows, costs;

    public AssignResults(TrafficSetup setup, Assignment assignment)
    {
        (Setup, Assignment, Whereabouts) = (setup, assignment, new(setup.Scenario));
        (arcs, flows, costs) = (setup.Arcs, assignment.Flows.ToArray(), assignment.Costs.ToArray());
        foreach (var (index, pair) in setup.Problem.Pairs.Index())
        {
            if (double.IsInfinity(assignment.Times[index]))
                (Unrouted, UnroutedPairs) = (Unrouted + pair.Demand, UnroutedPairs + (pair.Demand > 0 ? 1 : 0));
            else if (pair.Origin == pair.Destination)
                Internal += pair.Demand;
            else
                (Assigned, GivenUp) = (Assigned + assignment.Served(index), GivenUp + assignment.GivenUp(index));
        }

        var used = Enumerable.Range(0, arcs.Length).Where(arc => flows[arc] > 0).ToList();
        (TotalTime, FreeTime) = (used.Sum(arc => flows[arc] * TimeOf(arc)), used.Sum(arc => flows[arc] * arcs[arc].FreeTime));
        Overloaded = used.Where(arc => LoadOf(arc) > 1).DistinctBy(arc => arcs[arc].Link).Count();
        (Flows, Links, Pairs) = (FlowTable(), LinkTable(), PairTable());
    }

    public TrafficSetup Setup { get; }

    public Assignment Assignment { get; }

    public Whereabouts Whereabouts { get; }

    /// <summary>The trips on the roads. With the next three they add up to the demand.</summary>
    public double Assigned { get; }

    /// <summary>The trips that end at the node where they start.</summary>
    public double Internal { get; }

    public double GivenUp { get; }

    public double Unrouted { get; }

    public int UnroutedPairs { get; }

    /// <summary>The time of all trips, without charges.</summary>
    public double TotalTime { get; }

    /// <summary>What the same routes would take on empty roads.</summary>
    public double FreeTime { get; }

    /// <summary>How many links carry more than their capacity in some direction.</summary>
    public int Overloaded { get; }

    /// <summary>A row for each direction of each link.</summary>
    public Table<int> Flows { get; }

    public Table<int> Links { get; }

    public Table<int> Pairs { get; }

    /// <summary>Both directions together.</summary>
    public double LinkFlow(int link) => ArcsOf(link).Sum(arc => flows[arc]);

    /// <summary>Flow over capacity in the busier direction; null without a capacity.</summary>
    public double? LinkLoad(int link) => ArcsOf(link).Max(LoadOf);

    /// <summary>The most loaded links, or without capacities the busiest, one for each stretch of road.</summary>
    public IReadOnlyList<int> Leading(int count) => [.. Whereabouts.OnePerStretch(Enumerable.Range(0, Links.Count)
        .Where(link => LinkFlow(link) > 0).OrderByDescending(link => Setup.Congests ? LinkLoad(link) : LinkFlow(link))).Take(count)];

    /// <summary>What became of the demand, a line for each fate.</summary>
    public IEnumerable<Phrase> DemandLines()
    {
        var (assigned, all) = (Numerals.Number(Assigned), Numerals.Number(Setup.Demand));
        yield return new($"Trips assigned to the roads: {assigned} of {all}", $"道路に配分したトリップ: {all} のうち {assigned}");
        if (Internal > 0)
            yield return new Phrase("Trips that start and end at one node: ", "起点と終点が同じノードのトリップ: ") + Amount(Internal);
        if (Setup.Problem.Model.IsElastic)
            yield return new Phrase("Trips given up because of delay: ", "遅れのため取りやめたトリップ: ") + Amount(GivenUp);
        yield return new Phrase("Unrouted demand (no route exists): ", "配分できない需要（経路なし）: ") + Amount(Unrouted);
    }

    private Phrase Amount(double trips) => (Numerals.Number(trips), Numerals.Percent(trips / Setup.Demand)) switch
    {
        var (amount, share) => trips == 0 ? Phrase.Verbatim("0") : new($"{amount} ({share})", $"{amount}（{share}）"),
    };

    private int[] ArcsOf(int link) => Setup.Problem.Network.ArcsOf(link).ToArray();

    private double TimeOf(int arc) => Math.Max(arcs[arc].FreeTime, costs[arc] - arcs[arc].Charge);

    private double? LoadOf(int arc) => double.IsFinite(arcs[arc].Capacity) ? flows[arc] / arcs[arc].Capacity : null;

    private Table<int> FlowTable()
    {
        var network = Setup.Scenario.Network;
        return Table.Numbered(arcs.Length)
            .Text("id", new("Link", "リンクID"), arc => network.Links[arcs[arc].Link].Id)
            .Text("from", new("From node", "起点ノード"), arc => network.Junctions[arcs[arc].From].Id)
            .Text("to", new("To node", "終点ノード"), arc => network.Junctions[arcs[arc].To].Id)
            .Number("flow", FlowAlias, arc => flows[arc])
            .Number("time", Setup.WithUnit("Time", "所要時間"), arc => TimeOf(arc))
            .Number("cost", Setup.WithUnit("Cost", "一般化費用"), arc => costs[arc])
            .Number("free_flow_time", Setup.WithUnit("Time when empty", "自由走行時間"), arc => arcs[arc].FreeTime)
            .Number("capacity", new("Capacity", "交通容量"), arc => arcs[arc].Capacity)
            .Number("load", LoadAlias, LoadOf)
            .Text("name", new("Road", "路線名"), arc => network.Links[arcs[arc].Link].Name);
    }

    private Table<int> LinkTable() => StudyTables.Links(Setup.Scenario.Network)
        .Number("flow", new("Flow, both ways", "交通量（双方向）"), link => LinkFlow(link))
        .Number("flow_forward", new("Flow forwards", "交通量（順方向）"), link => flows[ArcsOf(link)[0]])
        .Number("flow_backward", new("Flow backwards", "交通量（逆方向）"), link => ArcsOf(link) is [_, var back] ? flows[back] : null)
        .Number("time", Setup.WithUnit("Time", "所要時間"), link => ArcsOf(link).Max(TimeOf))
        .Number("free_flow_time", Setup.WithUnit("Time when empty", "自由走行時間"), link => ArcsOf(link).Max(arc => arcs[arc].FreeTime))
        .Number("load", LoadAlias, LinkLoad);

    private Table<int> PairTable() => StudyTables.Pairs(Setup.Scenario)
        .Number("served", new("Trips made", "実現した需要"), pair => Assignment.Served(pair))
        .Number("time", Setup.WithUnit("Time", "所要時間"), pair => Assignment.Times[pair])
        .Number("free_flow_time", Setup.WithUnit("Time when empty", "自由走行時間"), pair => Assignment.FreeTimes[pair]);
}
