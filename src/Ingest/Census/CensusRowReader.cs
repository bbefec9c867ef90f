using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Census;

/// <summary>Turns the rows of a section table into sections. Only the id and the congestion are required.</summary>
internal sealed class CensusRowReader(TextTable table)
{
    // Sections impassable to cars (自動車交通不能区間) and only partly open (部分供用区間).
    private const int Impassable = 6;
    private const int PartlyOpen = 8;
    private const int NewRoad = 3;
    private const double UsualPeakPercent = 10;

    private static readonly CensusColumns.DirectionColumns[] Directions = [CensusColumns.Up, CensusColumns.Down];

    private readonly int id = table.Require(ColumnNames.Section);
    private readonly int congestion = table.Require(CensusColumns.Congestion);
    private readonly Dictionary<ColumnName, int?> found = [];

    public int IdColumn => id;

    public CensusRow Read(TableRow row)
    {
        var section = SectionIdIn(row, id) ?? throw row.Error(
            id, "the section id is empty. Fill it in, or delete the row.", "区間番号が空です。入力するか、この行を削除してください。");
        var load = Amount(row, congestion) is > 0 and var positive ? positive : (double?)null;
        var passage = (Passage)(Code(row, CensusColumns.OneWay, (int)Passage.EndToStart) ?? 0);
        var roadType = Ids.Key(row.Text(Find(CensusColumns.RoadType)));
        var kind = RouteClasses.OfRoadType(roadType.Length > 0 ? roadType : SectionId.RoadTypeOf(section));
        return new(section, Amount(row, Find(CensusColumns.Length)) ?? 0, load)
        {
            RouteName = row.Text(Find(CensusColumns.RouteName)),
            RouteNumber = Numbers.Parse(row.Text(Find(CensusColumns.RouteNumber))) is > 0 and < 1e6 and var number ? (int)number : null,
            Class = kind,
            IsMotorway = kind == RouteClass.Expressway || Lenient(row, CensusColumns.CarsOnly) == 1,
            Municipality = MunicipalityCode.Normalise(row.Id(Find(CensusColumns.Municipality))),
            Count = CountOf(row, section),
            IsClosed = Code(row, CensusColumns.SectionType, 99) is Impassable or PartlyOpen,
            IsBypass = Lenient(row, CensusColumns.Alignment) == NewRoad,
            Passage = passage,
            Traffic = Positive(row, CensusColumns.DaytimeTraffic),
            Capacity = PeakTraffic(row) / load / (passage == Passage.BothWays ? 2 : 1),
            SpeedKmh = 1 / Directions.Average(direction => 1 / Positive(row, direction.OffPeak.Speed)),
            PeakSpeedKmh = 1 / Directions.Average(direction => 1 / Positive(row, direction.Peak.Speed)),
            Up = Measured(row, CensusColumns.Up),
            Down = Measured(row, CensusColumns.Down),
            Roadside = Lenient(row, CensusColumns.Roadside) is >= 1 and <= 5 and var roadside ? (int)roadside : 0,
            SignalsPerKm = Lenient(row, CensusColumns.Signals) is >= 0 and var signals ? signals : null,
            Start = EndOf(row, CensusColumns.Start),
            End = EndOf(row, CensusColumns.End),
        };
    }

    private static string? SectionIdIn(TableRow row, int? column)
    {
        var text = row.Id(column);
        return Numbers.IsBlank(text) || Ids.Key(text) == "0" ? null : SectionId.Normalise(text) ?? throw row.Error(
            column,
            $"'{TableRow.Excerpt(text)}' is not a section id, which has 11 digits. Correct it, or use the table as published.",
            $"'{TableRow.Excerpt(text)}' は交通調査基本区間番号（11 桁）ではありません。修正するか、公開されたままの表を使ってください。");
    }

    private static double? Amount(TableRow row, int? column) => row.Number(column) switch
    {
        < 0 => throw row.Error(
            column, $"{row.Text(column)} is negative. Correct it, or leave the cell empty.", $"{row.Text(column)} は負の値です。修正するか、空欄にしてください。"),
        var amount => amount,
    };

    private int? Find(ColumnName column) => found.TryGetValue(column, out var index) ? index : found[column] = table.Find(column);

    // Most analyses need neither capacity nor speed, so a mark in place of such a figure does not stop them.
    private double? Lenient(TableRow row, ColumnName name) =>
        Find(name) is { } column ? Numbers.Parse(row.Text(column), table.MarkOf(column)) : null;

    private double? Positive(TableRow row, ColumnName name) => Lenient(row, name) is > 0 and var value ? value : null;

    private MeasuredSpeeds? Measured(TableRow row, CensusColumns.DirectionColumns direction) =>
        (Measured(row, direction.Peak), Measured(row, direction.OffPeak)) is ({ } peak, { } offPeak) ? new(peak, offPeak) : null;

    private double? Measured(TableRow row, CensusColumns.SpeedColumns period) =>
        Lenient(row, period.Measured) is null or 1 ? Positive(row, period.Speed) : null;

    private double? PeakTraffic(TableRow row) =>
        Positive(row, CensusColumns.DaytimeTraffic) * (Positive(row, CensusColumns.PeakPercent) ?? UsualPeakPercent) / 100;

    private int? Code(TableRow row, ColumnName name, int most) => row.Number(Find(name)) switch
    {
        null => null,
        double code when code >= 0 && code <= most && double.IsInteger(code) => (int)code,
        _ => throw row.Error(
            Find(name),
            $"{row.Text(Find(name))} is not a code from 0 to {most}. Correct it, or use the table as published.",
            $"{row.Text(Find(name))} は 0～{most} のコードではありません。修正するか、公開されたままの表を使ってください。"),
    };

    // A prefecture and each of its designated cities number their counts on their own.
    private string? CountOf(TableRow row, string section)
    {
        var number = Ids.Key(row.Id(Find(CensusColumns.CountNumber)));
        return Numbers.IsBlank(number) || number == "0"
            ? null
            : $"{section[..2]}/{Ids.Key(row.Id(Find(CensusColumns.CountAuthority)))}/{number}";
    }

    private SectionEnd EndOf(TableRow row, CensusColumns.EndColumns columns) => new(
        (Connection)(Code(row, columns.Connection, 99) ?? 0), SectionIdIn(row, Find(columns.Neighbour)), row.Text(Find(columns.Label)));
}
