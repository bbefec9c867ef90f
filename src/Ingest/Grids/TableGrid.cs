using RoadRel.Ingest.Features;
using RoadRel.Ingest.Products;
using RoadRel.Ingest.Storage;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Grids;

/// <summary>The rows of a table that the user wants.</summary>
/// <param name="Rows">Reads them.</param>
/// <param name="Tests">Whether the choice goes by a column.</param>
internal sealed record RowChoice(Func<StreamedTable, IEnumerable<SheetRow>> Rows, Func<string, bool> Tests)
{
    public static RowChoice All { get; } = new(table => table.Rows, _ => false);
}

/// <summary>
/// A table with a value in each row, for a mesh cell, a point or one of OpenQuake's sites, and perhaps for one of many events.
/// </summary>
internal sealed class TableGrid(GridFiles files, StoredFile file, string? field, ReadOptions options, RowChoice choice)
{
    private static readonly ColumnName Usual = new([.. HazardProducts.Catalog.NamesFor(HazardRole.Value)]);
    private static readonly ColumnName Labels =
        new("no", "fid", "objectid", "index", "rlz", "rlzi", "rlz_id", "jlon", "jlat", "wlon", "wlat");
    private readonly LayerDescription layer = new(file.Name, "table", []);

    public static ColumnName Event { get; } = new("event_id", "eid", "イベントID");

    public static StreamedTable Open(StoredFile file, ReadOptions options) => new(
        file, options.Encoding is { } name ? TextEncodings.Named(name) : null, [Event, MeshRows.Names, Usual, .. PointRows.Columns]);

    /// <summary>
    /// The one table of a download that says where its values lie. The others describe its faults, its sites or its legend.
    /// </summary>
    public static StoredFile Among(GridFiles files, ReadOptions options)
    {
        if (files.Grids is [var only])
            return only;
        var placed = files.Grids.FindAll(file => Holds(file, table => MeshRows.In(table, new(file.Name, "", []), options) is not null));
        if (placed.Count == 0)
            placed = files.Grids.FindAll(file => Holds(file, table => PointRows.Axes(table) is not null));
        return placed is [var one] ? one : throw files.Several(placed.Count > 0 ? placed : files.Grids);

        bool Holds(StoredFile file, Func<StreamedTable, bool> test)
        {
            try
            {
                return test(Open(file, options));
            }
            catch (InputException)
            {
                // Reading to the end throws for a broken checksum, which must not pass for a table of another kind.
                using var stream = file.Open();
                stream.CopyTo(Stream.Null);
                return false;
            }
        }
    }

    public HazardGrid Read()
    {
        var table = Open(file, options);
        bool Has(string name) => new ColumnName(name).IndexIn(table.Columns) is not null;
        if (HazardProducts.Objection(Has) is { } objection)
            throw layer.Error(objection.English, objection.Japanese);
        var places = MeshRows.In(table, layer, options) ?? (IRowPlaces)new PointRows(table, files, file, layer, options);
        var events = Event.IndexIn(table.Columns);
        var index = ValueColumn(table, places, Has);
        var column = new HazardColumn(table.Columns[index], Has);
        var values = new EventValues(layer, options);
        foreach (var row in choice.Rows(table))
        {
            var eventName = events is null ? "" : table.Text(row, events.Value) is { Length: > 0 } text ? text
                : throw table.Error(row, events, "the event has no name. Fill it in.", "イベント名が空欄です。記入してください。");
            var value = column.Read(table.Text(row, index), (english, japanese) => table.Error(row, index, english, japanese), table.Mark);
            values.Add(eventName, places.KeyOf(row, values), value?.Value ?? double.NaN);
        }

        var (cells, cellOf) = values.Names.Count > 0 ? places.Cells() : throw layer.Error("it has no rows.", "データの行がありません。");
        var isOpenQuake = places.OtherFiles.Any() || HazardProducts.OpenQuake.Fits(Has);
        var eventList = events is { } named && isOpenQuake && !choice.Tests(table.Columns[named])
            ? OpenQuakeFiles.AddSilentEvents(files, file, values, layer)
            : null;
        values.Settle(cellOf);
        if (column.HasDepthClasses)
            layer.Warn("each class of depth counts as its deepest water.", "浸水深の区分は、その中で最も深い値として扱いました。");
        if (column.Doubt() is { } doubt)
            layer.Warn(doubt.English, doubt.Japanese);
        return new(layer, cells, values.Of)
        {
            Events = events is null ? [Path.GetFileName(layer.Name)] : values.Names,
            Field = column.Name,
            Measure = column.Measure,
            Files = [.. places.OtherFiles.Prepend(file.Container).Append(eventList?.Container).OfType<string>().Distinct()],
        };
    }

    // A column that is empty in the first rows may be the wanted one: a flood table starts with dry cells.
    private int ValueColumn(StreamedTable table, IRowPlaces places, Func<string, bool> has)
    {
        ColumnName[] others = [Event, Labels, ColumnNames.Id, .. PointRows.Columns];
        var columns = Enumerable.Range(0, table.Columns.Count)
            .Where(column => table.Columns[column].Length > 0 && (table.Columns[column] == field || MayHoldValues(column)))
            .DistinctBy(column => table.Columns[column]).ToList();
        if (field is null && columns.Exists(column => !choice.Tests(table.Columns[column])))
            columns.RemoveAll(column => choice.Tests(table.Columns[column]) && HazardMeasures.Named(table.Columns[column]) == default);
        columns.ForEach(column => layer.Register(table.Columns[column]));
        return columns[ValueFields.Choose(layer, field, Usual)];

        bool MayHoldValues(int column)
        {
            if (column == places.Column || others.Any(name => name.Matches(table.Columns[column])))
                return false;
            var texts = table.Sample.Select(row => row.Cells.ElementAtOrDefault(column)).Where(text => !Numbers.IsBlank(text)).ToList();
            var reader = new HazardColumn(table.Columns[column], has);
            return texts.Count == 0 || texts.Exists(text =>
                table.Number(text!) is not null || (text!.Any(char.IsDigit) && reader.Find(text!, table.Mark) is not null));
        }
    }
}
