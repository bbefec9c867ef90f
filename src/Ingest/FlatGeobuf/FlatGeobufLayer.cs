using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Storage;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RoadRel.Ingest.FlatGeobuf;

/// <summary>A FlatGeobuf file of version 3: a header, perhaps an index, and the features, each after its size.</summary>
internal sealed class FlatGeobufLayer(StoredFile file)
    : StoredLayer(Path.GetFileNameWithoutExtension(file.Name), new(file.Name, "FlatGeobuf", [file.Container]))
{
    // The numbers of the fields in the schema's tables Header and Crs.
    private const int TypeField = 2, ColumnsField = 7, CountField = 8, NodeSizeField = 9, CrsField = 10;
    private const int AuthorityField = 0, CodeField = 1, WktField = 4, CodeTextField = 5;
    private const int MagicBytes = 8;
    private const int NodeBytes = 40;

    public override ShapeKind? Kind => FromHeader(header => ((ShapeType)header.Number(TypeField, 1)).Kind());

    public override CoordinateSystem? StatedSystem() => FromHeader(header => header.Table(CrsField) is not { } crs ? null
        : crs.Text(WktField) is { Length: > 0 } wkt ? wkt
        : (crs.Number(CodeField, 4) is > 0 and var code ? $"{code}" : crs.Text(CodeTextField)) is { Length: > 0 } name
        ? $"{(crs.Text(AuthorityField) is { Length: > 0 } authority ? authority : "EPSG")}:{name}"
        : null) is { } text ? CoordinateSystem.Parse(text) : null;

    public override IEnumerable<StoredFeature> Records()
    {
        using var stream = new BufferedStream(file.Open(), 1 << 16);
        var left = file.Length;
        var header = Header(stream, ref left);
        var (count, nodeSize, features) = Explained(0, () => (
            header.Number(CountField, 8), header.Number(NodeSizeField, 2, absent: 16),
            new FlatFeatures(Description, (ShapeType)header.Number(TypeField, 1), header.Tables(ColumnsField))));
        if (count > (ulong)left || nodeSize == 1)
            throw Cut();
        for (var index = IndexBytes((long)count, (long)nodeSize); index > 0; index -= 1 << 16)
            Take(stream, Math.Min(index, 1 << 16), ref left);
        var number = 0;
        while (left > 0)
        {
            var bytes = Sized(stream, ref left);
            yield return Explained(++number, () => features.Decode(bytes, number));
        }

        // A file that was written as a stream gives 0 for its count.
        if (count > (ulong)number)
            throw Cut();
    }

    // A packed R-tree has a leaf for each feature, and at least one level above them.
    private static long IndexBytes(long features, long nodeSize)
    {
        if (features == 0 || nodeSize == 0)
            return 0;
        var (nodes, level) = (features, features);
        do
            nodes += level = (level + nodeSize - 1) / nodeSize;
        while (level > 1);
        return nodes * NodeBytes;
    }

    private T FromHeader<T>(Func<FlatTable, T> read)
    {
        using var stream = file.Open();
        var left = file.Length;
        var header = Header(stream, ref left);
        return Explained(0, () => read(header));
    }

    private FlatTable Header(Stream stream, ref long left)
    {
        if (left < MagicBytes || Take(stream, MagicBytes, ref left) is not [(byte)'f', (byte)'g', (byte)'b', var version, ..])
            throw Damage.In(file.Name, "it does not start like FlatGeobuf", "FlatGeobuf のヘッダーがありません");
        var bytes = version == 3 ? Sized(stream, ref left) : throw Description.Error(
            $"it is FlatGeobuf of version {version}, and only version 3 is read. Save it from QGIS as a GeoPackage.",
            $"FlatGeobuf のバージョン {version} には対応していません（3 のみ）。QGIS で GeoPackage に保存してください。");
        return Explained(0, () => FlatTable.Root(bytes));
    }

    private byte[] Sized(Stream stream, ref long left) => Take(stream, ReadUInt32LittleEndian(Take(stream, 4, ref left)), ref left);

    private byte[] Take(Stream stream, long count, ref long left)
    {
        if ((left -= count) < 0)
            throw Cut();
        var bytes = count <= Limits.FeatureBytes ? new byte[count] : throw Limits.TooLargeFeature(file.Name);
        return stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length ? bytes : throw Cut();
    }

    private InputException Cut() => Damage.In(file.Name, "it is shorter than it says", "記載された長さより短いです");

    private T Explained<T>(int feature, Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw feature > 0
                ? Damage.At(Description.Where(feature), "the record cannot be decoded", "レコードを読み取れません", error)
                : Damage.In(file.Name, "its header cannot be decoded", "ヘッダーを読み取れません", error);
        }
    }
}
