using System.Text;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.Shapefiles;

/// <summary>A <c>.shp</c> file with whichever of its <c>.shx</c>, <c>.dbf</c>, <c>.prj</c> and <c>.cpg</c> are there.</summary>
internal sealed class ShapefileLayer(StoredFile main, List<StoredFile> beside, ReadOptions options) : StoredLayer(
    Path.GetFileNameWithoutExtension(main.Name),
    new(main.Name, "Shapefile",
        [.. Parts.Select(part => Sidecar(main, beside, part)?.Container).OfType<string>().Prepend(main.Container).Distinct()]))
{
    private const int SidecarBytes = 1 << 16;
    private static readonly string[] Parts = [".shx", ".dbf", ".prj", ".cpg"];
    private DbfTable? table;

    public override ShapeKind? Kind => ShpRecords.KindOf(main);

    public override CoordinateSystem? StatedSystem() => TextOf(".prj") is { Length: > 0 } text ? CoordinateSystem.Parse(text) : null;

    public override IEnumerable<StoredFeature> Records()
    {
        if (Sidecar(main, beside, ".dbf") is { } dbf)
            table ??= new DbfTable(dbf, TextOf(".cpg"), options, Description);
        else
            Description.Warn("there is no .dbf file beside it, so it has no attributes.", ".dbf ファイルがないため属性はありません。");
        using var rows = table?.Rows().GetEnumerator();
        var number = 0;
        foreach (var shape in ShpRecords.Read(main, Sidecar(main, beside, ".shx"), Description))
        {
            number++;
            if (rows is null)
                yield return new(number, shape, _ => null);
            else if (!rows.MoveNext())
                throw Mismatch("more", "多い");
            else if (rows.Current is { } row)
                yield return new(number, shape, row);
        }

        while (rows?.MoveNext() == true)
        {
            if (rows.Current is not null)
                throw Mismatch("fewer", "少ない");
        }
    }

    private static StoredFile? Sidecar(StoredFile main, List<StoredFile> beside, string extension) => beside
        .Where(file => file.Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
        .OrderBy(file => Path.GetFileNameWithoutExtension(file.Name) != Path.GetFileNameWithoutExtension(main.Name))
        .ThenBy(file => file.Name, StringComparer.Ordinal).FirstOrDefault();

    private string? TextOf(string extension)
    {
        if (Sidecar(main, beside, extension) is not { } file)
            return null;
        using var reader = new StreamReader(new MemoryStream(file.Head(SidecarBytes)), Encoding.UTF8);
        return reader.ReadToEnd().Trim('\0', '\u001a').Trim();
    }

    // Shapes and rows are matched by position alone, so after a row is lost every later road would get another's figures.
    private InputException Mismatch(string english, string japanese) => Damage.In(
        main.Name,
        $"it has {english} shapes than the {table!.RowCount} rows of its .dbf file",
        $"図形の数が .dbf の行数（{table.RowCount}）より{japanese}です");
}
