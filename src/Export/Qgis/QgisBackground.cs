using System.Xml.Linq;
using RoadRel.Export.Layers;
using static RoadRel.Export.Qgis.QgisXml;

namespace RoadRel.Export.Qgis;

/// <summary>Tiles as a layer of a project. It is unchecked, so QGIS asks the server for nothing.</summary>
internal sealed class QgisBackground(TileSource tiles, int number, Language language)
{
    private readonly string id = $"background_tiles_{number:D4}";

    // QGIS takes the source for a query string, whose signs the address must not hold.
    private readonly string source =
        $"type=xyz&url={tiles.Address.Replace("&", "%26").Replace("=", "%3D").Replace("{", "%7B").Replace("}", "%7D")}"
        + $"&zmax={TileSource.DeepestZoom}&zmin=0";

    public XElement TreeItem => Tag(
        "layer-tree-layer",
        ("id", id), ("name", tiles.Title.In(language)), ("source", source), ("providerKey", "wms"),
        ("checked", "Qt::Unchecked"), ("expanded", 0));

    /// <summary>A part of the map's copyright label that shows only while the layer does.</summary>
    public string Credit => $"[% if(is_layer_visible('{id}'), {Quoted(" " + tiles.Credit.In(language))}, '') %]";

    public XElement MapLayer(XElement system) => Tag("maplayer", ("type", "raster")).Holding(
        new XElement("id", id),
        new XElement("datasource", Legal(source)),
        new XElement("layername", tiles.Title.In(language)),
        new XElement("srs", system),
        QgisXml.Credit(tiles.Credit.In(language)),
        new XElement("provider", "wms"),
        new XElement("pipe", Tag("rasterrenderer", ("type", "singlebandcolordata"), ("band", 1), ("opacity", 0.6))));

    private static string Quoted(string text) => $"'{text.Replace(@"\", @"\\").Replace("'", "''")}'";
}
