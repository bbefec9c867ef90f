using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using RoadRel.Analyses.Results;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Figures;

namespace RoadRel.Analyses.Saved;

/// <summary>Reads back what <c>run</c> has published.</summary>
internal static class SavedRuns
{
    private const string LinkLayer = "link-reliability.geojson";
    private const string PlaceLayer = "places.geojson";
    private const string AreaLayer = AreaTotals.LayerName + ".geojson";

    public static IReadOnlyList<string> FileNames { get; } =
        [SummaryFile.Name, "links.csv", "od.csv", "places.csv", LinkLayer, PlaceLayer, BatchFile.Name, AreaTotals.FileName, AreaLayer];

    public static SavedRun Read(string folder)
    {
        var summary = SummaryOf(folder);
        var network = summary["network_reliability"] as JsonObject;
        var lengths = summary["length_km_by_source"] as JsonObject ?? [];
        var (value, lower, upper) = (Number(network, "value"), Number(network, "lower"), Number(network, "upper"));
        var areas = summary["counts"]?["areas"] is null ? [] : Places(folder, AreaTotals.FileName, AreaLayer, ShapeKind.PointsOrPolygons);
        var isBetweenAreas = areas.Count > 0 && summary["expected_isolated"] is null;
        return new(
            EstimateOf(value, lower, upper, network?["basis"]?.ToString()) ?? throw NotARun(folder, summary),
            Links(folder),
            isBetweenAreas
                ? areas.ConvertAll(area => area with { Shape = area.Shape?.Centroid, Area = area.Id })
                : Places(folder, "places.csv", PlaceLayer, ShapeKind.Points))
        {
            Areas = areas,
            PairCount = (long)(Number(summary["counts"], "pairs") ?? 0),
            WarningCount = (summary["warnings"] as JsonArray)?.Count ?? 0,
            Credit = summary["credit"]?.ToString(),
            FailsBy = summary["fails_by"]?.ToString(),
            AssumedShare = Number(summary, "assumed_share") ?? 0,
            ImputedShare = lengths.Sum(source => Number(lengths, source.Key)) is > 0 and var total
                ? Number(lengths, FigureSource.Imputed.Name()) / total
                : null,
        };
    }

    public static List<SavedPair> ReadPairs(string folder)
    {
        var table = TextTable.Read(Path.Combine(folder, "od.csv"));
        var (origin, destination, basis) = (table.Require("origin"), table.Require("destination"), table.Require("basis"));
        var (value, lower, upper) = (table.Require("reliability"), table.Require("lower"), table.Require("upper"));
        var demand = table.Require("demand");
        return [.. table.Rows.Select((row, number) => new SavedPair(
            row.Text(origin),
            row.Text(destination),
            EstimateOf(row.Number(value), row.Number(lower), row.Number(upper), row.Text(basis)) ?? throw Edited(row, value),
            row.Number(demand) ?? throw Edited(row, demand),
            number))];
    }

    public static double? Number(JsonNode? parent, string key) =>
        (parent as JsonObject)?[key] is JsonValue value && value.TryGetValue(out double number) ? number : null;

    private static JsonObject SummaryOf(string folder) =>
        SummaryFile.Read(folder) is var summary && summary?["command"]?.ToString() == "run" ? summary : throw NotARun(folder, summary);

    private static InputException NotARun(string folder, JsonObject? summary) => summary?["command"]?.ToString() == "batch"
        ? new(
            $"{folder} holds a whole batch. Name the folder of one region in it.",
            $"{folder} はバッチ全体のフォルダーです。その中の地域のフォルダーを指定してください。")
        : new(
            $"{folder} holds no results of run: its {SummaryFile.Name} is missing, damaged or another command's. Name the --out of a run.",
            $"{folder} に run の結果がありません（{SummaryFile.Name} がないか、壊れているか、別のコマンドのものです）。run の --out を指定してください。");

    private static InputException Edited(TableRow row, int column) =>
        row.Error(column, "this is not what run wrote. Run it again.", "run が書き出した値ではありません。run を実行し直してください。");

    private static Estimate? EstimateOf(double? value, double? lower, double? upper, string? basisName)
    {
        var (least, most) = (lower ?? 0, upper ?? 1);
        var basis = Array.FindIndex(Enum.GetValues<Basis>(), basis => basis.Name() == basisName);
        return basis >= 0 && least >= 0 && least <= value && value <= most && most <= 1
            ? new(value.Value, least, most, (Basis)basis)
            : null;
    }

    private static List<SavedLink> Links(string folder)
    {
        var (table, shapes) = (TextTable.Read(Path.Combine(folder, "links.csv")), Shapes(Path.Combine(folder, LinkLayer), ShapeKind.Lines));
        var (id, name, source, reliability) =
            (table.Require("id"), table.Require("name"), table.Require("source"), table.Require("reliability"));
        var (length, congestion, rank) = (table.Require("length_km"), table.Require("congestion"), table.Require("rank"));
        var (importance, error, shape) = (table.Require("importance"), table.Require("importance_error"), table.Find(StudyTables.Shape));
        return [.. table.Rows.Select(row => new SavedLink(
            row.Text(id), row.Text(name), row.Number(reliability) ?? throw Edited(row, reliability),
            row.Text(source), shapes.GetValueOrDefault(row.Text(id)))
        {
            LengthKm = row.Number(length),
            Congestion = row.Number(congestion),
            Importance = row.Number(importance),
            ImportanceError = row.Number(error),
            Rank = (long?)row.Number(rank),
            IsSketched = row.Text(shape) == StudyTables.Sketched,
        })];
    }

    private static List<SavedPlace> Places(string folder, string file, string layer, ShapeKind kind)
    {
        var table = TextTable.Read(Path.Combine(folder, file));
        var shapes = Shapes(Path.Combine(folder, layer), kind);
        var (id, name, reliability) = (table.Require("id"), table.Require("name"), table.Require("reliability"));
        var area = table.Find("area");
        return [.. table.Rows.Select(row =>
            new SavedPlace(row.Text(id), row.Text(name), row.Number(reliability), shapes.GetValueOrDefault(row.Text(id)))
        {
            Area = row.Text(area),
        })];
    }

    // A study without coordinates has no layers. Naming the system keeps the reader from doubting schematic coordinates.
    private static Dictionary<string, Geometry> Shapes(string path, ShapeKind kind)
    {
        var shapes = new Dictionary<string, Geometry>();
        foreach (var feature in File.Exists(path) ? new FeatureSource(path, kind, new() { Crs = "EPSG:4326" }).Read() : [])
            shapes[feature["id"] ?? ""] = feature.Shape is IPolygonal ? feature.Shape : feature.Shape.GetGeometryN(0);
        return shapes;
    }
}
