using RoadRel.Pipeline.Settings;
using RoadRel.Reliability.LinkModels;

namespace RoadRel.Pipeline.Inputs;

/// <summary>The options that say what to study. Every analysis takes them.</summary>
internal static class InputSettings
{
    public static Setting<IReadOnlyList<string>> Roads { get; } = Setting.Paths("roads", "PATH", new(
        "Road lines (shapefile, zip, GeoJSON, GeoPackage or a folder), a link table, a TNTP network or a census table. Repeatable.",
        "道路の線データ（シェープファイル、zip、GeoJSON、GeoPackage、フォルダー）、リンク表、TNTP ネットワーク、または箇所別基本表。複数指定できます。"));

    public static Setting<string?> Nodes { get; } = Setting.Path("nodes", "FILE", new(
        "Coordinates (id, lon, lat) for a link table or a TNTP network.", "リンク表や TNTP ネットワークのノード座標（id, lon, lat）。"));

    public static Setting<IReadOnlyList<string>> Layer { get; } = Setting.Texts("layer", "NAME,...", new(
        "The layers to read from a GeoPackage, zip or folder that holds several.", "複数のレイヤを含む GeoPackage、zip、フォルダーから読むレイヤ。"));

    public static Setting<string?> Filter { get; } = Setting.Text("filter", "FIELD=A,B", new(
        "Keep only the roads with one of these values; != leaves them out, and ; joins conditions.",
        "属性がこれらの値の道路だけを使います。!= で除外し、; で条件を重ねます。"));

    public static Setting<string?> Crs { get; } = Setting.Text("crs", "EPSG:N", new(
        "The coordinate system of files that do not state theirs.", "座標系の記載がないファイルの座標系。"));

    public static Setting<string?> Encoding { get; } = Setting.Text("encoding", "NAME", new(
        "The text encoding, such as cp932, if it cannot be told.", "文字コード（cp932 など）。自動で判別できないときに指定します。"));

    public static Setting<double> Snap { get; } = Setting.Number("snap", "METRES", new(
        "A dead end this close to another line joins it.", "行き止まりがこの距離（m）以内にある別の線に接続します。"), 1, Allowed.Between(0, 1000));

    public static Setting<bool> SplitCrossings { get; } = Setting.Switch("split-crossings", new(
        "Join lines that cross on one level without a shared vertex.", "頂点を共有せずに同じ階層で交差する線も接続します。"));

    public static Setting<string?> OneWayField { get; } = Setting.Text("oneway-field", "FIELD", new(
        "The attribute that marks one-way roads. Without it every road is two-way.", "一方通行を表す属性。指定しなければ全道路を双方向とします。"));

    public static Setting<string?> Census { get; } = Setting.Path("census", "FILE", new(
        "The section table of the road traffic census, as published.", "道路交通センサスの箇所別基本表（公表されたまま）。"));

    public static Setting<string?> SectionField { get; } = Setting.Text("section-field", "FIELD", new(
        "The attribute that names a road's section, such as its census section id.", "区間を表す属性（交通調査基本区間番号など）。"));

    public static Setting<string?> RouteField { get; } = Setting.Text("route-field", "FIELD", new(
        "The attribute that holds the route's name.", "路線名を表す属性。"));

    public static Setting<string?> Municipalities { get; } = Setting.Path("municipalities", "FILE", new(
        "Polygons with municipality codes, which sharpen a census join by route.", "市区町村コード付きのポリゴン。路線名によるセンサスとの結合を細かくします。"));

    public static Setting<string?> ReliabilityField { get; } = Setting.Text("reliability-field", "FIELD", new(
        "The attribute that holds reliability, from 0 to 1.", "信頼度（0～1）を表す属性。"));

    public static Setting<string?> CongestionField { get; } = Setting.Text("congestion-field", "FIELD", new(
        "The attribute that holds congestion (traffic divided by capacity).", "混雑度（交通量÷交通容量）を表す属性。"));

    public static Setting<double?> SurvivalPerKm { get; } = Setting.OptionalNumber("survival-per-km", "P", new(
        "The chance that one kilometre stays open, for roads with no other figure.", "道路 1 km が通行できる確率。ほかの値がない道路に使います。"),
        Allowed.Probability);

    public static Setting<double?> Reliability { get; } = Setting.OptionalNumber("reliability", "P", new(
        "One reliability for every link, in place of any other figure.", "すべてのリンクに与える信頼度。ほかの値より優先します。"), Allowed.Probability);

    public static Setting<string> Model { get; } = Setting.Choice("model", new(
        "How congestion becomes reliability.", "混雑度を信頼度に換算するモデル。"), "inverse", "normal", "table");

    public static Setting<double> Threshold { get; } = Setting.Number("model-threshold", "X", new(
        "The congestion up to which the inverse model gives a reliability of 1.", "inverse モデルで信頼度を 1 とする混雑度の上限。"),
        InverseModel.DefaultThreshold, Allowed.Above(0));

    public static Setting<double> Variation { get; } = Setting.Number("model-cv", "CV", new(
        "The coefficient of variation of daily traffic in the normal model.", "normal モデルでの日交通量の変動係数。"),
        NormalModel.DefaultVariation, Allowed.Above(0));

    public static Setting<string?> Curve { get; } = Setting.Path("model-table", "FILE", new(
        "The curve of the table model, with the columns congestion and reliability.", "table モデルの換算表（congestion 列と reliability 列）。"));

    public static Setting<IReadOnlyList<string>> Close { get; } = Setting.Texts("close", "ID,...", new(
        "What if these links, by their id in links.csv, were closed?", "通行止めとするリンク（links.csv の id）。"));

    public static Setting<string?> Places { get; } = Setting.Path("places", "FILE", new(
        "Origins and destinations: points, or a table with id and either lon, lat or node.",
        "起終点とする地点。点データ、または id と lon, lat か node を持つ表。"));

    public static Setting<string?> Pairs { get; } = Setting.Path("pairs", "FILE", new(
        "The pairs to study (origin, destination, demand), or TNTP trips. Else all pairs of the places.",
        "対象とする OD ペア（origin, destination, demand）または TNTP の OD 表。省略すると地点の全ペアです。"));

    public static Setting<double> MaxSnap { get; } = Setting.Number("max-snap", "METRES", new(
        "A place farther than this from every road is left out of the pairs.", "どの道路からもこの距離（m）より遠い地点は OD ペアから除きます。"),
        5000, Allowed.AtLeast(0));

    public static IReadOnlyList<Setting> All { get; } =
    [
        Roads, Nodes, Layer, Filter, Crs, Encoding, Snap, SplitCrossings, OneWayField, Census, SectionField, RouteField, Municipalities,
        ReliabilityField, CongestionField, SurvivalPerKm, Reliability, Model, Threshold, Variation, Curve, Close, Places, Pairs, MaxSnap,
    ];
}
