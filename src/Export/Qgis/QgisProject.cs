using System.Xml.Linq;
using NetTopologySuite.Geometries;
using RoadRel.Export.Layers;
using static RoadRel.Export.Qgis.QgisXml;

namespace RoadRel.Export.Qgis;

/// <summary>A QGIS project over a GeoPackage beside it. QGIS needs each system as WKT, a canvas extent, and the styles inline.</summary>
internal static class QgisProject
{
    public static XElement Document(Phrase title, string geoPackage, IReadOnlyList<Layer> layers, Language language)
    {
        var entries = layers.Select((layer, index) =>
            new Entry(layer, $"{layer.Name.Replace('-', '_')}_layer_{index:D4}", Source(geoPackage, layer))).ToList();
        var frame = MapProjection.Frame(layers);
        var backgrounds = TileSource.For(frame).Select((tiles, index) => new QgisBackground(tiles, index, language)).ToList();
        return Tag("qgis", ("version", QgisXml.Version), ("projectname", title.In(language))).Holding(
            new XElement("title", Legal(title.In(language))),
            new XElement("projectCrs", WebMercator()),
            new XElement(
                "layer-tree-group", entries.Select(entry => TreeItem(entry, language)), backgrounds.Select(tiles => tiles.TreeItem)),
            Canvas(MapProjection.Opening(layers)),
            new XElement(
                "projectlayers",
                entries.Select(entry => MapLayer(entry, language)), backgrounds.Select(tiles => tiles.MapLayer(WebMercator()))),
            new XElement(
                "properties",
                new XElement("Paths", Tag("Absolute", ("type", "bool")).Holding("false")),
                Copyright(Layer.CreditOf(layers) + string.Concat(backgrounds.Select(tiles => tiles.Credit))),
                new XElement("Measure", Tag("Ellipsoid", ("type", "QString")).Holding("EPSG:7030")),
                new XElement("SpatialRefSys", Tag("ProjectionsEnabled", ("type", "int")).Holding(1))));
    }

    // Features are numbered from 1, and no feature is number 0.
    private static string Source(string geoPackage, Layer layer) => $"./{geoPackage}|layername={layer.Name}"
        + (layer.Subset is { } rows ? $"|subset=fid IN ({string.Join(',', rows.Select(row => row + 1).DefaultIfEmpty(0))})" : "");

    private static XElement TreeItem(Entry entry, Language language) => Tag(
        "layer-tree-layer",
        ("id", entry.Id), ("name", entry.Layer.Title.In(language)), ("source", entry.Source), ("providerKey", "ogr"),
        ("checked", entry.Layer.Visible ? "Qt::Checked" : "Qt::Unchecked"), ("expanded", entry.Layer.Visible ? 1 : 0));

    private static XElement Canvas(Envelope frame) =>
        Tag("mapcanvas", ("name", "theMapCanvas")).Holding(
            new XElement("units", "meters"),
            new XElement(
                "extent",
                new XElement("xmin", frame.MinX), new XElement("ymin", frame.MinY),
                new XElement("xmax", frame.MaxX), new XElement("ymax", frame.MaxY)),
            new XElement("rotation", 0),
            new XElement("destinationsrs", WebMercator()));

    // Read-only, because the next run replaces the GeoPackage and would take any edits with it.
    private static XElement MapLayer(Entry entry, Language language) =>
        Tag("maplayer", ("type", "vector"), ("wkbType", GeoPackageFile.GeometryTypeOf(entry.Layer)), ("readOnly", 1)).Holding(
            new XElement("id", entry.Id),
            new XElement("datasource", entry.Source),
            new XElement("layername", Legal(entry.Layer.Title.In(language))),
            new XElement("srs", System("EPSG:4326", MapProjection.Wgs84Wkt)),
            Credit(entry.Layer.Credit),
            Tag("provider", ("encoding", "UTF-8")).Holding("ogr"),
            QgisStyle.Content(entry.Layer, language, GeoPackageFile.HasOverview(entry.Layer) && entry.Layer.Subset is null));

    // Placement 3 is the bottom right corner.
    private static XElement? Copyright(string text) => text == "" ? null : new XElement(
        "CopyrightLabel",
        Tag("Enabled", ("type", "bool")).Holding("true"),
        Tag("Label", ("type", "QString")).Holding(Legal(text)),
        Tag("Font", ("type", "QString")).Holding(Lettering(8).ToString(SaveOptions.DisableFormatting)),
        Tag("Placement", ("type", "int")).Holding(3));

    private static XElement WebMercator() => System("EPSG:3857", MapProjection.WebMercatorWkt);

    private static XElement System(string id, string wkt) => new("spatialrefsys", new XElement("wkt", wkt), new XElement("authid", id));

    private sealed record Entry(Layer Layer, string Id, string Source);
}
