using NetTopologySuite.Geometries;
using RoadRel.Export.Styles;

namespace RoadRel.Export.Layers;

/// <summary>Layers are stored on WGS 84 and shown in Web Mercator, which keeps shapes true and suits every base map.</summary>
internal static class MapProjection
{
    public const string Wgs84Wkt = """GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],"""
        + """UNIT["degree",0.0174532925199433],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]""";

    public const string WebMercatorWkt = $"""PROJCS["WGS 84 / Pseudo-Mercator",{Wgs84Wkt},PROJECTION["Mercator_1SP"],"""
        + """PARAMETER["central_meridian",0],PARAMETER["scale_factor",1],PARAMETER["false_easting",0],PARAMETER["false_northing",0],"""
        + """UNIT["metre",1],AXIS["Easting",EAST],AXIS["Northing",NORTH],EXTENSION["PROJ4","+proj=merc +a=6378137 +b=6378137 """
        + """+lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1 +units=m +nadgrids=@null +wktext +no_defs"],AUTHORITY["EPSG","3857"]]""";

    public const double Radius = 6378137;
    private const double LastLatitude = 85, GreatestOpeningZoom = 10;

    /// <summary>The Web Mercator metres of a longitude and latitude.</summary>
    public static Coordinate Project(Coordinate position) => new(
        Radius * double.DegreesToRadians(position.X),
        Radius * Math.Atanh(Math.Sin(double.DegreesToRadians(Math.Clamp(position.Y, -LastLatitude, LastLatitude)))));

    /// <summary>
    /// The projected extent of the results among some layers, with a margin, in whole metres. It has an area even if they have none.
    /// </summary>
    public static Envelope Frame(IEnumerable<Layer> layers)
    {
        // A hazard map may reach far beyond the roads, and a comparison that found no change has only its background.
        var extent = layers.GroupBy(layer => (layer.Style.Symbol == Symbol.Area, layer.IsBackground)).OrderBy(kind => kind.Key)
            .Select(Layer.ExtentOf).FirstOrDefault(known => !known.IsNull) ?? new Envelope(0, 0, 0, 0);
        return WithMargin(extent, 0);
    }

    /// <summary>What a map shows at first: the layers in focus with enough around them to see where they lie, or else all.</summary>
    public static Envelope Opening(IReadOnlyList<Layer> layers)
    {
        var (whole, focus) = (Frame(layers), new Envelope());
        foreach (var shape in layers.Where(layer => layer.IsFocus).SelectMany(layer => layer.ShownRows.Select(row => layer.Shapes[row])))
            focus.ExpandToInclude(shape?.EnvelopeInternal ?? new());
        return focus.IsNull ? whole : WithMargin(focus, whole.MaxExtent / GreatestOpeningZoom);
    }

    private static Envelope WithMargin(Envelope degrees, double leastMetres)
    {
        var frame = new Envelope(Project(new(degrees.MinX, degrees.MinY)), Project(new(degrees.MaxX, degrees.MaxY)));
        frame.ExpandBy(Math.Max(Math.Max(100, 0.04 * frame.MaxExtent), (leastMetres - frame.MaxExtent) / 2));
        return new(Math.Floor(frame.MinX), Math.Ceiling(frame.MaxX), Math.Floor(frame.MinY), Math.Ceiling(frame.MaxY));
    }
}
