using System.Text;
using System.Text.RegularExpressions;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.OpenStreetMap;

/// <summary>
/// Tells OpenStreetMap's files by their names and their starts. Overpass calls its downloads <c>map</c> or <c>interpreter</c>.
/// </summary>
internal static partial class OsmFormats
{
    public static bool IsNamed(string name) => Unpacking.PlainExtension(name) is ".PBF" or ".OSM" or ".OSH";

    /// <summary>Null if the file is something else.</summary>
    public static OsmFile? Open(StoredFile file, CancellationToken cancellation)
    {
        var extension = Unpacking.PlainExtension(file.Name);
        if (!IsNamed(file.Name) && (extension is not (".JSON" or ".GEOJSON" or ".XML" or "") || file.Length == 0))
            return null;
        var start = Encoding.Latin1.GetString(Unpacking.PlainHead(file, 1 << 12)).Replace("\0", "", StringComparison.Ordinal);
        return Xml().IsMatch(start) ? new XmlFile(file, cancellation)
            : Json().Match(start).Groups[1].Value is "elements" or "osm3s" ? new OverpassFile(file, cancellation)
            : extension == ".PBF" || start.IndexOf("\n\tOSMHeader", StringComparison.Ordinal) == 1 ? new PbfFile(file, cancellation)
            : IsNamed(file.Name) ? new XmlFile(file, cancellation)
            : null;
    }

    [GeneratedRegex(@"^[^<{]{0,8}(?:<[?!][^>]*>\s*)*<osm[\s>]")]
    private static partial Regex Xml();

    // Whichever of these members comes first tells Overpass from GeoJSON.
    [GeneratedRegex("""
        "(elements|osm3s|features|geometry|properties|coordinates)"\s*:\s*[\[{]
        """)]
    private static partial Regex Json();
}
