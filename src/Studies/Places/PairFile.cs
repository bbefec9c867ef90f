using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Ingest.Tntp;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Roads;
using static System.FormattableString;

namespace RoadRel.Studies.Places;

/// <summary>Reads <c>--pairs</c>. A name is a place's id, else a node's id, else a place's name; a node becomes a place.</summary>
internal sealed class PairFile(InputReader reader, RoadNetwork network, IReadOnlyList<Place> usual, List<Place> places)
{
    private readonly IReadOnlyList<Place> known = places.Count > 0 ? [.. places] : usual;
    private readonly IdIndex placeIds = new((places.Count > 0 ? places : usual).Select(place => place.Id));
    private readonly IdIndex nodeIds = new(network.Junctions.Select(junction => junction.Id));
    private readonly Dictionary<string, int> indexOfId = places.Index().ToDictionary(place => place.Item.Id, place => place.Index);
    private readonly Dictionary<string, int> indexOfName = [];

    /// <summary>The pairs whose places both join the roads. Places that they bring in are added to the list.</summary>
    public List<PlacePair> Read(string path, bool areTrips)
    {
        var pairs = TntpFile.Recognises(path) ? FromTntp(path, areTrips) : FromTable(path);
        var total = pairs.Count;
        if (pairs.RemoveAll(
            pair => places[pair.Origin].Junction is null || places[pair.Destination].Junction is null) is > 0 and var dropped)
        {
            reader.Warn(new(
                $"{Path.GetFileName(path)}: {Numerals.Count(dropped)} of {Numerals.Count(total)} pairs were left out with their places.",
                $"{Path.GetFileName(path)}: {Numerals.Count(total)} ペアのうち {Numerals.Count(dropped)} ペアは、地点とともに除きました。"));
        }

        return pairs;
    }

    // A trip within one zone uses no road, and would only flatter the mean reliability.
    private List<PlacePair> FromTntp(string path, bool areTrips)
    {
        var (trips, name) = (TntpTrips.Read(path, reader.Warn), reader.Open(Input.Pairs, path));
        reader.Note(new(Input.Pairs, name, "TNTP", trips.Count, []));
        int End(int node, int line) => Find(Invariant($"{node}"), () => new($"{name}, line {line}", $"{name} の {line} 行目"));
        return [.. trips.Where(trip => areTrips || trip.Origin != trip.Destination)
            .Select(trip => new PlacePair(End(trip.Origin, trip.Line), End(trip.Destination, trip.Line), trip.Demand))];
    }

    private List<PlacePair> FromTable(string path)
    {
        var table = reader.Table(Input.Pairs, path, ColumnNames.Origin, ColumnNames.Destination, ColumnNames.Demand);
        var (origin, destination) =
            (table.Columns[table.Require(ColumnNames.Origin)], table.Columns[table.Require(ColumnNames.Destination)]);
        return [.. InputRecord.Of(table).Select(row =>
        {
            var (from, to) = (Find(row.Id(origin) ?? "", () => row.Where), Find(row.Id(destination) ?? "", () => row.Where));
            return new PlacePair(from, to, row.FieldAmong(ColumnNames.Demand) is not { } demand
                ? places[from].Weight * places[to].Weight
                : row.Amount(demand)
                    ?? throw row.Error($"{demand} is empty. Write 0 for no demand.", $"{demand} が空欄です。需要がなければ 0 にしてください。"));
        })];
    }

    private int Find(string name, Func<Phrase> where)
    {
        if (indexOfName.TryGetValue(name, out var index))
            return index;
        var place = (placeIds.Find(name) is { } byId ? known[byId] : null)
            ?? (nodeIds.Find(name) is { } node ? StudyPairs.PlaceAt(network, node) : null)
            ?? (known.Where(other => name != "" && TextFolding.Key(other.Name) == TextFolding.Key(name))
                .ToList() is [var only] ? only : null)
            ?? throw Unknown(name, where());
        if (indexOfId.TryAdd(place.Id, places.Count))
            places.Add(place);
        return indexOfName[name] = indexOfId[place.Id];
    }

    private InputException Unknown(string name, Phrase where) => new(
        where + new Phrase(
            $": '{TableRow.Excerpt(name)}' is neither a place nor a node. Use an id from --places, or one from the links' from and to.",
            $": '{TableRow.Excerpt(name)}' は地点にもノードにもありません。--places の id か、リンクの from、to にある値を指定してください。")
        + (Spelling.Suggest(name, known.Select(place => place.Id).Where(id => id.Length > 3)) ?? Phrase.Verbatim("")));
}
