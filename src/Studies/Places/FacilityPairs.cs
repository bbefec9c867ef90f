using QuikGraph;
using QuikGraph.Algorithms.Search;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Places;

/// <summary>Gives each place one pair: to any of the facilities. Those that can reach none on the intact roads get no pair.</summary>
internal static class FacilityPairs
{
    public const string Destination = "facilities";

    /// <param name="reader">Takes the warnings.</param>
    /// <param name="network">The roads.</param>
    /// <param name="places">The place that stands for the facilities is added at their end.</param>
    /// <param name="given">The facilities, joined to the roads or not.</param>
    /// <param name="isOpen">Whether a link can be driven on a usual day.</param>
    /// <param name="zones">The junctions that carry no through traffic.</param>
    public static (List<Place> Facilities, List<PlacePair> Pairs) Choose(
        InputReader reader, RoadNetwork network, List<Place> places, IReadOnlyList<Place> given, Func<int, bool> isOpen,
        IReadOnlySet<int> zones)
    {
        var (file, facilities) = (reader.NamesOf(Input.Facilities), given.Where(place => place.Junction is not null).ToList());
        if (facilities.Count == 0)
        {
            throw new InputException(
                $"No facility of {file} joins the roads. Check that the files cover the same area, or raise --max-snap.",
                $"{file} の施設は 1 つも道路に接続しません。ファイルの範囲が同じかを確かめるか、--max-snap を大きくしてください。");
        }

        if (places.Exists(place => place.Id == Destination))
        {
            throw new InputException($"A place has the id {Destination}, which stands for the facilities. Rename it.",
                $"id {Destination} は施設全体を表すため、地点には使えません。変更してください。");
        }

        if (facilities.Count < given.Count)
        {
            reader.Warn(new Phrase("Facilities left out, since no road is within --max-snap: ", "--max-snap の範囲に道路がないため除いた施設: ")
                + PlaceWarnings.Listed([.. given.Except(facilities)]));
        }

        var reaches = Reaching(network.Graph, [.. facilities.Select(place => place.Junction!.Value)], isOpen, zones);
        reader.WarnAll(PlaceWarnings.OfDistance(places));
        if (places.FindAll(place => place.Junction is { } junction && !reaches[junction]) is [_, ..] apart)
        {
            reader.Warn(new Phrase(
                "Counted apart, since they reach no facility even on the intact roads (roadrel inspect shows the gaps): ",
                "平常時でもどの施設にも到達できないため、別に数える地点（切れ目は roadrel inspect で確認できます）: ") + PlaceWarnings.Listed(apart));
        }

        List<PlacePair> pairs = [.. places.Index().Where(place => place.Item.Junction is { } junction && reaches[junction])
            .Select(place => new PlacePair(place.Index, places.Count, place.Item.Weight))];
        places.Add(new(Destination, "", facilities[0].Junction, null, null));
        return (facilities, pairs);
    }

    private static bool[] Reaching(Graph graph, HashSet<int> ends, Func<int, bool> isOpen, IReadOnlySet<int> zones)
    {
        var arcs = graph.Links.ToArray().Where((_, link) => isOpen(link))
            .SelectMany(link => link.OneWay
                ? [new(link.To, link.From)] : new SEdge<int>[] { new(link.To, link.From), new(link.From, link.To) })
            .Where(back => ends.Contains(back.Source) || !zones.Contains(back.Source))
            .Concat(ends.Select(end => new SEdge<int>(graph.NodeCount, end)));
        var reaches = new bool[graph.NodeCount + 1];
        var search = new BreadthFirstSearchAlgorithm<int, SEdge<int>>(arcs.ToAdjacencyGraph<int, SEdge<int>>());
        search.DiscoverVertex += junction => reaches[junction] = true;
        search.Compute(graph.NodeCount);
        return reaches;
    }
}
