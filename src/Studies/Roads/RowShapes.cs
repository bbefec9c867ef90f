using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.WktTables;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Roads;

/// <summary>The shapes that a link table gives its rows in well-known text, in a column of its own or in GMNS's table of shapes.</summary>
internal sealed class RowShapes(TextTable table, GmnsFolder? gmns, CoordinateSystem? system)
{
    private const string GmnsId = "geometry_id";

    private readonly string? column = table.Find(WktTableLayer.Wkt) is { } index ? table.Columns[index] : null;
    private readonly ILookup<string?, InputRecord>? byId = table.Find(GmnsId) is null ? null : gmns?.Geometries();
    private readonly ShapeBudget budget = new(new(table.Name, table.Format, []));
    private Phrase? firstUnused;
    private int unused;

    /// <summary>The vertices of a row's line, in the order in which they are written; null if it has none that can be used.</summary>
    public LonLat[]? Of(InputRecord row)
    {
        var text = row.Word(column) ?? (row.Word(GmnsId) is null ? null : byId?[row.Id(GmnsId)].FirstOrDefault()?.Word("geometry"));
        if (text is null)
            return null;
        if (WktShapes.TypeOf(text) is null && gmns is null)
            return null;
        var points = WktShapes.TypeOf(text) is null ? null : Placed(Line(text, row), WktShapes.CodeOf(text));
        if (points is null)
        {
            firstUnused ??= row.Where;
            unused++;
        }

        return points;
    }

    public void Report(InputReader reader)
    {
        if (firstUnused is not { } first)
            return;
        reader.Warn(new(
            $"{first.English}: the shape is not one line in well-known text that can be placed, so the link is drawn straight. "
                + $"Such rows: {Numerals.Count(unused)}. If their coordinates are no degrees, give the system with --crs.",
            $"{first.Japanese}: 形状が位置を決められる 1 本の線（WKT）ではないため、リンクを直線としました（{Numerals.Count(unused)} 行）。"
                + "座標が度単位でなければ --crs で座標系を指定してください。"));
    }

    private Coordinate[]? Line(string text, InputRecord row)
    {
        Geometry? shape;
        try
        {
            shape = budget.Decode(1, () => new WktShapes(budget).Read(text));
        }
        catch (InputException)
        {
            throw row.Error(
                "its shape is no well-known text. A spreadsheet may have cut it short: export the table again.",
                "形状を WKT として読み取れません。表計算ソフトで途中が切れた可能性があります。表を書き出し直してください。");
        }

        if (shape is null || ShapeKind.Lines.PartsOf(shape) is not { } lines)
            return null;
        if (lines.NumGeometries == 1)
            return lines.Coordinates;
        var merger = new LineMerger();
        merger.Add(lines);
        return merger.GetMergedLineStrings() is [var whole] ? whole.Coordinates : null;
    }

    // As for nodes, a plane system moves only such coordinates as cannot be degrees.
    private LonLat[]? Placed(Coordinate[]? line, string? code)
    {
        if (line is null)
            return null;
        var areDegrees = Array.TrueForAll(line, point => LonLat.AreDegrees(point.X, point.Y));
        var used = system is not null && system.IsGeographic == areDegrees ? system
            : code is not null && !areDegrees ? CoordinateSystem.FromOption(code)
            : CoordinateSystem.Wgs84;
        var points = Array.ConvertAll(line, point => used.ToLonLat(point.X, point.Y));
        return Array.TrueForAll(points, used.Covers) ? points : null;
    }
}
