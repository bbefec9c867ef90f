using System.Runtime.InteropServices;
using RoadRel.Ingest.Features;

namespace RoadRel.Ingest.Grids;

/// <summary>The values that a file lists for each event, under keys that become the numbers of cells once those are known.</summary>
internal sealed class EventValues(LayerDescription layer, ReadOptions options)
{
    private const int BytesPerRow = 100;
    private readonly OrderedDictionary<string, (List<long> Cells, List<double> Values)> events = [];
    private long rows;

    public IReadOnlyList<string> Names => events.Keys;

    public double Greatest { get; private set; } = double.NegativeInfinity;

    public void Add(string name, long key, double value)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        if (!events.TryGetValue(name, out var listed))
            (events[name], rows) = (listed = ([], []), rows + 2);
        if (++rows > options.MemoryBytes / BytesPerRow)
            throw TooMany();
        if (double.IsNaN(value))
            return;
        listed.Cells.Add(key);
        listed.Values.Add(value);
        Greatest = Math.Max(Greatest, value);
    }

    /// <summary>Counts a point towards the limit. It takes as much memory as a row or two.</summary>
    public void CountPoint() => rows += rows < options.MemoryBytes / BytesPerRow ? 2 : throw TooMany();

    /// <summary>Turns the keys into cells. Of several values in one cell, the greatest counts.</summary>
    public void Settle(Func<long, long> cellOf)
    {
        if (double.IsInfinity(Greatest))
            throw layer.Error("it holds no values. Check the file and --hazard-field.", "値がありません。ファイルと --hazard-field を確かめてください。");
        var conflicts = 0;
        foreach (var listed in events.Values)
        {
            var cells = CollectionsMarshal.AsSpan(listed.Cells);
            var values = CollectionsMarshal.AsSpan(listed.Values);
            foreach (ref var key in cells)
                key = cellOf(key);
            cells.Sort(values);
            var kept = 0;
            for (var index = 0; index < cells.Length; index++)
            {
                var repeats = kept > 0 && cells[kept - 1] == cells[index];
                conflicts += repeats && values[kept - 1] != values[index] ? 1 : 0;
                (cells[repeats ? kept - 1 : kept], values[repeats ? kept - 1 : kept]) =
                    (cells[index], repeats ? Math.Max(values[kept - 1], values[index]) : values[index]);
                kept += repeats ? 0 : 1;
            }

            CollectionsMarshal.SetCount(listed.Cells, kept);
        }

        if (conflicts > 0)
        {
            layer.Warn(
                "some cells have several values, and the greatest was taken. If they belong to different events, "
                    + "name those in a column event_id.",
                "同じセルに複数の値があるため、最大の値を使いました。別々のイベントであれば event_id 列で区別してください。");
        }
    }

    public double[] Of(int eventIndex, IReadOnlyList<long> wanted)
    {
        var (cells, values) = events.GetAt(eventIndex).Value;
        return [.. wanted.Select(cell =>
            CollectionsMarshal.AsSpan(cells).BinarySearch(cell) is >= 0 and var index ? values[index] : double.NaN)];
    }

    private InputException TooMany() =>
        Limits.Exceeded(Phrase.Verbatim(layer.Name), new("for the memory at hand, the number of values", "使えるメモリに対して値の数"), rows - 1);
}
