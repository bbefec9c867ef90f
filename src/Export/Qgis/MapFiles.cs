using RoadRel.Export.Layers;

namespace RoadRel.Export.Qgis;

/// <summary>Writes layers in the forms that a GIS opens.</summary>
internal static class MapFiles
{
    public const string GeoPackage = "results.gpkg";
    public const string Project = "map.qgs";

    /// <summary>Writes every layer's own files, the GeoPackage and the QGIS project. The first layer is drawn on top.</summary>
    public static void Write(string folder, Phrase title, IReadOnlyList<Layer> layers, Language language, ParallelOptions? parallel = null)
    {
        var results = layers.Where(layer => !layer.IsBackground).DistinctBy(layer => layer.Name);
        Action[] jobs =
        [
            () => GeoPackageFile.Write(Path.Combine(folder, GeoPackage), layers, language),
            .. results.GroupBy(layer => (layer.Table, layer.Shapes))
                .Select(twins => (Action)(() => WriteLayers(folder, [.. twins], language))),
            () => QgisXml.Write(Path.Combine(folder, Project), QgisProject.Document(title, GeoPackage, layers, language)),
        ];
        if (parallel is null)
            Array.ForEach(jobs, job => job());
        else
            Parallel.Invoke(parallel, jobs);
    }

    /// <summary>Writes NAME.geojson and the NAME.qml that QGIS loads with it, unless the layer has rows but none has a shape.</summary>
    public static void WriteLayer(string folder, Layer layer, Language language) => WriteLayers(folder, [layer], language);

    private static void WriteLayers(string folder, List<Layer> twins, Language language)
    {
        if (twins[0].Table.Count > 0 && !twins[0].HasShapes)
            return;
        GeoJsonFile.Write(twins.Select(layer => Path.Combine(folder, layer.Name + ".geojson")), twins);
        foreach (var layer in twins)
            QgisXml.Write(Path.Combine(folder, layer.Name + ".qml"), QgisStyle.Document(layer, language));
    }
}
