using RoadRel.Ingest.Census;
using RoadRel.Studies.Places;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Census;

/// <summary>A row seen from one of its junctions: its link, what the table says of this end, and the junction at the other.</summary>
internal sealed record Arm(int Link, CensusRow Row, SectionEnd End, int Neighbour);

/// <summary>The network that the section table describes by itself: one link for each row, and no coordinates.</summary>
/// <param name="Network">A link's id is its section id. A junction is named after the first section end at it.</param>
/// <param name="Rows">The row of each link.</param>
/// <param name="Places">One well-connected junction in each municipality.</param>
internal sealed record CensusNetwork(RoadNetwork Network, IReadOnlyList<CensusRow> Rows, IReadOnlyList<Place> Places)
{
    private Arm[][]? arms;

    /// <summary>The rows that end at a junction. A ring is there twice.</summary>
    public IReadOnlyList<Arm> ArmsAt(int junction) => (arms ??= [.. Rows
        .SelectMany((row, link) => new (int At, Arm Arm)[]
        {
            (StartOf(link), new(link, row, row.Start, EndOf(link))), (EndOf(link), new(link, row, row.End, StartOf(link))),
        }).GroupBy(end => end.At, end => end.Arm).OrderBy(ends => ends.Key).Select(ends => ends.ToArray())])[junction];

    /// <summary>The junction at the start (起点) of a row. A link that is driven from its end to its start runs the other way.</summary>
    public int StartOf(int row) => Rows[row].Passage == Passage.EndToStart ? Network.Links[row].To : Network.Links[row].From;

    public int EndOf(int row) => Network.Graph.Links[row].Other(StartOf(row));

    public static bool CanBuild(CensusTable table) =>
        table.Rows.Any(row => row.Start.Connection != Connection.Unknown)
            && table.Rows.Any(row => row.End.Connection != Connection.Unknown);

    /// <summary>Takes time nearly linear in the rows.</summary>
    public static CensusNetwork Build(CensusTable table)
    {
        if (!CanBuild(table))
        {
            throw new InputException(
                $"{table.Name} has no connection columns (起点側／接続区分, 終点側／接続区分), so it makes no network by itself. "
                + "Use the table as published, or give road lines with --roads and this table with --census.",
                $"{table.Name} には接続の列（起点側／接続区分、終点側／接続区分）がないため、この表だけではネットワークを作れません。"
                + "公開されたままの表を使うか、道路の線データを --roads に、この表を --census に指定してください。");
        }

        var ends = new SectionJunctions(table.Rows);
        var (junctions, numbers) = (new List<Junction>(), new Dictionary<int, int>());

        int JunctionAt(int end)
        {
            if (numbers.TryAdd(ends.Find(end), junctions.Count))
                junctions.Add(new($"{table.Rows[end / 2].Id}-{(end % 2 == 0 ? "start" : "end")}", null));
            return numbers[ends.Find(end)];
        }

        RoadLink LinkOf(CensusRow row, int index)
        {
            var (start, end) = (JunctionAt(2 * index), JunctionAt((2 * index) + 1));
            var (from, to) = row.Passage == Passage.EndToStart ? (end, start) : (start, end);
            return new(row.Id, row.RouteName, from, to, row.Passage != Passage.BothWays, row.LengthKm, null, []);
        }

        RoadLink[] links = [.. table.Rows.Select(LinkOf)];
        var network = new RoadNetwork(junctions, links);
        return new(network, table.Rows, MunicipalCentres.Choose(network.Graph, table.Rows));
    }
}
