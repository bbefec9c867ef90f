using RoadRel.Analyses.Settings;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Storage;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;

namespace RoadRel.Analyses.Inputs;

/// <summary>The options that say which roads there are, how files are read, and how lines join.</summary>
internal static class RoadSettings
{
    public static Setting<IReadOnlyList<string>> Roads { get; } = Setting.Paths("roads", "PATH", new(
        "Road lines (OpenStreetMap, a GIS file, a zip or a folder), a link table, a TNTP network or a census table. Repeatable.",
        "道路の線データ（OpenStreetMap、GIS ファイル、zip、フォルダー）、リンク表、TNTP ネットワーク、または箇所別基本表。複数指定できます。"));

    public static Setting<string?> Nodes { get; } = Setting.Path("nodes", "FILE", new(
        "Coordinates (id, lon, lat) for a link table or a TNTP network.", "リンク表や TNTP ネットワークのノード座標（id, lon, lat）。"));

    public static Setting<IReadOnlyList<string>> Layer { get; } = Setting.Texts("layer", "NAME,...", new(
        "The layers to read from a GeoPackage, zip or folder that holds several.", "複数のレイヤを含む GeoPackage、zip、フォルダーから読むレイヤ。"));

    public static Setting<RecordFilter?> Filter { get; } = Setting.Filter("filter", new(
        "Keep only the roads with one of these values; != leaves them out, and ; joins conditions.",
        "属性がこれらの値の道路だけを使います。!= で除外し、; で条件を重ねます。"));

    public static Setting<MinorRoads> Minor { get; } = Setting.Choice("minor-roads", new(
        "Whether roads below tertiary are ways round (detour), or only lead from each place to a main road (access).",
        "細街路（tertiary 未満）を迂回路とする（detour）か、各地点から幹線道路への出入りだけに使う（access）か。"), MinorRoads.Detour);

    public static Setting<string?> Crs { get; } = Setting.Text("crs", "EPSG:N", new(
        "The coordinate system of files that do not state theirs.", "座標系の記載がないファイルの座標系。"));

    public static Setting<string?> Encoding { get; } = Setting.Text("encoding", "NAME", new(
        "The text encoding, such as cp932, if it cannot be told.", "文字コード（cp932 など）。自動で判別できないときに指定します。"));

    public static Setting<double> Snap { get; } = Setting.Number("snap", "METRES", new(
        "The end of a line this close to another line joins it; in OpenStreetMap only if this is given.",
        "線の端をこの距離（m）以内にある別の線に接続します。OpenStreetMap では指定したときだけです。"), 1, Allowed.Between(0, 1000));

    public static Setting<bool> SplitCrossings { get; } = Setting.Switch("split-crossings", new(
        "Join lines that cross on one level without a shared vertex.", "頂点を共有せずに同じ階層で交差する線も接続します。"));

    public static Setting<string?> OneWayField { get; } = Setting.Text("oneway-field", "FIELD", new(
        "The attribute that marks one-way roads. Without it every road is two-way.", "一方通行を表す属性。指定しなければ全道路を双方向とします。"));

    public static Setting<string?> LevelField { get; } = Setting.Text("level-field", "FIELD|none", new(
        "The attribute that holds a road's height as a storey, or none. Default: layer or level, where that is plausible.",
        "道路の高さ（階層）を表す属性、または none。既定は、高さとみなせる場合の layer か level。"));

    public static IReadOnlyList<Setting> All { get; } =
        [Roads, Nodes, Layer, Filter, Minor, Crs, Encoding, Snap, SplitCrossings, OneWayField, LevelField];

    public static RoadOptions Options(SettingValues settings) => new(settings.Require<IReadOnlyList<string>>(Roads!))
    {
        Nodes = settings.Get(Nodes),
        Filter = settings.Get(Filter),
        MinorRoads = settings.Get(Minor),
        SnapMetres = settings.IfGiven(Snap),
        SplitCrossings = settings.Get(SplitCrossings),
        OneWayField = settings.Get(OneWayField),
        LevelField = settings.Get(LevelField),
    };

    public static ReadOptions Files(SettingValues settings, CancellationToken cancellation = default) => new()
    {
        Crs = settings.Get(Crs),
        Encoding = settings.Get(Encoding),
        Layers = settings.Get(Layer),
        InMemory = [.. settings.Given.Select(given => given.InMemory).OfType<StoredFile>()],
        Cancellation = cancellation,
    };
}
