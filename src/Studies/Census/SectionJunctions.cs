using RoadRel.Ingest.Census;
using RoadRel.Topology.Graphs;

namespace RoadRel.Studies.Census;

/// <summary>Works out which section ends are one junction, from the connection columns. Nearly linear in the rows.</summary>
internal sealed class SectionJunctions
{
    private readonly IReadOnlyList<CensusRow> rows;
    private readonly Dictionary<string, int> indexOf;
    private readonly DisjointSets junctions;

    // A minor road has no row, but the sections that name one of its ends still meet there.
    private readonly Dictionary<(string Neighbour, Connection End), int> unlistedEnds = [];

    /// <param name="rows">In order of id. End 2i is the start of row i, and end 2i + 1 is its end.</param>
    public SectionJunctions(IReadOnlyList<CensusRow> rows)
    {
        this.rows = rows;
        indexOf = rows.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        junctions = new(2 * rows.Count);
        for (var end = 0; end < 2 * rows.Count; end++)
        {
            if (Partner(end) is { } partner)
                junctions.Union(end, partner);
        }
    }

    /// <summary>One of the ends that meet this one; the same for them all.</summary>
    public int Find(int end) => junctions.Find(end);

    private SectionEnd At(int end) => end % 2 == 0 ? rows[end / 2].Start : rows[end / 2].End;

    private int? Partner(int end) => At(end) switch
    {
        { Connection: Connection.EndOfNeighbour or Connection.StartOfNeighbour, Neighbour: { } id } meets =>
            NamedEnd(id, meets.Connection, end),
        { Connection: Connection.EndsOfTwoRoutes, Neighbour: { } id } => EndThatRefersBack(id, end),
        { Connection: Connection.PrefectureBorder, Neighbour: { } id } => EndThatRefersBack(id, end) ?? LooseEndOnBorder(id, end),
        { Connection: Connection.ChangeOfAuthority or Connection.MunicipalBorder or Connection.ChangeOfSectionType or Connection.Facility }
            => Continuation(end),
        _ => null,
    };

    private int NamedEnd(string neighbour, Connection which, int end)
    {
        if (indexOf.TryGetValue(neighbour, out var row))
            return (2 * row) + (which == Connection.EndOfNeighbour ? 1 : 0);
        unlistedEnds.TryAdd((neighbour, which), end);
        return unlistedEnds[(neighbour, which)];
    }

    private int? EndThatRefersBack(string neighbour, int end)
    {
        if (!indexOf.TryGetValue(neighbour, out var row))
            return null;

        // If both its ends refer back, the two sections form a ring, and the start of one meets the end of the other.
        int[] ends = [(2 * row) + 1 - (end % 2), (2 * row) + (end % 2)];
        return ends.Where(other => At(other).Neighbour == rows[end / 2].Id)
            .OrderBy(other => At(other).Connection != At(end).Connection).Cast<int?>().FirstOrDefault();
    }

    // Each prefecture numbers its own sections, so its neighbour may name one that has since been renumbered, or none.
    private int? LooseEndOnBorder(string neighbour, int end)
    {
        bool IsLoose(int other) => At(other) is { Connection: Connection.PrefectureBorder, Neighbour: var id }
            && (id is null || (!indexOf.ContainsKey(id) && SectionId.PrefectureOf(id) == SectionId.PrefectureOf(rows[end / 2].Id)));

        return indexOf.TryGetValue(neighbour, out var row) && Enumerable.Range(2 * row, 2).Where(IsLoose).ToList() is [var only]
            ? only
            : null;
    }

    // The next id may start another branch of the route far away, so both ends must tell the same story.
    private int? Continuation(int end)
    {
        var (row, next) = (end / 2, (end / 2) + 1);
        if (end % 2 == 0 || next == rows.Count || SectionId.RouteOf(rows[row].Id) != SectionId.RouteOf(rows[next].Id))
            return null;
        var (here, there) = (rows[row].End, rows[next].Start);
        return here.Connection == there.Connection && here.Label == there.Label ? 2 * next : null;
    }
}
