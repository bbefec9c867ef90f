using System.Text.RegularExpressions;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Ingest.Tntp;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Roads;
using static System.FormattableString;

namespace RoadRel.Studies.Places;

/// <summary>
/// Reads <c>--pairs</c>. A name is a place's id, else a zone's, else a node's, else a place's name; a node becomes a place.
/// </summary>
internal sealed partial class PairFile(InputReader reader, PlacedRoads roads, List<Place> places, string? demandField)
{
    private readonly RoadNetwork network = roads.Network;
    private readonly IdIndex zoneIds = new(roads.ZonePlaces.Select(place => place.Id));
    private readonly IReadOnlyList<Place> known = places.Count > 0 ? [.. places] : roads.UsualPlaces;
    private readonly IdIndex placeIds = new((places.Count > 0 ? places : roads.UsualPlaces).Select(place => place.Id));
    private readonly IdIndex nodeIds = new(roads.Network.Junctions.Select(junction => junction.Id));
    private readonly Dictionary<string, int> indexOfId = places.Index().ToDictionary(place => place.Item.Id, place => place.Index);
    private readonly Dictionary<string, int> indexOfName = [];

    /// <summary>The pairs whose places both join the roads. Places that they bring in are added to the list.</summary>
    public Demand Read(string path)
    {
        var isTntp = TntpFile.Recognises(path);
        var (pairs, hasDemand) = isTntp ? (FromTntp(path), true) : FromTable(path);
        var total = pairs.Count;
        if (pairs.RemoveAll(
            pair => places[pair.Origin].Junction is null || places[pair.Destination!.Value].Junction is null) is > 0 and var dropped)
        {
            reader.Warn(new(
                $"{Path.GetFileName(path)}: {Numerals.Count(dropped)} of {Numerals.Count(total)} pairs were left out with their places.",
                $"{Path.GetFileName(path)}: {Numerals.Count(total)} ペアのうち {Numerals.Count(dropped)} ペアは、地点とともに除きました。"));
        }

        var counted = isTntp ? pairs.FindAll(pair => !IsInternal(pair)) : WithoutInternal(Path.GetFileName(path), pairs, hasDemand);
        return new(places, counted) { Listed = pairs };
    }

    private static bool IsInternal(PlacePair pair) => pair.Origin == pair.Destination;

    private List<PlacePair> FromTntp(string path)
    {
        var (trips, name) = (TntpTrips.Read(path, reader.Warn), reader.Open(Input.Pairs, path));
        reader.Note(new(Input.Pairs, name, "TNTP", trips.Count, []));
        int End(int node, int line) => Find(Invariant($"{node}"), () => new($"{name}, line {line}", $"{name} の {line} 行目"));
        return [.. trips.Select(trip => new PlacePair(End(trip.Origin, trip.Line), End(trip.Destination, trip.Line), trip.Demand))];
    }

    private (List<PlacePair> Pairs, bool HasDemand) FromTable(string path)
    {
        var table = reader.Table(Input.Pairs, path, ColumnNames.Origin, ColumnNames.Destination, ColumnNames.Demand);
        return IsMatrix(table) ? (FromMatrix(table), true) : FromList(table);
    }

    // A trip within one zone uses no road, and would only flatter the mean reliability.
    private List<PlacePair> WithoutInternal(string file, List<PlacePair> pairs, bool hasDemand)
    {
        if (!pairs.Exists(IsInternal) || pairs.TrueForAll(IsInternal))
            return pairs;
        if (pairs.Exists(pair => IsInternal(pair) && pair.Demand > 0))
        {
            reader.Remark(
                new($"{file}: trips within one zone use no road, and do not count.", $"{file}: ゾーン内々のトリップは道路を使わないため数えません。"));
        }

        return hasDemand
            ? pairs.FindAll(pair => !IsInternal(pair)) : pairs.ConvertAll(pair => IsInternal(pair) ? pair with { Demand = 0 } : pair);
    }

    private (List<PlacePair> Pairs, bool HasDemand) FromList(TextTable table)
    {
        var (origin, destination) =
            (table.Columns[table.Require(ColumnNames.Origin)], table.Columns[table.Require(ColumnNames.Destination)]);
        var demand = (demandField is null ? table.Find(ColumnNames.Demand) : table.Require(demandField)) is { } column
            ? table.Columns[column] : null;
        var rows = InputRecord.Of(table).Where(row => !Footnotes.IsOne(row, [origin, destination])).ToList();
        var others = table.Columns.Except([origin, destination]).Where(field => field != "" && !Label().IsMatch(TextFolding.Key(field)));
        if (demand is null && others.FirstOrDefault(field => rows.Exists(row => Numbers.Parse(row.Peek(field)) is not null)) is { } unused)
        {
            reader.Warn(new(
                $"{table.Name}: no column is known to hold the demand, and {unused} was not used. If it does, "
                    + $"give --demand-field \"{unused}\".",
                $"{table.Name}: 需要の列が見つからず、{unused} は使っていません。需要であれば --demand-field \"{unused}\" を指定してください。"));
        }

        return (rows.ConvertAll(row =>
        {
            var (from, to) = (Find(row.Id(origin) ?? "", () => row.Where), Find(row.Id(destination) ?? "", () => row.Where));
            return new PlacePair(from, to, demand is null ? places[from].Weight * places[to].Weight : row.Amount(demand)
                ?? throw row.Error($"{demand} is empty. Write 0 for no demand.", $"{demand} が空欄です。需要がなければ 0 にしてください。"));
        }), demand is not null);
    }

    // The headings of a matrix are the labels of its rows, or places.
    private bool IsMatrix(TextTable table)
    {
        var labels = table.Rows.Select(row => Ids.Key(row.Peek(0))).ToHashSet();
        var headings = table.Columns.Skip(1).Where(heading => heading != "" && !Footnotes.IsTotal(heading)).ToList();
        return (table.Find(ColumnNames.Origin) is null || table.Find(ColumnNames.Destination) is null)
            && 2 * headings.Count(heading => labels.Contains(Ids.Key(heading)) || Lookup(heading) is not null) > headings.Count;
    }

    // Rows are origins. A cell without trips is no pair.
    private List<PlacePair> FromMatrix(TextTable table)
    {
        var columns = table.Columns.Index().Skip(1).Where(column => column.Item != "" && !Footnotes.IsTotal(column.Item)).ToList();
        var rows = table.Rows.Where(row => !Footnotes.IsTotal(row.Text(0)) && columns.Exists(column => row.Peek(column.Index) != ""));
        return [.. rows.SelectMany(row => columns.Select(column => (column.Item, Demand: row.Number(column.Index) switch
        {
            < 0 => throw row.Error(column.Index, "a demand cannot be negative. Correct it.", "需要に負の値は使えません。修正してください。"),
            var demand => demand ?? 0,
        })).Where(cell => cell.Demand > 0)
            .Select(cell => new PlacePair(Find(row.Id(0), () => row.Where), Find(cell.Item, () => Phrase.Verbatim(table.Name)),
                cell.Demand)))];
    }

    private int Find(string name, Func<Phrase> where)
    {
        if (indexOfName.TryGetValue(name, out var index))
            return index;
        var place = Lookup(name) ?? throw Unknown(name, where());
        if (indexOfId.TryAdd(place.Id, places.Count))
            places.Add(place);
        return indexOfName[name] = indexOfId[place.Id];
    }

    private Place? Lookup(string name) => (placeIds.Find(name) is { } byId ? known[byId] : null)
        ?? (zoneIds.Find(name) is { } zone ? roads.ZonePlaces[zone] : null)
        ?? (!roads.AreAreas && nodeIds.Find(name) is { } node ? StudyPairs.PlaceAt(network, node) : null)
        ?? (known.Where(other => name != "" && TextFolding.Key(other.Name) == TextFolding.Key(name)).ToList() is [var only] ? only : null);

    // What numbers a row, and what RoadRel's own od.csv holds beside the demand.
    [GeneratedRegex(@"^(?:id|no\.?|番号|.*name|reliability|lower|upper)$")]
    private static partial Regex Label();

    private InputException Unknown(string name, Phrase where) => new(
        where + Phrase.Verbatim($": '{TableRow.Excerpt(name)}' ") + (roads.AreAreas
            ? new Phrase(
                $"is no area. With areas, pairs go by their ids, such as {known[0].Id}.", $"という地域はありません。地域の id（{known[0].Id} など）を指定してください。")
            : new Phrase(
                "is neither a place nor a node. Use an id from --places, or one from the links' from and to.",
                "は地点にもノードにもありません。--places の id か、リンクの from、to にある値を指定してください。"))
        + (Spelling.Suggest(name, known.Select(place => place.Id).Where(id => id.Length > 3)) ?? Phrase.Verbatim("")));
}
