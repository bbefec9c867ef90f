using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.Grids;

internal enum GridKind
{
    Raster,
    ShakeMap,
    Table,
}

/// <summary>A grid's files and those beside them: alone, in a folder, or in a zip, which stays open until this is disposed.</summary>
internal sealed class GridFiles : IDisposable
{
    private static readonly string[] Readable = [".TIF", ".TIFF", ".ASC", ".XML", ".CSV", ".TSV", ".TXT", ".XLSX", ".XLS", ".DAT"];
    private static readonly string[] Foreign = [".NC", ".IMG", ".VRT", ".HDF5", ".H5", ".HDF", ".GRD", ".BIL", ".FLT", ".PNG", ".JPG"];
    private readonly Unpacking unpacking;

    public GridFiles(string path, CancellationToken cancellation)
    {
        Given = path;
        unpacking = new(cancellation);
        if (!Path.Exists(path))
            throw new InputException($"{path} does not exist. Check the path.", $"{path} が見つかりません。パスを確認してください。");
        try
        {
            Beside = Directory.Exists(path) ? StoredFile.Under(path)
                : IsZip(path) ? unpacking.Entries(StoredFile.OnDisk(path), _ => true)
                : StoredFile.InFolderOf(path, IsRelated);
            Grids = IsCollection(path) ? Likeliest(Beside) : [Alone(path)];
            Kind = Grids.Count == 0 ? throw Several(Grids)
                : IsRaster(Grids[0]) ? GridKind.Raster
                : Unpacking.PlainExtension(Grids[0].Name) == ".XML" ? GridKind.ShakeMap
                : GridKind.Table;
        }
        catch (InputException)
        {
            Dispose();
            throw;
        }

        bool IsRelated(string other) => new[] { Path.GetFileName(path).Split('.')[0], "site", "events" }
            .Any(start => Path.GetFileName(other).StartsWith(start, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The path that the user gave.</summary>
    public string Given { get; }

    /// <summary>The files that may be grids, all of one kind, by name.</summary>
    public List<StoredFile> Grids { get; }

    public GridKind Kind { get; }

    public List<StoredFile> Beside { get; }

    /// <summary>Whether a path is a raster or a table, or a folder or zip of them that holds no layer of shapes.</summary>
    public static bool Handles(string path)
    {
        if (IsCollection(path))
        {
            var first = Among(path, files => files.Exists(file => LayerFinder.IsReadable(file.Name))
                ? null
                : Likeliest(files).FirstOrDefault()?.Name);

            // A zipped table may hold shapes as text.
            return first is not null
                && (!IsZip(path) || Unpacking.PlainExtension(first) is not (".CSV" or ".TSV" or ".XLSX" or ".XLS")
                    || !FeatureSource.Handles(path));
        }

        var extension = Unpacking.PlainExtension(path);
        return extension == ".XML" || Foreign.Contains(extension) || (Readable.Contains(extension) && !FeatureSource.Handles(path));
    }

    /// <summary>The names of the rasters that a path is or holds.</summary>
    public static List<string> RastersIn(string path) =>
        IsCollection(path) ? Among(path, files => files.FindAll(IsRaster).ConvertAll(file => file.Name))
        : File.Exists(path) && IsRaster(StoredFile.OnDisk(path)) ? [path]
        : [];

    public static bool IsTiff(StoredFile file) => Path.GetExtension(file.Name).ToUpperInvariant() is ".TIF" or ".TIFF";

    /// <summary>Opens a grid again, after the files that it came from were disposed.</summary>
    public static (GridFiles Files, StoredFile File) Reopen(StoredFile grid, CancellationToken cancellation)
    {
        var files = new GridFiles(grid.Container, cancellation);
        return (files, files.Grids.Find(file => file.Name == grid.Name) ?? files.Grids[0]);
    }

    public InputException Several(List<StoredFile> grids)
    {
        var names = string.Join(", ", grids.Take(10).Select(file => Path.GetFileName(file.Name)));
        return new(
            $"{Given} does not hold exactly one raster or table ({names}). Give --hazard the files that you mean, unpacked, "
                + "or list them in --events if they are different events.",
            $"{Given} の中のラスターや表が 1 つではありません（{names}）。使うファイルを展開して --hazard に指定するか、別々のイベントであれば --events の表に並べてください。");
    }

    public void Dispose() => unpacking.Dispose();

    private static bool IsZip(string path) => Unpacking.PlainExtension(path) == ".ZIP";

    private static bool IsCollection(string path) => Directory.Exists(path) || IsZip(path);

    private static bool IsRaster(StoredFile file) => IsTiff(file) || Unpacking.PlainExtension(file.Name) switch
    {
        ".ASC" => true,
        ".TXT" or ".GRD" or ".DAT" => AsciiRaster.Recognises(file),
        _ => false,
    };

    private static T Among<T>(string collection, Func<List<StoredFile>, T> look)
    {
        using var unpacking = new Unpacking(default);
        return look(Directory.Exists(collection) ? StoredFile.Under(collection)
            : File.Exists(collection) ? unpacking.Entries(StoredFile.OnDisk(collection), _ => true)
            : []);
    }

    private static StoredFile Alone(string path)
    {
        var file = StoredFile.OnDisk(path);
        var extension = Unpacking.PlainExtension(path);
        return IsRaster(file) || !(Foreign.Contains(extension) || extension is ".TIF" or ".TIFF") ? file : throw new InputException(
            $"{path} is a raster in a format that cannot be read here. Unpack it, or save it from QGIS as a GeoTIFF.",
            $"{path} のラスター形式は読めません。展開するか、QGIS などで GeoTIFF に保存してください。");
    }

    // Downloads also hold notes, metadata and lists of sites, so the likeliest sort of file is taken.
    private static List<StoredFile> Likeliest(List<StoredFile> files) =>
    [
        .. files.OrderBy(file => file.Name, StringComparer.Ordinal)
            .GroupBy(file => (Unpacking.PlainExtension(file.Name), Path.GetFileName(file.Name).ToUpperInvariant()) switch
            {
                _ when IsRaster(file) => 1,
                (".XML", var name) when name.Contains("GRID", StringComparison.Ordinal) => 2,
                (".CSV", var name) => name.StartsWith("GMF", StringComparison.Ordinal) ? 3 : 4,
                (".TSV" or ".XLSX" or ".XLS", _) => 5,
                _ => 0,
            }).Where(sort => sort.Key > 0).MinBy(sort => sort.Key) ?? Enumerable.Empty<StoredFile>(),
    ];
}
