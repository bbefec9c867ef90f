using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Products;
using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>The tables that the General Modeling Network Specification keeps beside its links. Any of them may be missing.</summary>
internal sealed class GmnsFolder
{
    private readonly InputReader reader;
    private readonly string folder;
    private readonly InputRecord? config;

    private GmnsFolder(InputReader reader, string folder)
    {
        this.reader = reader;
        this.folder = folder;
        config = Rows("config.csv", "long_length", "speed", "crs").FirstOrDefault();
    }

    public Unit? LengthUnit => UnitOf("long_length", Dimension.Length, "km, mile");

    public Unit? SpeedUnit => UnitOf("speed", Dimension.Speed, "kph, mph");

    /// <summary>Null if the table is no GMNS.</summary>
    public static GmnsFolder? Of(InputReader reader, string path, TextTable links) =>
        RoadProducts.Gmns.Fits(column => links.Find(column) is not null) ? new(reader, Path.GetDirectoryName(path) ?? "") : null;

    /// <summary>The system of the nodes and shapes; null if none is stated, or one that is not known by its code.</summary>
    public CoordinateSystem? System()
    {
        try
        {
            return config?.Word("crs") is { } crs ? CoordinateSystem.Parse(crs) : null;
        }
        catch (UnknownSystemException)
        {
            // Coordinates that are no degrees then get the error that asks for --crs.
            return null;
        }
    }

    /// <summary>Each group of uses with the list that it stands for.</summary>
    public IEnumerable<(string Group, string Uses)> UseGroups() =>
        Rows("use_group.csv", "use_group", "uses").Select(row => (row["use_group"] ?? "", row["uses"] ?? ""));

    /// <summary>The rows of the shapes that links refer to by <c>geometry_id</c>.</summary>
    public ILookup<string?, InputRecord> Geometries() =>
        Rows("geometry.csv", "geometry_id", "geometry").ToLookup(row => row.Id("geometry_id"));

    private IEnumerable<InputRecord> Rows(string file, params string[] columns)
    {
        var path = Path.Combine(folder, file);
        return File.Exists(path) ? InputRecord.Of(reader.Companion(path, [.. columns.Select(column => new ColumnName(column))])) : [];
    }

    private Unit? UnitOf(string column, Dimension dimension, string examples)
    {
        if (config?.Word(column) is not { } name)
            return null;
        var unit = Unit.Named(name, dimension);
        return unit?.Dimension == dimension ? unit : throw config.Error(
            $"{column} is '{TableRow.Excerpt(name)}', which is no unit known for it. Write one such as {examples}.",
            $"{column} の '{TableRow.Excerpt(name)}' は対応している単位ではありません。{examples} などにしてください。");
    }
}
