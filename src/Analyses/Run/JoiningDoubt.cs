using NetTopologySuite.Geometries;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Studies;
using RoadRel.Studies.Places;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Snapping;

namespace RoadRel.Analyses.Run;

/// <summary>
/// Says when one of a few points is weak mainly for where it joins the roads. It sets the chance of getting out of its neighbourhood
/// from there beside that from the other roads close by, each by a small proof.
/// </summary>
internal static class JoiningDoubt
{
    private const int MostPlaces = 300;
    private const int PlacesChecked = 3;
    private const double CloseMetres = 300;
    private const double NeighbourhoodMetres = 3000;
    private const double LeastGain = 0.03;

    private static readonly Solver Prover = new() { ProofWork = 0.1 * Budgets.Second };

    /// <summary>Null unless that is so for one of the weakest places of an ordinary day.</summary>
    public static Phrase? Of(RunResults results)
    {
        var scenario = results.Scenario;
        if (scenario.Demand.Areas is not null || scenario.Hazard is not null || scenario.Places.Count > MostPlaces)
            return null;
        var doubts = new List<Phrase>();
        foreach (var number in results.WeakestPlaces.Take(PlacesChecked))
        {
            var place = scenario.Places[number];
            if (WaysOut(results.Study, place) is not var (own, best))
                continue;
            if (best - own < Math.Max(LeastGain, (1 - results.PlaceReliabilities[number]!.Value) / 3))
                continue;
            var (from, other) = (Numerals.Percent(own), Numerals.Percent(best));
            doubts.Add(new($"{place.Label()} ({from} against {other})", $"{place.Label()}（{from} に対し {other}）"));
        }

        return doubts.Count == 0 ? null : new(
            $"Some figures hang on where a point joins the roads. Its neighbourhood is far harder to leave from there than from a road "
                + $"{CloseMetres} m away: {string.Join(", ", doubts.Select(doubt => doubt.English))}. "
                + "Population cells summed by municipality do not hang on one spot.",
            $"{string.Join("、", doubts.Select(doubt => doubt.Japanese))}の値は、道路への接続位置に左右されます。"
                + $"括弧内は、接続位置と、そこから {CloseMetres} m 以内の別の道路から周辺の外へ出られる確率です。人口メッシュを市区町村ごとに集計すれば、1 点の位置には左右されません。");
    }

    // The chance of getting out from where a place joins, and at least that from the best road close by.
    private static (double Own, double Best)? WaysOut(Study study, Place place)
    {
        var scenario = study.Scenario;
        var network = scenario.Network;
        if (place is not { Position: { } position, SnapMetres: { } snapMetres, Junction: { } junction })
            return null;
        var plane = new LocalPlane(LonLat.Of(position));
        var isNear = network.Junctions.Select(
            node => node.Position is { } at && plane.MetresTo(LonLat.Of(at)) < snapMetres + NeighbourhoodMetres).ToList();
        var links = Enumerable.Range(0, network.Links.Count)
            .Where(link => isNear[network.Links[link].From] || isNear[network.Links[link].To]).ToList();

        // All that lies beyond is one node.
        var beyond = isNear.IndexOf(false);
        if (beyond < 0)
            return null;
        var local = new Subgraph(network.Graph, links, [junction, beyond], node => isNear[node] ? node : beyond);
        var starts = links.Where(link => IsOrdinary(study, link) && MetresTo(plane, network.Links[link].Shape) <= snapMetres + CloseMetres)
            .SelectMany(link => new[] { network.Links[link].From, network.Links[link].To },
                (link, end) => (Node: end, Chance: scenario.ReliabilityOf(link)))
            .Prepend((Node: junction, Chance: 1.0)).ToList();
        Pair[] pairs = [.. starts.Select(start => local.PairOf(new(start.Node, beyond)))];
        var problem = new Problem(local.Graph, local.Keep(scenario.LinkReliabilities()), pairs);
        return Prover.TryProve(problem, new() { Tolerance = 1e-3, Importance = false, Threads = 1 })?.Pairs is { } ways
            ? (ways[0].Value, starts.Zip(ways, (start, way) => start.Chance * way.Value).Max())
            : null;
    }

    private static bool IsOrdinary(Study study, int link) => link < study.Attributes.Pieces.LinkCount
        && study.Attributes.Pieces[link].Any(piece => study.Attributes.AccessOf(piece.Feature) == Access.Open);

    private static double MetresTo(LocalPlane plane, LineString? shape) =>
        shape?.Coordinates.Zip(shape.Coordinates.Skip(1), (from, to) => plane.FootOn(LonLat.Of(from), LonLat.Of(to)).Metres).Min()
        ?? double.PositiveInfinity;
}
