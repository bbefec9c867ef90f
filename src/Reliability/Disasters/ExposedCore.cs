using RoadRel.Reliability.Solving;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Disasters;

/// <summary>
/// The part of a network that a disaster can tell on, where any route will do. Most links cannot fail: every cycle of those becomes
/// one node, and what lies between no places goes. The links that are left out have no importance, and every other figure is unchanged.
/// </summary>
internal sealed class ExposedCore
{
    private readonly int[] links;

    // For each link of the whole network its number here, or −1.
    private readonly int[] numbers;

    public ExposedCore(Question question, Disaster disaster)
    {
        var problem = question.Problem;
        var graph = problem.Graph;
        var sure = SureCycles.Of(graph, problem.Reliabilities);
        var contracted = new Graph(
            graph.NodeCount, graph.Links.ToArray().Select(link => link with { From = sure.Find(link.From), To = sure.Find(link.To) }));
        var isTerminal = new bool[graph.NodeCount];
        int[] terminals = [.. problem.Terminals.Distinct()];
        foreach (var terminal in terminals)
            isTerminal[sure.Find(terminal)] = true;
        var useful = UsefulNodes.Of(contracted, isTerminal);
        bool Matters(Link link) => !link.IsLoop && useful[link.From] && useful[link.To];
        var kept = Enumerable.Range(0, graph.LinkCount).Where(link => Matters(contracted.Links[link]));
        var core = new Subgraph(graph, kept, terminals, sure.Find);

        links = core.Links;
        numbers = [.. Enumerable.Repeat(-1, graph.LinkCount)];
        for (var link = 0; link < links.Length; link++)
            numbers[links[link]] = link;
        Question = new(problem.MovedTo(core.Graph, core.Keep(problem.Reliabilities), core.NodeOf))
        {
            LinkKeys = core.Keep(question.LinkKeys),
        };
        Disaster = disaster with
        {
            Ordinary = core.Keep(disaster.Ordinary),
            Events = [.. disaster.Events.Select(each => Renumbered(each, isAlone: disaster.Events.Count == 1))],
        };
    }

    public Question Question { get; }

    /// <summary>Its stretches keep their numbers.</summary>
    public Disaster Disaster { get; }

    /// <summary>The importance of the links of the whole network.</summary>
    public LinkImportance Expand(LinkImportance importance) =>
        new(Expand(importance.Values)!, Expand(importance.Errors), importance.Basis) { Improvements = Expand(importance.Improvements) };

    private double[]? Expand(double[]? values) => values is null ? null : Array.ConvertAll(numbers, link => link < 0 ? 0 : values[link]);

    // Thousands of events would not fit in memory together.
    private HazardEvent Renumbered(HazardEvent original, bool isAlone)
    {
        IReadOnlyList<Threat> Threats() => [.. original.Threats().Select(Renumbered).Where(threat => threat.Links.Length > 0)];
        var kept = isAlone ? Threats() : null;
        return original with { Threats = () => kept ?? Threats() };
    }

    private Threat Renumbered(Threat threat, int number)
    {
        int[] positions = [.. Enumerable.Range(0, threat.Links.Length).Where(position => numbers[threat.Links[position]] >= 0)];
        var shaking = threat.Shaking;
        if (shaking is not null && positions.Length < threat.Links.Length)
            shaking = shaking with { ChanceAt = (position, shift) => threat.Shaking!.ChanceAt(positions[position], shift) };
        return threat with
        {
            Links = Array.ConvertAll(positions, position => numbers[threat.Links[position]]),
            Chances = Array.ConvertAll(positions, position => threat.Chances[position]),
            Key = threat.Key == 0 ? (ulong)number + 1 : threat.Key,
            Shaking = shaking,
        };
    }
}
