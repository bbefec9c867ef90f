using NetTopologySuite.Geometries;
using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;

namespace RoadRel.Studies.Projects;

/// <summary>A feature or a row of a list of projects. Every error names it.</summary>
internal sealed record ProjectRow(InputRecord Record, Geometry? Shape, string StandInId)
{
    public static readonly ColumnName Actions = new("action", "種別", "事業種別", "対策", "工種", "整備内容", "事業内容");
    public static readonly ColumnName Costs = new("cost", "事業費", "費用", "概算事業費", "総事業費", "全体事業費", "工事費");
    public static readonly ColumnName Links = new("links", "link", "リンク", "リンクID");

    private static readonly ColumnName Ids = new("id", "project_id", "事業ID", "事業番号", "番号");
    private static readonly ColumnName Names = new("name", "事業名", "名称", "名前", "箇所名");
    private static readonly ColumnName Speeds = new("speed", "速度", "設計速度", "旅行速度");
    private static readonly ColumnName Lengths = new("length", "延長");
    private static readonly ColumnName Times = new("free_flow_time", "time", "所要時間");
    private static readonly ColumnName Capacities = new("capacity", "交通容量");
    private static readonly ColumnName Reliabilities = new("reliability", "信頼度");
    private static readonly ColumnName Structures = new("structure", "構造");

    // A shapefile cuts a name after ten letters.
    private static readonly ColumnName Factors = new("capacity_factor", "capacity_f", "容量倍率");

    private static readonly (WorkAction Action, ColumnName Words)[] ActionWords =
    [
        (WorkAction.Build, new("build", "新設", "建設", "バイパス")),
        (WorkAction.Protect, new("protect", "防災", "防災対策", "防護", "保護")),
        (WorkAction.Widen, new("widen", "拡幅")),
        (WorkAction.Open, new("open", "開通", "復旧", "開放")),
    ];

    private static readonly (Structure Structure, ColumnName Words)[] StructureWords =
    [
        (Structure.Road, new("road", "土工", "道路", "平面")),
        (Structure.Bridge, new("bridge", "viaduct", "橋", "橋梁", "高架", "高架橋")),
        (Structure.Tunnel, new("tunnel", "トンネル")),
    ];

    public string Id => Record.Id(Record.FieldAmong(Ids)) ?? StandInId;

    public string? Name => Text(Names);

    public WorkAction Action
    {
        get
        {
            var text = Text(Actions) ?? "";
            foreach (var (action, _) in ActionWords.Where(known => known.Words.Matches(text)))
                return action;
            var cause = text == ""
                ? new Phrase("the action is missing", "action（種別）がありません")
                : new($"the action '{TableRow.Excerpt(text)}' is not known", $"種別 '{TableRow.Excerpt(text)}' は使えません");
            throw Error(
                $"{cause.English}. Write build, protect, widen or open.",
                $"{cause.Japanese}。build（新設）、protect（防災）、widen（拡幅）、open（開通）のいずれかを指定してください。");
        }
    }

    public double? Cost => Quantity(Costs, Unit.Yen) switch
    {
        < 0 => throw Error("the cost is negative. Give it in yen, as 0 or more.", "事業費が負の値です。0 以上の金額（円）を指定してください。"),
        var cost => cost,
    };

    public double? SpeedKmh => Positive(Speeds, Unit.KmPerHour);

    public double? CapacityFactor => Record.Number(Record.FieldAmong(Factors)) switch
    {
        < 1 => throw Error(
            "capacity_factor is below 1. It is the new capacity over the old, such as 2 for four lanes in place of two.",
            "capacity_factor が 1 未満です。拡幅前に対する交通容量の倍率（2 車線を 4 車線にするなら 2）を指定してください。"),
        var factor => factor,
    };

    public string? Text(ColumnName column) => Record.Word(Record.FieldAmong(column));

    /// <summary>A new road with the figures of this row.</summary>
    public NewRoad Road(RoadEnd from, RoadEnd to, LineString? line)
    {
        var field = Record.FieldAmong(Reliabilities);
        var reliability = Record.Number(field);
        if (reliability is < 0 or > 1)
            throw Record.NoProbability(field!);
        return new(from, to, line)
        {
            LengthKm = line is null ? Positive(Lengths, Unit.Kilometre) : null,
            Time = line is null ? Positive(Times, Unit.Minute) : null,
            Capacity = Record.Amount(Record.FieldAmong(Capacities)) is { } capacity && capacity > 0 ? capacity : null,
            Reliability = reliability,
            Structure = StructureOf(Text(Structures)),
        };
    }

    public InputException Error(string english, string japanese) => Record.Error($"project {Id}: {english}", $"事業 {Id}: {japanese}");

    private Structure StructureOf(string? text)
    {
        if (text is null)
            return Structure.Road;
        foreach (var (structure, _) in StructureWords.Where(known => known.Words.Matches(text)))
            return structure;
        throw Error(
            $"the structure '{TableRow.Excerpt(text)}' is not known. Write road, bridge or tunnel, or leave it empty.",
            $"構造 '{TableRow.Excerpt(text)}' は使えません。road（土工）、bridge（橋梁）、tunnel（トンネル）のいずれかか、空欄にしてください。");
    }

    private double? Positive(ColumnName column, Unit unit) => Quantity(column, unit) switch
    {
        <= 0 => throw Error($"{column} must be above 0. Correct it, or leave it empty.", $"{column} は 0 より大きい値です。修正するか、空欄にしてください。"),
        var value => value,
    };

    // The heading may state a unit. Rows of one layer may fill different columns, such as cost and 事業費（百万円）.
    private double? Quantity(ColumnName column, Unit unit)
    {
        var field = Record.Fields.Where(name => column.Matches(name) || column.Matches(Heading.Parse(name, unit.Dimension).Name))
            .FirstOrDefault(name => !Numbers.IsBlank(Record[name]));
        if (field is null)
            return null;
        var quantities = new QuantityColumn(field, unit);
        var isBare = Numbers.Parse(Record[field]!) is not null;
        if (!isBare || quantities.Stated?.Dimension is { } stated && stated != unit.Dimension)
            return quantities.Number(Record[field], Error);

        // Only the table knows its decimal mark.
        return (quantities.Stated ?? unit).Convert(Record.Number(field)!.Value, unit);
    }
}
