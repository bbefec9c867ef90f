using RoadRel.Ingest.Grids;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Hazards;

/// <summary>Reads a hazard that is a raster or a table, with the user's options.</summary>
internal static class GridFile
{
    /// <summary>
    /// Whether the hazard is a grid. If not, it is for <see cref="ZoneFile"/>: with a buffer, so is a table of separate spots.
    /// </summary>
    public static bool Handles(InputReader reader, HazardSource source) =>
        HazardGrid.Handles(source.Path!) && (source.BufferMetres == 0 || PointTable.Read(source.Path!, reader.Options) is null);

    public static HazardGrid Read(InputReader reader, HazardSource source)
    {
        if (source.Filter is not { } filter)
            return HazardGrid.Read(source.Path!, source.Field, reader.Options);
        var name = Path.GetFileName(source.Path!);
        var wasFiltered = false;
        IEnumerable<SheetRow> Rows(StreamedTable table)
        {
            wasFiltered = true;
            var columns = new Dictionary<string, int?>();
            return filter.Apply(table.Rows, row => new RowRecord(name, table, row, columns), name);
        }

        var grid = HazardGrid.Read(source.Path!, source.Field, reader.Options, new(Rows, filter.Tests));
        if (!wasFiltered)
            reader.Unused(new($"{name} has no features or rows to choose among.", $"{name} には選ぶ対象の地物や行がありません。"), "hazard-filter");
        return grid;
    }

    private sealed class RowRecord(string name, StreamedTable table, SheetRow row, Dictionary<string, int?> columns) : InputRecord
    {
        public override Phrase Where => new($"{name}, row {row.Position}", $"{name} の {row.Position} 行目");

        public override IReadOnlyList<string> Fields => table.Columns;

        public override string? this[string field] =>
            ColumnOf(field) is { } column && table.Text(row, column) is { Length: > 0 } text ? text : null;

        public override bool Has(string field) => ColumnOf(field) is not null;

        public override double? Number(string? field) => Text(field) is { } text ? table.Number(text) : null;

        private int? ColumnOf(string field) =>
            columns.TryGetValue(field, out var column) ? column : columns[field] = new ColumnName(field).IndexIn(table.Columns);
    }
}
