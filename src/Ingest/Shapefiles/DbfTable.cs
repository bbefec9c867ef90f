using System.Globalization;
using System.Text;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Storage;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RoadRel.Ingest.Shapefiles;

/// <summary>
/// The attributes of a shapefile, in dBASE III. The library's reader gives up on repeated field names and on one malformed
/// number, and decodes every cell; here a cell is decoded when it is asked for.
/// </summary>
internal sealed class DbfTable
{
    private const int BlockBytes = 32;
    private const int NameBytes = 10;
    private readonly StoredFile file;
    private readonly LayerDescription layer;
    private readonly List<(char Type, int Start, int Width)> columns = [];
    private readonly int headerBytes;
    private readonly int rowBytes;
    private readonly Encoding encoding;

    public DbfTable(StoredFile file, string? codePage, ReadOptions options, LayerDescription layer)
    {
        (this.file, this.layer) = (file, layer);
        var header = file.Head(ushort.MaxValue);
        if (header.Length < BlockBytes)
            throw Damage.In(file.Name, "it does not start like a dBASE table", "dBASE のヘッダーがありません");
        RowCount = ReadUInt32LittleEndian(header.AsSpan(4));
        (headerBytes, rowBytes) = (ReadUInt16LittleEndian(header.AsSpan(8)), ReadUInt16LittleEndian(header.AsSpan(10)));
        if (headerBytes < BlockBytes || headerBytes > header.Length || rowBytes == 0 || headerBytes + (RowCount * rowBytes) > file.Length)
            throw Damage.In(file.Name, "it is shorter than its header says", "ヘッダーの記載より短いです");

        var names = ReadColumns(header);
        var stated = string.IsNullOrEmpty(codePage) ? DbfLanguage.CodePageOf(header[29]) : codePage;
        encoding = LayerEncoding.Choose(names.Concat(Samples(options.Cancellation)), stated, options.Encoding, layer);
        foreach (var name in names.Select(name => Text(name).Trim()))
        {
            var unique = name;
            for (var copy = 2; layer.Fields.Contains(unique); copy++)
                unique = $"{name}_{copy}";
            layer.Register(unique);
        }

        layer.Shortens = (wanted, stored) => wanted.Length > stored.Length && wanted.StartsWith(stored, StringComparison.OrdinalIgnoreCase)
            && encoding.GetByteCount(wanted[..(stored.Length + 1)]) > NameBytes;
    }

    public long RowCount { get; }

    /// <summary>For each row, the text of a field by its index; null for a row that is marked as deleted.</summary>
    public IEnumerable<Func<int, string?>?> Rows() => RawRows(reuse: false).Select(row => row[0] == '*' ? null : Cells(row));

    private static ReadOnlySpan<byte> Trimmed(ReadOnlySpan<byte> cell) =>
        (cell.IndexOf((byte)0) is >= 0 and var end ? cell[..end] : cell).Trim((byte)' ');

    private static string? Number(string text) => text.StartsWith('*') ? null
        : text.AsSpan().ContainsAny(".eE") && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        ? value.ToString(CultureInfo.InvariantCulture)
        : text;

    private List<byte[]> ReadColumns(byte[] header)
    {
        var blocks = header[BlockBytes..headerBytes].Chunk(BlockBytes)
            .TakeWhile(block => block.Length == BlockBytes && block[0] != '\r').ToList();

        // Some writers use the count of decimals as the high byte of a text's width; others leave rubbish in it.
        var wide = 1 + blocks.Sum(block => block[16] + (block[11] == 'C' ? block[17] << 8 : 0)) == rowBytes;
        var start = 1;
        foreach (var block in blocks)
        {
            var width = block[16] + (wide && block[11] == 'C' ? block[17] << 8 : 0);
            columns.Add((char.ToUpperInvariant((char)block[11]), start, width));
            start += width;
        }

        return start <= rowBytes
            ? [.. blocks.Select(block => Trimmed(block.AsSpan(0, NameBytes + 1)).ToArray())]
            : throw Damage.In(file.Name, "its fields are wider than its rows", "フィールド幅の合計が行の長さを超えています");
    }

    private IEnumerable<byte[]> RawRows(bool reuse)
    {
        using var stream = new BufferedStream(file.Open(), 1 << 16);
        Fill(stream, new byte[headerBytes]);
        var shared = new byte[rowBytes];
        var startsWithBlanks = false;
        for (var row = 0L; row < RowCount; row++)
        {
            var bytes = Fill(stream, reuse ? shared : GC.AllocateUninitializedArray<byte>(rowBytes));

            // Some writers fill empty rows with zeros, but those start no row with a blank.
            startsWithBlanks |= bytes[0] == ' ';
            if (startsWithBlanks && !bytes.AsSpan().ContainsAnyExcept((byte)0))
                throw Damage.In(file.Name, $"row {row + 1} is overwritten with zeros", $"{row + 1} 行目が 0 で埋められています");
            yield return bytes;
        }

        // A zip's checksum is compared at the end of the entry.
        stream.CopyTo(Stream.Null);
    }

    private byte[] Fill(Stream stream, byte[] bytes) => stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length
        ? bytes
        : throw Damage.In(file.Name, "it is shorter than its header says", "ヘッダーの記載より短いです");

    private IEnumerable<byte[]> Samples(CancellationToken cancellation)
    {
        foreach (var row in RawRows(reuse: true).Where(row => !Ascii.IsValid(row)))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (type, start, width) in columns)
            {
                if (type == 'C' && !Ascii.IsValid(row.AsSpan(start, width)))
                    yield return Trimmed(row.AsSpan(start, width)).ToArray();
            }
        }
    }

    private Func<int, string?> Cells(byte[] row) => field =>
    {
        var (type, start, width) = columns[field];
        if (type is 'I' && width == 4)
            return ReadInt32LittleEndian(row.AsSpan(start)).ToString(CultureInfo.InvariantCulture);
        if (type is 'B' or 'O' && width == 8)
            return ReadDoubleLittleEndian(row.AsSpan(start)).ToString(CultureInfo.InvariantCulture);
        var cell = Trimmed(row.AsSpan(start, width));
        return cell.IsEmpty ? null : type switch
        {
            'N' or 'F' => Number(Text(cell)),
            'L' =>
                (char)cell[0] switch { 'T' or 't' or 'Y' or 'y' or '1' => "true", 'F' or 'f' or 'N' or 'n' or '0' => "false", _ => null },
            'D' when Text(cell) is { Length: 8 } date => date == "00000000" ? null : $"{date[..4]}-{date[4..6]}-{date[6..]}",
            _ => Text(cell),
        };
    };

    // A writer that cuts text to the width of its field may leave half a character at the end.
    private string Text(ReadOnlySpan<byte> cell) => LayerEncoding.Noted(encoding.GetString(cell).TrimEnd('\uFFFD'), layer);
}
