using System.Text.RegularExpressions;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Grids;

/// <summary>
/// A table with a value in each row, for a mesh cell, a point or one of OpenQuake's sites, and perhaps for one of many events.
/// </summary>
internal sealed partial class TableGrid(GridFiles files, string? field, ReadOptions options)
{
    private static readonly ColumnName Event = new("event_id", "eid", "イベントID");
    private static readonly ColumnName Labels =
        new("no", "fid", "objectid", "index", "rlz", "rlzi", "rlz_id", "jlon", "jlat", "wlon", "wlat");
    private readonly LayerDescription layer = new(files.Main.Name, "table", []);
    private HazardMeasure? classes;

    public HazardGrid Read()
    {
        var table = new StreamedTable(
            files.Main, options.Encoding is { } name ? TextEncodings.Named(name) : null,
            [Event, MeshRows.Names, HazardFields.Products, .. PointRows.Columns]);
        if (table.Columns.FirstOrDefault(Probabilistic().IsMatch) is { } chance)
        {
            throw layer.Error(
                $"it is a probabilistic map ({chance}), which sums all earthquakes over many years and is not one event. "
                    + "Use the map of one earthquake: J-SHIS has them as scenario maps and as conditional probabilities.",
                $"確率論的地震動予測地図（{chance}）は長期間のすべての地震を合わせたもので、1 回の地震ではありません。"
                    + "J-SHIS の想定地震地図か条件付超過確率地図を使ってください。");
        }

        var places = MeshRows.In(table, layer, options) ?? (IRowPlaces)new PointRows(table, files, layer, options);
        var (events, column) = (Event.IndexIn(table.Columns), ValueColumn(table, places));
        var (measure, divisor) = HazardFields.Meaning(table.Columns[column]);
        var values = new EventValues(layer, options);
        foreach (var row in table.Rows)
        {
            var eventName = events is null ? "" : table.Text(row, events.Value) is { Length: > 0 } text ? text
                : throw table.Error(row, events, "the event has no name. Fill it in.", "イベント名が空欄です。記入してください。");
            values.Add(eventName, places.KeyOf(row, values), Value(table, row, column, divisor));
        }

        var (cells, cellOf) = values.Names.Count > 0 ? places.Cells() : throw layer.Error("it has no rows.", "データの行がありません。");
        values.Settle(cellOf);
        return new(layer, cells, values.Of)
        {
            Events = events is null ? [Path.GetFileName(layer.Name)] : values.Names,
            Field = table.Columns[column],
            Measure = Plausible(classes ?? measure, values.Greatest),
            Files = [.. places.OtherFiles.Prepend(files.Main.Container).Distinct()],
        };
    }

    [GeneratedRegex("^T[0-9]{2}_[IP][0-9]{2}", RegexOptions.IgnoreCase)]
    private static partial Regex Probabilistic();

    // A column that is empty in the first rows may be the wanted one: a flood table starts with dry cells.
    private int ValueColumn(StreamedTable table, IRowPlaces places)
    {
        ColumnName[] others = [Event, Labels, ColumnNames.Id, .. PointRows.Columns];
        var columns = Enumerable.Range(0, table.Columns.Count)
            .Where(column => table.Columns[column].Length > 0 && (table.Columns[column] == field || MayHoldValues(column)))
            .DistinctBy(column => table.Columns[column]).ToList();
        columns.ForEach(column => layer.Register(table.Columns[column]));
        return columns[HazardFields.Choose(layer, field, HazardFields.Products)];

        bool MayHoldValues(int column) => column != places.Column && !others.Any(name => name.Matches(table.Columns[column]))
            && table.Sample.Select(row => row.Cells.ElementAtOrDefault(column)).Where(text => !Numbers.IsBlank(text)).ToList() is var texts
            && (texts.Count == 0
                || texts.Exists(text =>
                    (table.Number(text!) ?? HazardClasses.Intensity(text) ?? HazardClasses.Depth(text)?.Least) is not null));
    }

    private double Value(StreamedTable table, SheetRow row, int column, double divisor)
    {
        var text = table.Text(row, column);
        if (table.Number(text) is { } number)
            return number is -99 or -999 or -9999 or -99999 or -999.9 ? double.NaN : number / divisor;
        if (Numbers.IsBlank(text))
            return double.NaN;
        if (HazardClasses.Intensity(text) is { } intensity)
        {
            classes = HazardMeasure.JmaIntensity;
            return intensity;
        }

        var (least, limit) = HazardClasses.Depth(text) ?? throw table.Error(
            row, column, $"'{TableRow.Excerpt(text)}' is not a number, a depth or an intensity. Correct it, or leave the cell empty.",
            $"'{TableRow.Excerpt(text)}' は数値、浸水深、震度のいずれでもありません。修正するか、空欄にしてください。");
        if (classes is null)
            layer.Warn("each class of depth counts as its deepest water.", "浸水深の区分は、その中で最も深い値として扱いました。");
        classes = HazardMeasure.Depth;
        return double.IsFinite(limit) && limit > least ? limit - 1e-9 : least;
    }

    // Japanese tables give accelerations in gal, and often do not say so.
    private HazardMeasure Plausible(HazardMeasure measure, double greatest)
    {
        if ((measure, greatest) is not ((HazardMeasure.Pga, > 20) or (HazardMeasure.JmaIntensity, > 9) or (HazardMeasure.Depth, > 100)))
            return measure;
        layer.Warn(
            $"its values reach {greatest:G4}, which is too much for g, metres or a JMA intensity. "
                + "Check their unit against the fragility's.",
            $"値が {greatest:G4} に達しており、g、メートル、計測震度としては大きすぎます。単位がフラジリティと合っているか確かめてください。");
        return HazardMeasure.Unknown;
    }
}
