using RoadRel.Reliability.Solving;
using RoadRel.Studies;
using RoadRel.Studies.Traffic;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;

namespace RoadRel.Analyses.Methods;

/// <summary>Where a study meets the mathematics. Links keep their numbers; any that are added come last and never fail.</summary>
internal static class Problems
{
    /// <summary>All facilities become one node, since any will do. Zones carry no through traffic.</summary>
    public static Problem ToProblem(this Study study) => WithoutThroughTraffic(study.ToOpenProblem(), study);

    /// <summary>The same with zones as ordinary nodes, for a caller whose times already keep traffic out of them.</summary>
    public static Problem ToOpenProblem(this Study study)
    {
        var graph = study.Network.Graph;
        if (study.Facilities.Count == 0)
            return new(graph, study.LinkReliabilities(), study.NodePairs());
        var nodeOf = Merging(study.Facilities.Select(facility => facility.Junction!.Value));
        return new(
            new(graph.NodeCount, graph.Links.ToArray().Select(link => link with { From = nodeOf(link.From), To = nodeOf(link.To) })),
            study.LinkReliabilities(),
            Array.ConvertAll(study.NodePairs(), pair => new Pair(nodeOf(pair.Origin), nodeOf(pair.Destination), pair.Demand)));
    }

    /// <summary>What closes the links of one of the study's problems.</summary>
    public static Disaster DisasterOf(this Study study, Problem problem) => study.Hazard?.Disaster is { } disaster
        ? disaster with { Ordinary = [.. disaster.Ordinary, .. problem.Reliabilities.Skip(disaster.Ordinary.Length)] }
        : Disaster.None(problem.Reliabilities);

    /// <summary>Trips end at whichever facility they reach.</summary>
    public static TrafficSetup ToFacilities(this TrafficSetup setup)
    {
        if (setup.Study.Facilities.Count == 0)
            return setup;
        var network = setup.Problem.Network;
        var vertexOf = Merging(setup.Study.Facilities.Select(facility => facility.Junction!.Value)
            .SelectMany(junction => new[] { junction, network.EndOf(new(-1, junction)) }));
        var arcs = network.Arcs.Select(
            (arc, index) => arc with { From = vertexOf(network.Tails[index]), To = vertexOf(network.Heads[index]) });
        var pairs = Array.ConvertAll(setup.Problem.Pairs, pair => new Pair(vertexOf(pair.Origin), vertexOf(pair.Destination), pair.Demand));
        return new(setup.Study, new(new(network.VertexCount, network.LinkCount, arcs), pairs, setup.Problem.Model), setup.Unit,
            setup.Derivation);
    }

    private static Func<int, int> Merging(IEnumerable<int> nodes)
    {
        var (merged, first) = (nodes.ToHashSet(), nodes.First());
        return node => merged.Contains(node) ? first : node;
    }

    // Each link at a zone ends at a node of its own, with a one-way stub from the zone and another to the zone's twin, where trips end.
    // A zone with one neighbour, or a facility, is on the way to nowhere.
    private static Problem WithoutThroughTraffic(Problem problem, Study study)
    {
        var (graph, twins) = (problem.Graph, new Dictionary<int, int>());
        var (links, count) = (graph.Links.ToArray().ToList(), graph.NodeCount);
        foreach (var zone in study.Zones.Except(study.Facilities.Select(facility => facility.Junction!.Value)).Order())
        {
            var ends = graph.At(zone).ToArray();
            if (ends.DistinctBy(end => end.Neighbour).Count() < 2)
                continue;
            twins[zone] = count++;
            foreach (var (link, _) in ends)
            {
                links[link] = links[link].From == zone ? links[link] with { From = count } : links[link] with { To = count };
                links.AddRange(new Link(zone, count, OneWay: true, Length: 0), new Link(count++, twins[zone], OneWay: true, Length: 0));
            }
        }

        return twins.Count == 0 ? problem : new(
            new(count, links),
            [.. problem.Reliabilities, .. Enumerable.Repeat(1.0, links.Count - graph.LinkCount)],
            Array.ConvertAll(problem.Pairs, pair => pair.Origin == pair.Destination
                ? pair
                : pair with { Destination = twins.GetValueOrDefault(pair.Destination, pair.Destination) }));
    }
}
