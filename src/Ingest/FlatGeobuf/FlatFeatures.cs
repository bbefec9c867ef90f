using System.Globalization;
using System.Text;
using NetTopologySuite.Geometries;
using RoadRel.Ingest.Features;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RoadRel.Ingest.FlatGeobuf;

/// <summary>Decodes the features of a FlatGeobuf file.</summary>
internal sealed class FlatFeatures(LayerDescription layer, ShapeType layerType, IEnumerable<FlatTable> layerColumns)
{
    // The numbers of the fields in the schema's tables Feature, Geometry and Column.
    private const int GeometryField = 0, PropertiesField = 1, ColumnsField = 2;
    private const int EndsField = 0, XyField = 1, TypeField = 6, PartsField = 7;
    private const int NameField = 0, ColumnTypeField = 1;

    // Column types up to Double have these sizes. Those after it (String, Json, DateTime, Binary) state their own.
    private static readonly int[] Sizes = [1, 1, 1, 2, 2, 4, 4, 8, 8, 4, 8];
    private readonly List<(int Field, ColumnType Type)> shared = Columns(layer, layerColumns);
    private readonly ShapeBudget budget = new(layer);

    private enum ColumnType { Byte, UByte, Bool, Short, UShort, Int, UInt, Long, ULong, Float, Double, String, Json, DateTime, Binary }

    public StoredFeature Decode(byte[] bytes, int number)
    {
        var feature = FlatTable.Root(bytes);
        var shape = budget.Decode(number, () => feature.Table(GeometryField) is { } geometry ? Shape(geometry, layerType, 0) : null);
        var columns = feature.Vector(ColumnsField, 4).Count > 0 ? Columns(layer, feature.Tables(ColumnsField)) : shared;
        var cells = new (ColumnType Type, ArraySegment<byte> Bytes)[layer.Fields.Count];
        for (var rest = feature.Vector(PropertiesField, 1); rest.Count > 1;)
        {
            var (field, type) = columns[ReadUInt16LittleEndian(rest)];
            var (start, size) = type <= ColumnType.Double ? (2, Sizes[(int)type]) : (6, ReadInt32LittleEndian(rest.AsSpan(2)));
            cells[field] = (type, rest.Slice(start, size));
            rest = rest[(start + size)..];
        }

        return new(number, shape, field =>
            field < cells.Length && cells[field] is (var type, { Count: > 0 } cell) ? Text(type, cell) : null);
    }

    private static List<(int, ColumnType)> Columns(LayerDescription layer, IEnumerable<FlatTable> columns) =>
    [
        .. columns.Select((column, index) => (
            index <= ushort.MaxValue ? layer.Register(column.Text(NameField)) : throw new FormatException(),
            (ColumnType)column.Number(ColumnTypeField, 1) is <= ColumnType.Binary and var type ? type : throw new FormatException())),
    ];

    private string? Text(ColumnType type, ReadOnlySpan<byte> cell) => type switch
    {
        ColumnType.Bool => cell[0] == 0 ? "false" : "true",
        ColumnType.Binary => null,
        > ColumnType.Double => LayerEncoding.Noted(Encoding.UTF8.GetString(cell), layer),
        _ => (type switch
        {
            ColumnType.Byte => (IFormattable)(sbyte)cell[0],
            ColumnType.UByte => cell[0],
            ColumnType.Short => ReadInt16LittleEndian(cell),
            ColumnType.UShort => ReadUInt16LittleEndian(cell),
            ColumnType.Int => ReadInt32LittleEndian(cell),
            ColumnType.UInt => ReadUInt32LittleEndian(cell),
            ColumnType.Long => ReadInt64LittleEndian(cell),
            ColumnType.ULong => ReadUInt64LittleEndian(cell),
            ColumnType.Float => ReadSingleLittleEndian(cell),
            _ => ReadDoubleLittleEndian(cell),
        }).ToString(null, CultureInfo.InvariantCulture) is not "NaN" and var text ? text : null,
    };

    private Geometry Shape(FlatTable geometry, ShapeType implied, int depth)
    {
        budget.Enter(depth);
        var type = (ShapeType)geometry.Number(TypeField, 1) is not ShapeType.Geometry and var own ? own : implied;
        var xy = geometry.Vector(XyField, 8);
        if (xy.Count == 0)
        {
            var inner = type == ShapeType.MultiPolygon ? ShapeType.Polygon : ShapeType.Geometry;
            return type.Of([.. geometry.Tables(PartsField).Select(part => Shape(part, inner, depth + 1))]);
        }

        budget.Take(xy.Count / 16);
        var vertices = new Coordinate[xy.Count / 16];
        for (var index = 0; index < vertices.Length; index++)
            vertices[index] = new(ReadDoubleLittleEndian(xy.AsSpan(16 * index)), ReadDoubleLittleEndian(xy.AsSpan((16 * index) + 8)));
        if (type.IsRun())
            return budget.Through(type, vertices);
        if (type == ShapeType.MultiPoint)
            return type.Of([.. vertices.Select(vertex => ShapeType.Point.Through([vertex]))]);
        var (ends, runs, start) = (geometry.Vector(EndsField, 4), new List<Geometry>(), 0);
        for (var at = 0; at == 0 || at < ends.Count; at += 4)
        {
            var end = ends.Count > 4 ? ReadInt32LittleEndian(ends.AsSpan(at)) : vertices.Length;
            budget.Enter(depth + 1);
            runs.Add(ShapeType.LineString.Through(vertices[start..end]));
            start = end;
        }

        return start != vertices.Length ? throw new FormatException() : type switch
        {
            ShapeType.Tin => type.Of(runs.ConvertAll(ring => ShapeType.Triangle.Of([ring]))),
            ShapeType.MultiLineString or ShapeType.Polygon or ShapeType.Triangle => type.Of(runs),
            _ => throw new FormatException(),
        };
    }
}
