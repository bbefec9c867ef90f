using RoadRel.Ingest.Features;
using RoadRel.Ingest.OpenStreetMap;

namespace RoadRel.Ingest.Layers;

/// <summary>
/// Which layers are read where any shape may be a zone: those with polygons, or else the points and lines. The roads and places of a
/// study may lie beside its hazard, in one folder or database.
/// </summary>
internal static class ZoneLayers
{
    public static List<StoredLayer> Choose(string path, List<StoredLayer> found, IReadOnlyList<string> wanted, List<Phrase> warnings)
    {
        found = found.FindAll(layer => layer is not OsmLayer);
        if (found.Count <= 1)
            return found;
        var polygons = found.FindAll(layer => Holds(layer, ShapeKind.Polygons));
        var lines = found.Except(polygons).Where(layer => Holds(layer, ShapeKind.Lines)).ToList();
        var points = found.Except(polygons).Except(lines).Where(layer => Holds(layer, ShapeKind.Points)).ToList();
        List<StoredLayer> others = [.. lines, .. points];
        var names = string.Join(", ", others.Select(layer => layer.Title).Distinct().Take(10));
        if (polygons.Count > 0)
        {
            if (others.Exists(layer => layer.Database is null))
            {
                warnings.Add(new(
                    $"{path}: its polygons were read, and not the points or lines of {names}. To use those, give their own path.",
                    $"{path}: ポリゴンだけを読み、{names} のポイントやラインは読んでいません。使うにはそのファイルを直接指定してください。"));
            }

            return LayerChoice.Choose(path, polygons, ShapeKind.Polygons, wanted, warnings);
        }

        // --layer may name the roads, so it cannot choose here.
        if (others.Count > 1 && others.Exists(layer => layer.Database is not null))
        {
            throw new InputException(
                $"{path} has no polygons, and several layers of points or lines: {names}. Save the one that you mean in a file of its own.",
                $"{path} にはポリゴンがなく、ポイントやラインのレイヤが複数あります（{names}）。使うレイヤを別のファイルに保存してください。");
        }

        return
        [
            .. LayerChoice.Choose(path, lines, ShapeKind.Lines, [], warnings),
            .. LayerChoice.Choose(path, points, ShapeKind.Points, [], warnings),
        ];
    }

    private static bool Holds(StoredLayer layer, ShapeKind kind) => (layer.Kind ?? kind) == kind
        && layer.Records().Any(record => record.Shape is { } shape && kind.PartsOf(shape) is not null);
}
