using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.Grids;

/// <summary>A grid's file and those beside it, on disk or in a zip, which stays open until this is disposed.</summary>
internal sealed class GridFiles : IDisposable
{
    private static readonly string[] Readable = [".TIF", ".TIFF", ".XML", ".CSV", ".TSV", ".TXT", ".XLSX", ".XLS", ".DAT"];
    private static readonly string[] Foreign =
        [".ASC", ".NC", ".IMG", ".VRT", ".HDF5", ".H5", ".HDF", ".GRD", ".BIL", ".FLT", ".PNG", ".JPG"];
    private readonly Unpacking unpacking;

    public GridFiles(string path, CancellationToken cancellation)
    {
        (Given, unpacking) = (path, new(cancellation));
        if (!File.Exists(path))
            throw new InputException($"{path} does not exist. Check the path.", $"{path} が見つかりません。パスを確認してください。");
        if (Unpacking.PlainExtension(path) is var plain && (Foreign.Contains(plain)
            || (plain is ".TIF" or ".TIFF" && !path.EndsWith(plain, StringComparison.OrdinalIgnoreCase))))
        {
            throw new InputException(
                $"{path} is a raster in a format that cannot be read here. Unpack it, or save it from QGIS as a GeoTIFF.",
                $"{path} のラスター形式は読めません。展開するか、QGIS などで GeoTIFF に保存してください。");
        }

        try
        {
            Beside = IsZip(path) ? unpacking.Entries(StoredFile.OnDisk(path), _ => true) : StoredFile.InFolderOf(path, IsRelated);
            Main = !IsZip(path) ? StoredFile.OnDisk(path) : Grids(Beside) is [var only] ? only : throw Several();
        }
        catch (InputException)
        {
            Dispose();
            throw;
        }

        bool IsRelated(string other) =>
            new[] { Path.GetFileNameWithoutExtension(path), "site" }.Any(start =>
                Path.GetFileName(other).StartsWith(start, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The path that the user gave.</summary>
    public string Given { get; }

    public StoredFile Main { get; }

    public List<StoredFile> Beside { get; }

    public string Extension => Unpacking.PlainExtension(Main.Name);

    public static bool Handles(string path)
    {
        if (Directory.Exists(path))
            return false;
        if (!IsZip(path))
        {
            var extension = Unpacking.PlainExtension(path);
            return extension == ".XML" || Foreign.Contains(extension) || (Readable.Contains(extension) && !FeatureSource.Handles(path));
        }

        using var unpacking = new Unpacking(default);
        var entries = File.Exists(path) ? unpacking.Entries(StoredFile.OnDisk(path), _ => true) : [];
        return Grids(entries).Count > 0 && !entries.Exists(entry => LayerFinder.IsReadable(entry.Name));
    }

    public void Dispose() => unpacking.Dispose();

    private static bool IsZip(string path) => Unpacking.PlainExtension(path) == ".ZIP";

    // Downloads also hold notes, metadata and lists of sites, so the likeliest sort of file is taken.
    private static List<StoredFile> Grids(List<StoredFile> files) =>
    [
        .. files.GroupBy(file => (Unpacking.PlainExtension(file.Name), Path.GetFileName(file.Name).ToUpperInvariant()) switch
        {
            (".TIF" or ".TIFF", _) => 1,
            (".XML", var name) when name.Contains("GRID", StringComparison.Ordinal) => 2,
            (".CSV", var name) => name.StartsWith("GMF", StringComparison.Ordinal) ? 3 : 4,
            (".TSV" or ".XLSX" or ".XLS", _) => 5,
            _ => 0,
        }).Where(sort => sort.Key > 0).MinBy(sort => sort.Key) ?? Enumerable.Empty<StoredFile>(),
    ];

    private InputException Several()
    {
        var names = string.Join(", ", Grids(Beside).Take(10).Select(file => Path.GetFileName(file.Name)));
        return new(
            $"{Given} does not hold exactly one raster or table ({names}). Unpack it, and give --hazard the files that you mean.",
            $"{Given} の中のラスターや表が 1 つではありません（{names}）。展開して、使うファイルを --hazard に指定してください。");
    }
}
