using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Topology.Roads;
using RoadRel.Topology.Snapping;

namespace RoadRel.Studies.Roads;

/// <summary>A link table or a TNTP network. Its links keep their ids, so places join at its nodes.</summary>
/// <param name="job">What it was read with.</param>
/// <param name="whole">The network, without places.</param>
internal sealed class NumberedSource(RoadJob job, BuiltRoads whole) : IRoadSource
{
    private readonly Lazy<NetworkSnapping?> snapping = new(() => NetworkSnapping.AtJunctions(whole.Network));

    public BuiltRoads Join(IReadOnlyList<Site> sites, MinorRoads minorRoads)
    {
        var minor = MinorRoadShare.Of(whole.Pieces.All.Select(piece => (job.Fields.Features[piece.Feature].IsMinor, piece.LengthKm)));
        var roads = minorRoads == MinorRoads.Access && minor.HasBoth ? WithoutWaysRound() : whole;
        return roads with
        {
            Places = SiteJoining.AtJunctions(job.Reader, sites, whole.Network, snapping, job.MaxSnapMetres),
            Minor = minor,
        };
    }

    // Pairs may name any node, so each keeps its way to a main road.
    private BuiltRoads WithoutWaysRound()
    {
        RoadFacts FactsOf(int link) => job.Fields.Features[whole.Pieces[link][0].Feature];

        var graph = whole.Network.Graph;
        var isKept = AccessWays.Choose(
            graph, link => FactsOf(link).IsMinor, link => FactsOf(link).Reliability == 0, [.. Enumerable.Range(0, graph.NodeCount)]);
        var kept = Enumerable.Range(0, graph.LinkCount).Where(link => isKept[link]).ToList();
        var numberOf = kept.Index().ToDictionary(link => link.Item, link => link.Index);
        return whole with
        {
            Network = new RoadNetwork(whole.Network.Junctions, kept.ConvertAll(link => whole.Network.Links[link])),
            Pieces = LinkPieces.From(kept.Select(link => whole.Pieces[link].AsEnumerable())),
            Sides = whole.Sides.Where(sides => isKept[sides.Key]).ToDictionary(sides => numberOf[sides.Key], sides => sides.Value),
            PartsOf = id => [.. (whole.PartsOf?.Invoke(id) ?? []).Where(link => isKept[link]).Select(link => numberOf[link])],
        };
    }
}
