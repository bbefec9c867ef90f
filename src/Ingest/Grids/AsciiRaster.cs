using System.Globalization;
using System.Text;
using RoadRel.Ingest.Cells;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.Grids;

/// <summary>An ESRI ASCII grid: keys with their values, and then a number for each cell, row by row from the north.</summary>
internal static class AsciiRaster
{
    private const int LongestWord = 400, PrjBytes = 1 << 16;

    private static readonly string[] Keys =
        ["ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value"];

    public static bool Recognises(StoredFile file) =>
        Encoding.UTF8.GetString(Unpacking.PlainHead(file, 64)).TrimStart('\uFEFF').ToLowerInvariant()
            .Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries) is ["ncols" or "nrows", [>= '0' and <= '9', ..], ..];

    public static Raster Read(StoredFile file, List<StoredFile> beside, string? band, ReadOptions options)
    {
        var layer = new LayerDescription(file.Name, "ESRI ASCII grid", []);
        layer.Register("band 1");
        ValueFields.Choose(layer, band == "1" ? null : band);
        var header = Header(file);
        var columns = Count("ncols");
        var rows = Count("nrows");
        var width = header.TryGetValue("dx", out var dx) ? dx : Required("cellsize");
        var height = header.TryGetValue("dy", out var dy) ? dy : Required("cellsize");
        var west = header.TryGetValue("xllcenter", out var x) ? x - (width / 2) : Required("xllcorner");
        var south = header.TryGetValue("yllcenter", out var y) ? y - (height / 2) : Required("yllcorner");
        if (!(width > 0 && height > 0))
            throw Damage.In(file.Name, "its cells have no size", "セルの大きさが正しくありません");

        var stem = file.Name[..file.Name.LastIndexOf(Unpacking.PlainExtension(file.Name), StringComparison.OrdinalIgnoreCase)];
        var prj = beside.Find(other => other.Name.Equals(stem + ".prj", StringComparison.OrdinalIgnoreCase));
        var wkt = prj is null ? "" : Encoding.UTF8.GetString(prj.Head(PrjBytes)).TrimStart('\uFEFF').Trim();
        var affine = new Affine(west, width, 0, south + (rows * height), 0, -height);
        var lattice = Raster.Place(layer, affine, (columns, rows), () => wkt.Length > 0 ? CoordinateSystem.Parse(wkt) : null, options);
        return new(layer, lattice, "band 1", cells => Values(file, header, cells, options.Cancellation))
        {
            Files = [.. new[] { file.Container, prj?.Container }.OfType<string>().Distinct()],
        };

        double Required(string key) => header.TryGetValue(key, out var value) ? value : throw layer.Error(
            $"it lacks {key}, which an ESRI ASCII grid must have. Save it again from QGIS, or as a GeoTIFF.",
            $"ESRI ASCII グリッドに必要な {key} がありません。QGIS で保存し直すか、GeoTIFF にしてください。");

        int Count(string key) => Required(key) is >= 1 and < int.MaxValue && double.IsInteger(header[key])
            ? (int)header[key]
            : throw Damage.In(file.Name, $"{key} is no number of cells", $"{key} がセルの数ではありません");
    }

    private static Dictionary<string, double> Header(StoredFile file)
    {
        var header = new Dictionary<string, double>();
        using var words = Words(file).GetEnumerator();
        while (words.MoveNext())
        {
            var key = words.Current.ToString().ToLowerInvariant();
            if (!Keys.Contains(key))
                break;
            if (!words.MoveNext() || !header.TryAdd(key, Number(file, words.Current.Span)))
                throw Damage.In(file.Name, $"{key} does not have one value", $"{key} の値が 1 つではありません");
        }

        return header;
    }

    // Every number is checked and counted: one that is lost would shift all that follow.
    private static double[] Values(
        StoredFile grid, Dictionary<string, double> header, IReadOnlyList<long> wanted, CancellationToken cancellation)
    {
        var (files, file) = GridFiles.Reopen(grid, cancellation);
        using var open = files;
        var noData = header.GetValueOrDefault("nodata_value", -9999);
        var values = new double[wanted.Count];
        Array.Fill(values, double.NaN);
        var order = new Queue<int>(Enumerable.Range(0, wanted.Count).Where(index => wanted[index] >= 0).OrderBy(index => wanted[index]));
        var cell = 0L;
        foreach (var word in Words(file).Skip(2 * header.Count))
        {
            cancellation.ThrowIfCancellationRequested();
            var value = Number(file, word.Span);
            while (order.Count > 0 && wanted[order.Peek()] == cell)
                values[order.Dequeue()] = (float)value == (float)noData || !(Math.Abs(value) < 1e30) ? double.NaN : value;
            cell++;
        }

        return cell == header["ncols"] * header["nrows"]
            ? values
            : throw Damage.In(file.Name, "it does not have as many cells as it says", "セルの数が記載と一致しません");
    }

    // ArcGIS writes the decimal mark of the machine's language.
    private static double Number(StoredFile file, ReadOnlySpan<char> word)
    {
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && word[^1] != '\0')
            return number;
        var text = word.ToString();
        if (text.ToLowerInvariant() is "-nan" or "inf" or "-inf" or "null" or "1.#qnan" or "-1.#ind" or "1.#inf" or "-1.#inf")
            return double.NaN;
        return double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out number) && word[^1] != '\0'
            ? number
            : throw Damage.In(file.Name, "it holds something that is not a number", "数値でないものが含まれています");
    }

    // Each word is valid until the next.
    private static IEnumerable<ReadOnlyMemory<char>> Words(StoredFile file)
    {
        using var reader = new StreamReader(Unpacking.OpenPlain(file), bufferSize: 1 << 16);
        var word = new char[LongestWord];
        var length = 0;
        for (var letter = reader.Read(); letter >= 0 || length > 0; letter = reader.Read())
        {
            if (letter is not (-1 or ' ' or '\t' or '\r' or '\n' or 0x1A))
            {
                if (length == LongestWord)
                    throw Damage.In(file.Name, "it holds something that is not a number", "数値でないものが含まれています");
                word[length++] = (char)letter;
            }
            else if (length > 0)
            {
                yield return word.AsMemory(0, length);
                length = 0;
            }
        }
    }
}
