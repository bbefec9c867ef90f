using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Cells;

/// <summary>
/// The cells of several lattices, numbered one lattice after another. Ground where cells overlap is a cell of its own, which is given a
/// further number when it is first met. Safe across threads.
/// </summary>
internal sealed class Mosaic : CellLayout
{
    // Of a segment. The borders of neighbouring tiles agree only to rounding.
    private const double Sliver = 1e-9;

    // In degrees. The extent of a projected tile is found from points on its edge.
    private const double Margin = 1e-4;

    private readonly IReadOnlyList<Lattice> tiles;
    private readonly STRtree<int> index = new();

    // By tile, with one more: the number of its first cell.
    private readonly long[] starts;

    // The two cells that each further one lies in. The first may be a further one too.
    private readonly OrderedDictionary<(long, long), bool> overlaps = [];

    public Mosaic(IReadOnlyList<Lattice> tiles)
    {
        this.tiles = tiles;
        starts = new long[tiles.Count + 1];
        for (var tile = 0; tile < tiles.Count; tile++)
        {
            starts[tile + 1] = starts[tile] + ((long)tiles[tile].Columns * tiles[tile].Rows);
            index.Insert(EnvelopeOf(tiles[tile].Extent), tile);
        }

        index.Build();
        Extent = tiles.Select(tile => tile.Extent).Aggregate((all, next) => all.With(next));
    }

    public override Box Extent { get; }

    public override long CellAt(LonLat position) =>
        Near(Box.Of(position, position)).Aggregate(Outside, (cell, tile) => With(cell, tile, tiles[tile].CellAt(position)));

    /// <summary>Two tiles that cover nearly the same ground, or null.</summary>
    public (int First, int Second)? Stacked()
    {
        for (var tile = 0; tile < tiles.Count; tile++)
        {
            var own = EnvelopeOf(tiles[tile].Extent);
            foreach (var other in Near(tiles[tile].Extent).Where(other => other > tile))
            {
                var theirs = EnvelopeOf(tiles[other].Extent);
                if (own.Intersection(theirs).Area > 0.8 * Math.Min(own.Area, theirs.Area))
                    return (tile, other);
            }
        }

        return null;
    }

    /// <summary>The greatest value that any tile has in each cell; NaN where none has one.</summary>
    /// <param name="cells">Cells of the mosaic.</param>
    /// <param name="values">The values of a tile in some of its own cells. It is asked once for each tile.</param>
    public double[] Greatest(IReadOnlyList<long> cells, Func<int, IReadOnlyList<long>, double[]> values)
    {
        var greatest = new double[cells.Count];
        Array.Fill(greatest, double.NaN);
        var parts = cells.SelectMany((cell, at) => PartsOf(cell).Select(part => (At: at, Cell: part)));
        foreach (var tile in parts.GroupBy(part => TileOf(part.Cell)))
        {
            foreach (var (part, value) in tile.Zip(values(tile.Key, [.. tile.Select(part => part.Cell - starts[tile.Key])])))
                greatest[part.At] = double.MaxNumber(greatest[part.At], value);
        }

        return greatest;
    }

    protected override void Walk(LonLat from, LonLat to, Action<long, double> leave)
    {
        var near = Near(Box.Of(from, to));
        var ahead = near.ConvertAll(tile => new Queue<CellStretch>(tiles[tile].Stretches(from, to)));
        for (var start = 0.0; start < 1;)
        {
            var end = ahead.Count == 0 ? 1 : ahead.Min(stretches => stretches.Peek().End);
            var cell = Outside;
            foreach (var (tile, stretches) in near.Zip(ahead))
                cell = With(cell, tile, stretches.Peek().End == end ? stretches.Dequeue().Cell : stretches.Peek().Cell);
            if (end - start > Sliver)
                leave(cell, end);
            start = end;
        }
    }

    private static Envelope EnvelopeOf(Box box) => new(box.West, box.East, box.South, box.North);

    private List<int> Near(Box box)
    {
        var envelope = EnvelopeOf(box);
        envelope.ExpandBy(Margin);
        return [.. index.Query(envelope).Order()];
    }

    // The ground of a cell of the mosaic that also lies in a cell of a tile.
    private long With(long cell, int tile, long own)
    {
        if (own == Outside || cell == Outside)
            return own == Outside ? cell : starts[tile] + own;
        lock (overlaps)
        {
            overlaps.TryAdd((cell, starts[tile] + own), true, out var position);
            return starts[^1] + position;
        }
    }

    private List<long> PartsOf(long cell)
    {
        if (cell < starts[^1])
            return cell == Outside ? [] : [cell];
        lock (overlaps)
        {
            var (first, second) = overlaps.GetAt((int)(cell - starts[^1])).Key;
            return [.. PartsOf(first), second];
        }
    }

    private int TileOf(long cell)
    {
        var found = Array.BinarySearch(starts, cell);
        return found >= 0 ? found : ~found - 1;
    }
}
