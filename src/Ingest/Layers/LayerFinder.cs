using RoadRel.Ingest.Features;
using RoadRel.Ingest.FlatGeobuf;
using RoadRel.Ingest.GeoJson;
using RoadRel.Ingest.GeoPackages;
using RoadRel.Ingest.OpenStreetMap;
using RoadRel.Ingest.Shapefiles;
using RoadRel.Ingest.Storage;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.WktTables;

namespace RoadRel.Ingest.Layers;

/// <summary>Lists the layers in a file, a zip or a folder, and keeps open what they need until it is disposed.</summary>
internal sealed class LayerFinder(ShapeKind kind, ReadOptions options, List<Phrase> warnings) : IDisposable
{
    private static readonly string[] JsonExtensions = [".GEOJSON", ".JSON", ".GEOJSONL", ".GEOJSONS", ".GEOJSONSEQ", ".NDJSON", ".JSONL"];
    private static readonly string[] SidecarExtensions = [".SHX", ".DBF", ".PRJ", ".CPG"];
    private static readonly string[] ForeignExtensions = [".KML", ".KMZ", ".GML", ".XML", ".GPX", ".O5M", ".TAB", ".DXF"];
    private readonly Unpacking unpacking = new(options.Cancellation);

    public static bool IsGeographic(string path)
    {
        var isZip = Extension(path) == ".ZIP";
        if (!isZip && (IsReadable(path) || SidecarExtensions.Contains(Extension(path)) || ForeignExtensions.Contains(Extension(path))))
            return true;
        if (!File.Exists(path))
            return isZip;
        var isTable = !isZip;
        using var unpacking = new Unpacking(default);
        try
        {
            var file = StoredFile.OnDisk(path);
            if (isZip ? !HoldsOnlyTables(file, unpacking) : OsmFormats.Open(file, default) is not null)
                return true;
            isTable = true;
            return WktTableLayer.IsOnlyLayer(PackedTable.IsPacked(path) ? PackedTable.In(path, unpacking) : file);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return !isTable; // Whoever reads it, as a zip of layers or as a table, names the cause.
        }
    }

    public List<StoredLayer> Find(string path)
    {
        if (options.HandedOver(path) is { } given)
            return Some(path, LayersOf(given, [], 0, sought: true));
        if (Directory.Exists(path))
            return Some(path, LayersAmong(StoredFile.Under(path), 0));
        if (!File.Exists(path))
            throw new InputException($"{path} does not exist. Check the path.", $"{path} が見つかりません。パスを確認してください。");
        var file = StoredFile.OnDisk(path);
        if (Extension(path) == ".SHP" || SidecarExtensions.Contains(Extension(path)))
        {
            var parts = StoredFile.Beside(path);
            var main = Extension(path) == ".SHP" ? file : parts.Find(other => Extension(other.Name) == ".SHP");
            return main is not null ? [new ShapefileLayer(main, parts, options)] : throw new InputException(
                $"{path} is one part of a shapefile, and the .shp file with the shapes is missing. Put it in the same folder.",
                $"{path} はシェープファイルの一部ですが、図形を持つ .shp がありません。同じフォルダーに置いてください。");
        }

        if (OsmFormats.Open(file, options.Cancellation) is { } map)
        {
            if (kind is not (ShapeKind.Polygons or ShapeKind.Any or ShapeKind.Mixed))
                return [new OsmLayer(map, kind, options)];
            throw new InputException(
                $"{path}: areas are not read from OpenStreetMap's own files. Open it in QGIS, and save the polygons as a GeoPackage.",
                $"{path}: OpenStreetMap のファイルからポリゴンは読めません。QGIS で開き、必要なポリゴンを GeoPackage に保存してください。");
        }

        var isZippedTable = Extension(path) == ".ZIP" && HoldsOnlyTables(file, unpacking);
        if (IsReadable(path) && !isZippedTable)
            return Some(path, LayersOf(file, [], 0, sought: true));
        var beside = isZippedTable ? unpacking.Entries(file, name => Extension(name) == ".PRJ") : StoredFile.Beside(path);
        var plain = PackedTable.IsPacked(path) ? PackedTable.In(path, unpacking) : file;
        if (!ForeignExtensions.Contains(Extension(path)) && WktTableLayer.Open(plain, beside, options) is { } table)
            return [table];
        throw new InputException(
            $"{path} is neither a layer that can be read here nor a table with shapes in WKT. "
                + "Save it from QGIS as a GeoPackage, a shapefile or GeoJSON.",
            $"{path} は読める形式のレイヤでも、WKT の図形を持つ表でもありません。QGIS などで GeoPackage、シェープファイル、GeoJSON のいずれかに保存してください。");
    }

    public void Dispose() => unpacking.Dispose();

    private static string Extension(string name) => Path.GetExtension(name).ToUpperInvariant();

    public static bool IsReadable(string name) => JsonExtensions.Contains(Unpacking.PlainExtension(name)) || OsmFormats.IsNamed(name)
        || Extension(name) is ".SHP" or ".GPKG" or ".FGB" or ".ZIP" or ".SHZ";

    // A download may describe its table in a JSON file.
    private static bool HoldsOnlyTables(StoredFile zip, Unpacking unpacking) => PackedTable.Tables(zip, unpacking).Count > 0
        && unpacking.Entries(zip, IsReadable)
            .TrueForAll(entry => Extension(entry.Name) == ".JSON" && !new GeoJsonLayer(entry, new()).LooksLikeGeoJson());

    private static List<StoredLayer> Some(string path, IEnumerable<StoredLayer> layers) => layers.ToList() is { Count: > 0 } some
        ? some
        : throw new InputException(
            $"{path} holds no layer of a shapefile, GeoJSON, a GeoPackage, FlatGeobuf or OpenStreetMap. "
                + "Give one of these, or name a table by its own path.",
            $"{path} にシェープファイル、GeoJSON、GeoPackage、FlatGeobuf、OpenStreetMap のレイヤがありません。これらを指定するか、表であればそのファイルを直接指定してください。");

    private IEnumerable<StoredLayer> LayersAmong(List<StoredFile> files, int depth)
    {
        var byStem = files.ToLookup(file => Path.ChangeExtension(file.Name, null), StringComparer.OrdinalIgnoreCase);
        return files.Where(file => IsReadable(file.Name)).OrderBy(file => file.Name, StringComparer.Ordinal)
            .SelectMany(file => LayersOf(file, [.. byStem[Path.ChangeExtension(file.Name, null)]], depth, sought: false));
    }

    private IEnumerable<StoredLayer> LayersOf(StoredFile file, List<StoredFile> beside, int depth, bool sought)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        switch (Extension(file.Name))
        {
            case ".SHP":
                return [new ShapefileLayer(file, beside, options)];
            case ".GPKG":
                return GeoPackageLayer.AllIn(file, options);
            case ".FGB":
                return [new FlatGeobufLayer(file)];
            case ".ZIP" or ".SHZ":
                return depth < Limits.ZipNesting
                    ? LayersAmong(
                        unpacking.Entries(file, name => IsReadable(name) || SidecarExtensions.Contains(Extension(name))), depth + 1)
                    : throw Limits.Exceeded(Phrase.Verbatim(file.Name), new("the nesting of zips", "zip の入れ子"), Limits.ZipNesting);
        }

        if (OsmFormats.Open(file, options.Cancellation) is { } map)
            return [new OsmLayer(map, kind, options)];
        var layer = new GeoJsonLayer(file, options);
        if (sought || file.Name.Contains(".geojson", StringComparison.OrdinalIgnoreCase) || layer.LooksLikeGeoJson())
            return [layer];
        warnings.Add(new($"{file.Name} is not GeoJSON and was not read.", $"{file.Name} は GeoJSON ではないため読みませんでした。"));
        return [];
    }
}
