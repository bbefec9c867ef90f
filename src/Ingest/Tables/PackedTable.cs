using System.Text.RegularExpressions;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.Tables;

/// <summary>Finds a table as it was downloaded: compressed, or in a zip with its notes.</summary>
internal static partial class PackedTable
{
    private const int MostListed = 10;

    public static bool IsPacked(string path) => Path.GetExtension(path).ToUpperInvariant() is ".ZIP" or ".GZ" or ".BZ2";

    /// <summary>The table of a packed file. It can be read until the unpacking is disposed.</summary>
    public static StoredFile In(string path, Unpacking unpacking)
    {
        var file = StoredFile.OnDisk(path);
        if (!path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
            return file with { Open = () => Unpacking.OpenPlain(file) };
        var tables = Tables(file, unpacking);
        if (tables is [var only])
            return only;
        if (tables.Count == 0)
        {
            throw new InputException(
                $"{path} holds no table. Give a CSV file or an Excel workbook, or a zip with one in it.",
                $"{path} の中に表がありません。CSV か Excel ブック、またはそれを 1 つ含む zip を指定してください。");
        }

        var names = string.Join(", ", tables.Take(MostListed).Select(table => table.Name[(path.Length + 1)..]));
        throw new InputException(
            $"{path} holds several tables ({names}). Unpack it, and give the one that you mean.",
            $"{path} の中に表が複数あります（{names}）。展開して、使うファイルを指定してください。");
    }

    /// <summary>The tables in a zip. A text file is one only where nothing else is.</summary>
    public static List<StoredFile> Tables(StoredFile zip, Unpacking unpacking)
    {
        List<StoredFile> Ending(params string[] extensions) => unpacking.Entries(zip, name =>
            extensions.Contains(Path.GetExtension(name).ToUpperInvariant()) && !Notes().IsMatch(Path.GetFileName(name)));

        var tables = Ending(".CSV", ".TSV", ".XLSX", ".XLSM", ".XLS");
        return tables.Count > 0 ? tables : Ending(".TXT", ".DAT");
    }

    [GeneratedRegex("read.?me|licen[cs]e|copyright|metadata|説明|定義書|規約|はじめに|お読み|注意", RegexOptions.IgnoreCase)]
    private static partial Regex Notes();
}
