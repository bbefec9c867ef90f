using QuikGraph;
using QuikGraph.Algorithms.Search;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Graphs;

namespace RoadRel.Studies.Places;

/// <summary>Gives each place one pair: to any of the facilities. Those that can reach none on the intact roads get no pair.</summary>
internal static class FacilityPairs
{
    /// <summary>Those of the facilities that join the roads.</summary>
    public static List<Place> Joined(InputReader reader, IReadOnlyList<Place> given)
    {
        var file = reader.NamesOf(Input.Facilities);
        var facilities = given.Where(place => place.Junction is not null).ToList();
        if (facilities.Count == 0)
        {
            throw new InputException(
                $"No facility of {file} joins the roads. Check that the files cover the same area, or raise --max-snap.",
                $"{file} の施設は 1 つも道路に接続しません。ファイルの範囲が同じかを確かめるか、--max-snap を大きくしてください。");
        }

        if (facilities.Count < given.Count)
        {
            reader.Warn(new Phrase("Facilities left out, since no road is within --max-snap: ", "--max-snap の範囲に道路がないため除いた施設: ")
                + PlaceWarnings.Listed([.. given.Except(facilities)]));
        }

        if (facilities.FindAll(place => place.SnapMetres > PlaceWarnings.FarMetres) is [_, ..] far)
        {
            reader.Warn(new Phrase("Facilities joined to a road more than 2 km away: ", "2 km より遠い道路に接続した施設: ")
                + PlaceWarnings.Listed(far));
        }

        return facilities;
    }

    /// <param name="demand">The places and the facilities.</param>
    /// <param name="graph">The roads.</param>
    /// <param name="isOpen">Whether a link can be driven on a usual day.</param>
    /// <param name="warn">Hears of the places that get no pair.</param>
    public static List<PlacePair> Of(Demand demand, Graph graph, Func<int, bool> isOpen, Action<Phrase> warn)
    {
        var places = demand.Places.ToList();
        if (places.Exists(place => place.Id == Demand.AnyFacility))
        {
            throw new InputException(
                $"A place has the id {Demand.AnyFacility}, which stands for the facilities. Rename it.",
                $"id {Demand.AnyFacility} は施設全体を表すため、地点には使えません。変更してください。");
        }

        var reaches = Reaching(graph, [.. demand.Facilities.Select(place => place.Junction!.Value)], isOpen, demand.Zones);
        foreach (var warning in PlaceWarnings.OfDistance(places))
            warn(warning);
        if (places.FindAll(place => place.Junction is { } junction && !reaches[junction]) is [_, ..] apart)
        {
            warn(new Phrase(
                "Counted apart, since they reach no facility even on the intact roads (roadrel inspect shows the gaps): ",
                "平常時でもどの施設にも到達できないため、別に数える地点（切れ目は roadrel inspect で確認できます）: ") + PlaceWarnings.Listed(apart));
        }

        return [.. places.Index().Where(place => place.Item.Junction is { } junction && reaches[junction])
            .Select(place => new PlacePair(place.Index, null, place.Item.Weight))];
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
