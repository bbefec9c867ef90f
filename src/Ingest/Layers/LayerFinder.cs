using RoadRel.Ingest.Features;
using RoadRel.Ingest.GeoJson;
using RoadRel.Ingest.GeoPackages;
using RoadRel.Ingest.Shapefiles;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.Layers;

/// <summary>Lists the layers in a file, a zip or a folder, and keeps open what they need until it is disposed.</summary>
internal sealed class LayerFinder(ReadOptions options, List<Phrase> warnings) : IDisposable
{
    private static readonly string[] JsonExtensions = [".GEOJSON", ".JSON", ".GEOJSONL", ".GEOJSONS", ".GEOJSONSEQ", ".NDJSON", ".JSONL"];
    private static readonly string[] SidecarExtensions = [".SHX", ".DBF", ".PRJ", ".CPG"];
    private static readonly string[] ForeignExtensions = [".KML", ".KMZ", ".GML", ".XML", ".GPX", ".PBF", ".OSM", ".FGB", ".TAB", ".DXF"];
    private readonly Unpacking unpacking = new(options.Cancellation);

    public static bool IsGeographic(string name) =>
        IsReadable(name) || SidecarExtensions.Contains(Extension(name)) || ForeignExtensions.Contains(Extension(name));

    public List<StoredLayer> Find(string path)
    {
        if (Directory.Exists(path))
            return Some(path, LayersAmong(StoredFile.Under(path), 0));
        if (!File.Exists(path))
            throw new InputException($"{path} does not exist. Check the path.", $"{path} が見つかりません。パスを確認してください。");
        var file = StoredFile.OnDisk(path);
        if (Extension(path) == ".SHP" || SidecarExtensions.Contains(Extension(path)))
        {
            var beside = StoredFile.Beside(path);
            var main = Extension(path) == ".SHP" ? file : beside.Find(other => Extension(other.Name) == ".SHP");
            return main is not null ? [new ShapefileLayer(main, beside, options)] : throw new InputException(
                $"{path} is one part of a shapefile, and the .shp file with the shapes is missing. Put it in the same folder.",
                $"{path} はシェープファイルの一部ですが、図形を持つ .shp がありません。同じフォルダーに置いてください。");
        }

        return IsReadable(path) ? Some(path, LayersOf(file, [], 0, sought: true)) : throw new InputException(
            $"{path} is in a format that cannot be read here. Save it from QGIS as a GeoPackage, a shapefile or GeoJSON.",
            $"{path} の形式は読めません。QGIS などで GeoPackage、シェープファイル、GeoJSON のいずれかに保存してください。");
    }

    public void Dispose() => unpacking.Dispose();

    private static string Extension(string name) => Path.GetExtension(name).ToUpperInvariant();

    private static bool IsJson(string name) => JsonExtensions.Contains(Extension(Extension(name) == ".GZ" ? name[..^3] : name));

    private static bool IsReadable(string name) => IsJson(name) || Extension(name) is ".SHP" or ".GPKG" or ".ZIP" or ".SHZ";

    private static List<StoredLayer> Some(string path, IEnumerable<StoredLayer> layers) => layers.ToList() is { Count: > 0 } some
        ? some
        : throw new InputException(
            $"{path} holds no layer of a shapefile, GeoJSON or a GeoPackage. Give one of these, or name a table by its own path.",
            $"{path} にシェープファイル、GeoJSON、GeoPackage のレイヤがありません。これらを指定するか、表であればそのファイルを直接指定してください。");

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
            case ".ZIP" or ".SHZ":
                return depth < Limits.ZipNesting
                    ? LayersAmong(
                        unpacking.Entries(file, name => IsReadable(name) || SidecarExtensions.Contains(Extension(name))), depth + 1)
                    : throw Limits.Exceeded(Phrase.Verbatim(file.Name), new("the nesting of zips", "zip の入れ子"), Limits.ZipNesting);
        }

        var layer = new GeoJsonLayer(file, options);
        if (sought || file.Name.Contains(".geojson", StringComparison.OrdinalIgnoreCase) || layer.LooksLikeGeoJson())
            return [layer];
        warnings.Add(new($"{file.Name} is not GeoJSON and was not read.", $"{file.Name} は GeoJSON ではないため読みませんでした。"));
        return [];
    }
}
