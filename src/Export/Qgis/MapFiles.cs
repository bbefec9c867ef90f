using RoadRel.Export.Layers;

namespace RoadRel.Export.Qgis;

/// <summary>Writes layers in the forms that a GIS opens.</summary>
internal static class MapFiles
{
    public const string GeoPackage = "results.gpkg";
    public const string Project = "map.qgs";

    /// <summary>Writes every layer's own files, the GeoPackage and the QGIS project. The first layer is drawn on top.</summary>
    public static void Write(string folder, Phrase title, IReadOnlyList<Layer> layers, Language language)
    {
        foreach (var layer in layers.Where(layer => !layer.IsBackground).DistinctBy(layer => layer.Name))
            WriteLayer(folder, layer, language);
        GeoPackageFile.Write(Path.Combine(folder, GeoPackage), layers, language);
        QgisXml.Write(Path.Combine(folder, Project), QgisProject.Document(title, GeoPackage, layers, language));
    }

    /// <summary>Writes NAME.geojson and the NAME.qml that QGIS loads with it, unless the layer has rows but none has a shape.</summary>
    public static void WriteLayer(string folder, Layer layer, Language language)
    {
        if (layer.Table.Count > 0 && !layer.HasShapes)
            return;
        GeoJsonFile.Write(Path.Combine(folder, layer.Name + ".geojson"), layer);
        QgisXml.Write(Path.Combine(folder, layer.Name + ".qml"), QgisStyle.Document(layer, language));
    }
}
