namespace RoadRel.Ingest.Tables;

/// <summary>The columns of link, node, place and pair tables.</summary>
internal static class ColumnNames
{
    public static ColumnName Id { get; } = new(
        "id", "link_id", "place_id", "リンクID", "リンク番号", "地点ID", "地点番号", "番号", "code", "コード", "市区町村コード", "団体コード", "cid");

    public static ColumnName Name { get; } = new("name", "名称", "名前", "地点名", "施設名", "路線名", "市区町村名", "市町村名", "city");

    /// <summary>Further names of a place, which never serve as its id.</summary>
    public static ColumnName Title { get; } =
        new("施設名称", "施設・場所名", "避難所名", "避難場所名", "避難所名称", "病院名", "医療機関名", "集落名", "地区名", "町丁字名", "S_NAME", "title", "label");

    /// <summary>The number of a row, which serves as an id where a code is repeated.</summary>
    public static ColumnName Serial { get; } = new("no", "no.", "№", "通し番号", "整理番号", "連番", "共通ID", "施設ID");

    public static ColumnName Mesh { get; } =
        new("mesh", "mesh_code", "mesh_id", "メッシュコード", "地域メッシュコード", "メッシュ", "メッシュ番号", "KEY_CODE", "code", "コード");

    public static ColumnName Lon { get; } = new("lon", "longitude", "lng", "long", "経度", "東経", "経度(度)", "経度(世界測地系)", "経度(10進)",
        "経度(日本測地系)");

    public static ColumnName Lat { get; } = new("lat", "latitude", "緯度", "北緯", "緯度(度)", "緯度(世界測地系)", "緯度(10進)", "緯度(日本測地系)");

    public static ColumnName X { get; } = new("x", "x_coord", "easting", "X座標", "point_x", "x(m)", "X座標(m)");

    public static ColumnName Y { get; } = new("y", "y_coord", "northing", "Y座標", "point_y", "y(m)", "Y座標(m)");

    public static ColumnName Node { get; } = new("node", "node_id", "ノード", "ノードID", "ノード番号");

    public static ColumnName Weight { get; } = new("weight", "重み", "ウェイト", "人口", "総人口", "人口総数", "人口(人)", "人口(総数)", "population", "pop");

    public static ColumnName From { get; } = new("from", "from_node", "from_node_id", "起点", "始点", "起点ノード", "始点ノード");

    public static ColumnName To { get; } = new("to", "to_node", "to_node_id", "終点", "終点ノード");

    public static ColumnName LengthKm { get; } = new("length_km", "length(km)", "延長(km)", "延長km", "区間延長(km)", "距離(km)");

    public static ColumnName Origin { get; } = new("origin", "from", "出発地", "起点", "発地", "o_zone_id", "origin_id", "from_zone", "o_node_id",
        "発ゾーン", "出発地ID");

    public static ColumnName Destination { get; } = new("destination", "to", "目的地", "到着地", "終点", "着地", "d_zone_id", "destination_id",
        "dest", "to_zone", "d_node_id", "着ゾーン", "目的地ID");

    public static ColumnName Demand { get; } = new("demand", "trips", "需要", "OD交通量", "交通量", "トリップ数", "volume", "OD量");

    public static ColumnName Reliability { get; } = new("reliability", "信頼度");

    public static ColumnName Congestion { get; } = new("congestion", "混雑度", "konz");

    /// <summary>The id of a census section, which marks the header of a census table.</summary>
    public static ColumnName Section { get; } = new("交通調査基本区間番号", "基本区間番号", "census");

    public static IReadOnlyList<ColumnName> Quantities { get; } = [Lon, Lat, X, Y, Weight, LengthKm, Demand, Reliability, Congestion];

    public static IReadOnlyList<ColumnName> All { get; } = [Id, Name, Node, From, To, Origin, Destination, Section, .. Quantities];
}
