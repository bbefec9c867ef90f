using RoadRel.Ingest;
using RoadRel.Ingest.Grids;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Places;

/// <summary>Makes a place of each cell of a population raster that has people: at its centre, and weighted by its value.</summary>
internal static class RasterSites
{
    // A place takes about this much memory by the time its results are written.
    private const int BytesPerPlace = 2000;

    private static readonly Phrase CellCount = new("for the memory at hand, the number of cells with people", "使えるメモリに対して人口のあるセルの数");

    /// <param name="reader">Takes the warnings.</param>
    /// <param name="path">A raster, or a folder or zip of tiles.</param>
    /// <param name="band">Its number or description, if there are several.</param>
    public static List<Site> Read(InputReader reader, string path, string? band)
    {
        var name = reader.Open(Input.Places, path);
        var tiles = Tiles(reader, path, band);
        var sites = new List<Site>();
        var most = reader.Options.MemoryBytes / BytesPerPlace;
        var negatives = 0;
        foreach (var (number, tile) in tiles.Index())
        {
            var before = sites.Count;
            var file = Path.GetFileName(tile.Layer.Name);
            var prefix = tiles.Count > 1 ? $"t{number + 1}" : "";
            var where = Phrase.Verbatim(file);
            foreach (var cell in tile.Cells())
            {
                if (cell.Value < 0)
                    negatives++;
                else if (sites.Count < most)
                    sites.Add(new($"{prefix}r{cell.Row + 1}c{cell.Column + 1}", where) { Position = cell.Centre, Weight = cell.Value });
                else
                    throw Limits.Exceeded(where, CellCount, most);
            }

            reader.WarnAll(tile.Layer.Warnings);
            reader.NoteInputs(tile.Files);
            reader.Note(new(Input.Places, file, tile.Layer.Format, sites.Count - before, tile.Layer.Fields, null, tile.Layer.Crs));
        }

        if (sites.Count == 0)
        {
            throw new InputException(
                $"{name} has no cell with a value above 0. Give a raster of the people in each cell.",
                $"{name} に値が 0 より大きいセルがありません。セルごとの人口のラスターを指定してください。");
        }

        Tell(reader, name, sites, negatives);
        return sites;
    }

    // The reader of rasters names the option that chooses a hazard's band.
    private static List<Raster> Tiles(InputReader reader, string path, string? band)
    {
        const string OfHazards = "--hazard-field";
        const string OfPlaces = "--weight-field";
        try
        {
            return Raster.Read(path, band, reader.Options);
        }
        catch (InputException error) when (error.Message.Contains(OfHazards, StringComparison.Ordinal))
        {
            throw new InputException(error.Phrase.English.Replace(OfHazards, OfPlaces), error.Phrase.Japanese.Replace(OfHazards, OfPlaces));
        }
    }

    private static void Tell(InputReader reader, string name, List<Site> sites, int negatives)
    {
        var count = Numerals.Count(sites.Count);
        var people = Numerals.Number(sites.Sum(site => site.Weight));
        reader.Remark(new(
            $"{name}: each of the {count} cells above 0 is a place. Their values were taken as people, and add up to {people}.",
            $"{name}: 値が 0 より大きい {count} セルを地点としました。値は人数とみなし、合計は {people} です。"));
        if (negatives > 0)
        {
            reader.Warn(new(
                $"{name}: cells with a negative value were taken as having no data ({Numerals.Count(negatives)}).",
                $"{name}: 値が負の {Numerals.Count(negatives)} セルはデータなしとみなしました。"));
        }

        if (name.Contains("dens", StringComparison.OrdinalIgnoreCase) || name.Contains("_pd_", StringComparison.OrdinalIgnoreCase)
            || name.Contains("密度", StringComparison.Ordinal))
        {
            reader.Warn(new(
                $"{name} seems to hold a density, but its values were taken as the people in each cell. Give a raster of counts.",
                $"{name} は人口密度のようですが、値はセルごとの人数とみなしました。人数のラスターを指定してください。"));
        }
    }
}
