using System.Globalization;
using System.Xml.Linq;
using BitMiracle.LibTiff.Classic;
using RoadRel.Ingest.Cells;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.Tiffs;

/// <summary>
/// What a raster's numbers mean and where it lies. As in GDAL, an <c>.aux.xml</c> overrules the tags, and they a world file.
/// </summary>
internal sealed class RasterNotes
{
    private const int SidecarBytes = 1 << 22;
    private readonly List<StoredFile> beside;
    private readonly string name;
    private readonly GeoKeys keys;
    private readonly XElement? inner;
    private readonly XElement? outer;
    private readonly string noData;

    public RasterNotes(TiffImage image, List<StoredFile> beside)
    {
        (this.beside, name, keys, noData) = (beside, image.File.Name, new(image), image.Text((TiffTag)42113));
        inner = image.Text((TiffTag)42112) is { Length: > 0 } metadata ? XElement.Parse(metadata) : null;
        outer = TextOf(name + ".aux.xml") is { Length: > 0 } auxiliary ? XElement.Parse(auxiliary) : null;
        Mask = Sidecar(name + ".msk");
        Affine = Figures(outer?.Element("GeoTransform")?.Value) is [var x, var a, var b, var y, var c, var d]
            ? new(x, a, b, y, c, d)
            : keys.Affine ?? WorldFile();
    }

    /// <summary>The files beside it that were used.</summary>
    public List<StoredFile> Used { get; } = [];

    public StoredFile? Mask { get; }

    public Affine? Affine { get; }

    /// <exception cref="UnknownSystemException">It states one that cannot be used.</exception>
    public CoordinateSystem? System()
    {
        if (outer?.Element("SRS")?.Value is { Length: > 0 } wkt)
            return CoordinateSystem.Parse(wkt);
        try
        {
            return keys.System() ?? SystemBeside();
        }
        catch (UnknownSystemException)
        {
            // The keys may hold no more than a code, which a .prj file spells out.
            if (SystemBeside() is { } system)
                return system;
            throw;
        }
    }

    /// <summary>The unit of a band. One that came from NetCDF has it among its other notes.</summary>
    public string? Unit(int band)
    {
        if (Note(band, "UnitType") is { Length: > 0 } unit)
            return unit;
        var items = inner?.Elements().Where(item => ((int?)item.Attribute("sample") ?? band) == band);
        return items?.FirstOrDefault(item => ((string?)item.Attribute("name"))?.ToLowerInvariant() is "units" or "unit")?.Value
            ?? keys.VerticalUnit;
    }

    public double? NoData(int band) => Figure(Note(band, "NoDataValue") ?? noData);

    public (double Scale, double Offset) Scaling(int band) => (Figure(Note(band, "Scale")) ?? 1, Figure(Note(band, "Offset")) ?? 0);

    /// <summary>A band's note by its name in <c>.aux.xml</c>, such as <c>Description</c> or <c>UnitType</c>.</summary>
    public string? Note(int band, string what) =>
        outer?.Elements("PAMRasterBand").FirstOrDefault(notes => (int?)notes.Attribute("band") == band + 1)?.Element(what)?.Value
        ?? inner?.Elements().FirstOrDefault(item => (int?)item.Attribute("sample") == band
            && what.Equals((string?)item.Attribute("role"), StringComparison.OrdinalIgnoreCase))?.Value;

    private static double? Figure(string? text) => text?.Trim().ToLowerInvariant() switch
    {
        null or "" => null,
        "nan" or "-nan" or "inf" or "-inf" or "1.#qnan" or "-1.#ind" or "1.#inf" or "-1.#inf" => double.NaN,
        var number => double.Parse(number.Replace(',', '.'), CultureInfo.InvariantCulture),
    };

    private static double[] Figures(string? text, char separator = ',') =>
        [.. (text ?? "").Split([separator, '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Figure).OfType<double>()];

    private CoordinateSystem? SystemBeside() =>
        (TextOf(Path.ChangeExtension(name, "prj")) ?? TextOf(name + ".prj")) is { Length: > 0 } prj ? CoordinateSystem.Parse(prj) : null;

    private Affine? WorldFile() => Figures(
        TextOf(Path.ChangeExtension(name, "tfw")) ?? TextOf(name + "w") ?? TextOf(Path.ChangeExtension(name, "wld")), ' ')
        is [var a, var c, var b, var d, var x, var y] ? new Affine(x, a, b, y, c, d).FromCorner() : null;

    private StoredFile? Sidecar(string path)
    {
        var file = beside.Find(other => other.Name.Equals(path, StringComparison.OrdinalIgnoreCase));
        if (file is not null)
            Used.Add(file);
        return file;
    }

    private string? TextOf(string path)
    {
        using var reader = Sidecar(path) is { } file ? new StreamReader(new MemoryStream(file.Head(SidecarBytes))) : null;
        return reader?.ReadToEnd().Trim();
    }
}
