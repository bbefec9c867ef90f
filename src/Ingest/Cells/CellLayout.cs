using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Cells;

/// <summary>A stretch of a segment that lies in one cell, and where it ends, from 0 at the segment's start to 1.</summary>
internal readonly record struct CellStretch(long Cell, double End);

/// <summary>How a part of the ground is divided into numbered cells.</summary>
internal abstract class CellLayout
{
    public const long Outside = -1;

    /// <summary>A box that holds all the cells.</summary>
    public abstract Box Extent { get; }

    public abstract long CellAt(LonLat position);

    /// <summary>The stretches of a segment that is straight in longitude and latitude, in order.</summary>
    public List<CellStretch> Stretches(LonLat from, LonLat to)
    {
        var stretches = new List<CellStretch>();
        Walk(from, to, (cell, end) =>
        {
            if (stretches.Count > 0 && stretches[^1].Cell == cell)
                stretches[^1] = new(cell, end);
            else
                stretches.Add(new(cell, end));
        });
        if (stretches.Count == 0)
            return [new(CellAt(from), 1)];
        stretches[^1] = stretches[^1] with { End = 1 };
        return stretches;
    }

    /// <summary>Reports each cell and where the segment leaves it. A cell that is only touched is left out.</summary>
    protected abstract void Walk(LonLat from, LonLat to, Action<long, double> leave);
}
