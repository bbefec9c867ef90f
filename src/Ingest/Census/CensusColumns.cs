using RoadRel.Ingest.Tables;

namespace RoadRel.Ingest.Census;

/// <summary>The columns of the section table: the 2021 name first, then the 2015 name, then what an extract may call it.</summary>
internal static class CensusColumns
{
    public static ColumnName Congestion => ColumnNames.Congestion;

    public static ColumnName Length { get; } = new("区間延長（ｋｍ）", "区間延長", "length_km");

    public static ColumnName RoadType { get; } = new("道路種別");

    public static ColumnName RouteNumber { get; } = new("路線番号", "路線／路線番号");

    public static ColumnName RouteName { get; } = new("路線名", "路線／路線名");

    public static ColumnName Municipality { get; } = new("市区町村コード");

    public static ColumnName SectionType { get; } = new("区間種別");

    public static ColumnName OneWay { get; } = new("一方通行フラグ");

    public static ColumnName CountAuthority { get; } = new("交通量／都道府県指定市コード", "交通量調査単位区間番号／都道府県指定市コード", "都道府県指定市コード");

    public static ColumnName CountNumber { get; } = new("交通量／調査単位区間番号", "交通量調査単位区間番号／調査単位区間番号", "交通量調査単位区間番号");

    public static ColumnName DaytimeTraffic { get; } = new("昼間１２時間自動車類交通量（上下合計）／合計（台）");

    public static ColumnName PeakPercent { get; } = new("昼間１２時間ピーク比率（％）");

    /// <summary>The first of the hourly columns, which only the hourly table (時間帯別交通量表) has.</summary>
    public static ColumnName FirstHour { get; } = new("時間帯別自動車類交通量（台／時）／７時台", "７時台");

    public static ColumnName CarsOnly { get; } = new("自動車専用道路の別");

    public static ColumnName Alignment { get; } = new("現道旧道区分");

    public static ColumnName Roadside { get; } = new("代表沿道状況");

    public static ColumnName Signals { get; } = new("交差点密度／信号交差点（箇所／ｋｍ）");

    public static DirectionColumns Up { get; } = new("上り");

    public static DirectionColumns Down { get; } = new("下り");

    public static EndColumns Start { get; } = new("起点側");

    public static EndColumns End { get; } = new("終点側");

    internal sealed class DirectionColumns(string direction)
    {
        public SpeedColumns Peak { get; } = new($"朝夕（混雑時）／{direction}", $"混雑時／{direction}");

        public SpeedColumns OffPeak { get; } = new($"昼間（非混雑時）／{direction}", $"昼間非混雑時／{direction}");
    }

    internal sealed class SpeedColumns(string group, string formerGroup)
    {
        public ColumnName Speed { get; } = new($"{group}／旅行速度／合計（ｋｍ／ｈ）", $"{formerGroup}／旅行速度（ｋｍ／ｈ）");

        /// <summary>1 where the speed was measured on the section, and more where it was borrowed or estimated.</summary>
        public ColumnName Measured { get; } = new($"{group}／旅行速度計測・非計測の別", $"{formerGroup}／旅行速度計測・非計測の別");
    }

    internal sealed class EndColumns(string side)
    {
        public ColumnName Connection { get; } = new($"{side}／接続区分");

        public ColumnName Neighbour { get; } = new($"{side}／交通調査基本区間番号", $"{side}／接続路線等／交通調査基本区間番号");

        public ColumnName Label { get; } = new($"{side}／路線名等", $"{side}／接続路線等／路線名等");
    }
}
