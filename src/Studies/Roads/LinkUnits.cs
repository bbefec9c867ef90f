using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>What the figures of a link table are measured in.</summary>
internal sealed record LinkUnits
{
    private const double Mile = 1.609344, Foot = 0.0003048, Metre = 0.001;
    private const string GmnsLength = "length";

    private static readonly string[] LengthNames = ["length", "lengthin", "len", "dist", "distance", "延長", "区間延長", "リンク長", "距離", "長さ"];

    /// <summary>The column of lengths, if there is one that can be used.</summary>
    public string? LengthField { get; init; }

    /// <summary>Reads that column in kilometres.</summary>
    public QuantityColumn? Lengths { get; init; }

    /// <summary>That of <c>free_speed</c>, if the table's files tell it.</summary>
    public Unit? SpeedUnit { get; init; }

    /// <summary>Whether it follows the General Modeling Network Specification, whose capacity is that of one lane.</summary>
    public bool IsGmns { get; init; }

    /// <summary>Settles the units of a table, and says so wherever that takes a guess.</summary>
    /// <param name="reader">Takes the warnings.</param>
    /// <param name="table">The links.</param>
    /// <param name="gmns">The files beside them, if they are GMNS's.</param>
    /// <param name="straightKm">The distance between the nodes of a row, if they have positions.</param>
    public static LinkUnits Of(InputReader reader, TextTable table, GmnsFolder? gmns, Func<InputRecord, double?> straightKm)
    {
        var units = new LinkUnits { IsGmns = gmns is not null, SpeedUnit = gmns?.SpeedUnit };
        var fields = table.Columns.Where(IsLength)
            .OrderBy(name => (!ColumnNames.LengthKm.Matches(name), UnitIn(name) is null)).ToList();
        if (fields is not [var field, ..])
            return units;
        var rows = InputRecord.Of(table).ToList();
        var stated = ColumnNames.LengthKm.Matches(field) ? Unit.Kilometre : UnitIn(field) ?? gmns?.LengthUnit;
        if (stated is not null || rows.Exists(row => Quantity.Parse(row.Peek(field), Dimension.Length)?.Unit is not null))
        {
            units = units with { LengthField = field, Lengths = new(field, Unit.Kilometre, stated) };
            units.WarnOfRivals(reader, table.Name, rows, fields.Skip(1));
            return units;
        }

        var lengths = rows.Select(row => (Length: Numbers.Parse(row[field]), Straight: straightKm(row)))
            .Where(row => row.Length > 0).ToList();
        var guess = Fitting(lengths.Select(row => row.Straight / row.Length))
            ?? (!units.IsGmns || field != GmnsLength || lengths.Count == 0 ? null : lengths.Average(row => row.Length) > 100 ? Metre : 1);
        reader.Warn(guess is { } km
            ? new($"{table.Name}: {field} has no unit, and was taken as {NameOf(km)}. To be sure, "
                + "give the kilometres in a column length_km.",
                $"{table.Name}: {field} に単位がないため {NameOf(km)} とみなしました。確実にするには、km 単位の値を length_km 列に入れてください。")
            : new($"{table.Name}: {field} was not used, since its unit is not known. Rename it length_km, length_m or length_mi.",
                $"{table.Name}: {field} は単位が不明なため使っていません。列名を length_km、length_m、length_mi のいずれかに変えてください。"));
        return guess is null ? units : units with
        {
            LengthField = field,
            Lengths = new(field, Unit.Kilometre, Unit.Named(NameOf(guess.Value), Dimension.Length)),
            SpeedUnit = units.SpeedUnit ?? (guess is Mile or Foot ? Unit.MilePerHour : null),
        };
    }

    /// <summary>
    /// The unit in which lengths are a little more than the straight lines, given those over the lengths; null if none is.
    /// </summary>
    public static double? Fitting(IEnumerable<double?> ratios)
    {
        var known = ratios.OfType<double>().Where(ratio => ratio > 0).Order().ToList();
        return known.Count == 0
            ? null : new double?[] { Foot, Metre, 1, Mile }.FirstOrDefault(unit => known[known.Count / 2] / unit is > 0.66 and < 1.05);
    }

    public static string NameOf(double kmPerLength) => kmPerLength switch { Mile => "miles", Foot => "ft", Metre => "m", _ => "km" };

    /// <summary>Null if the row has none.</summary>
    public double? LengthKmOf(InputRecord row) => LengthField is null ? null : row.Measure(LengthField, Lengths!);

    private static Unit? UnitIn(string column) => Heading.Parse(column, Dimension.Length).Unit;

    // A distance in minutes is no length.
    private static bool IsLength(string column)
    {
        var heading = Heading.Parse(column, Dimension.Length);
        return ColumnNames.LengthKm.Matches(column) || TextFolding.Key(column) is "km" or "miles"
            || (LengthNames.Contains(TextFolding.Key(heading.Name)) && heading.Unit is null or { Dimension: Dimension.Length });
    }

    private void WarnOfRivals(InputReader reader, string file, List<InputRecord> rows, IEnumerable<string> others)
    {
        foreach (var other in others.Where(other => UnitIn(other) is not null))
        {
            var column = new QuantityColumn(other, Unit.Kilometre);
            if (!rows.Exists(row => RivalColumns.Differ(Lengths!.Find(row.Peek(LengthField!))?.Least, column.Find(row.Peek(other))?.Least)))
                continue;
            reader.Warn(new(
                $"{file}: {LengthField} was used, and not {other}, which gives other lengths. To use that, remove {LengthField}.",
                $"{file}: {LengthField} を使い、値の異なる {other} は使っていません。{other} を使うには {LengthField} の列を削除してください。"));
        }
    }
}
