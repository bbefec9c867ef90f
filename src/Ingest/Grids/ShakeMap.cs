using System.Globalization;
using System.Xml;
using RoadRel.Ingest.Cells;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Products;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.Grids;

/// <summary>The <c>grid.xml</c> of the USGS: a lattice of points, and a line of numbers for each.</summary>
internal static class ShakeMap
{
    public static HazardGrid Read(StoredFile file, string? field, ReadOptions options)
    {
        using var xml = new BoundedXml(file, options.Cancellation);
        var layer = new LayerDescription(file.Name, "ShakeMap", []) { Crs = CoordinateSystem.Wgs84.Name };
        HazardGrid? grid = null;
        xml.Explained(() =>
        {
            var (reader, columns, lattice) = (xml.Reader, new SortedList<int, (string Name, string? Unit)>(), (Lattice?)null);
            if (!xml.NextElement(0) || reader.LocalName != "shakemap_grid")
            {
                throw layer.Error(
                    "it is XML, but not a ShakeMap grid. If it is GML, use the shapefile or GeoJSON of the same download.",
                    "ShakeMap のグリッドではない XML です。GML であれば、同じダウンロードのシェープファイルか GeoJSON を使ってください。");
            }

            while (xml.NextElement(1))
            {
                if (reader.LocalName == "grid_specification")
                    lattice = Specified(reader);
                else if (reader.LocalName == "grid_field")
                    columns.Add(XmlConvert.ToInt32(reader["index"]!), (reader["name"]!.ToUpperInvariant(), reader["units"]));
                else if (reader.LocalName == "grid_data" && reader.Read())
                    grid = Data(reader, lattice ?? throw new FormatException(), [.. columns.Values]);
            }

            _ = grid ?? throw new FormatException();
        });
        return grid!;

        HazardGrid Data(XmlReader reader, Lattice lattice, List<(string Name, string? Unit)> columns)
        {
            columns.FindAll(column => column.Name is not ("LON" or "LAT")).ForEach(column => layer.Register(column.Name));
            var name = layer.Fields[ValueFields.Choose(layer, field, new(HazardProducts.ShakeMap.Fields[0].Name))];
            var (lon, lat, chosen) = (Index("LON"), Index("LAT"), Index(name));
            var reading = new HazardColumn(name, unit: columns[chosen].Unit);
            var (values, points) = (new EventValues(layer, options), 0L);
            foreach (var row in Numbers(reader).Chunk(columns.Count))
            {
                var cell = lattice.CellAt(new(row[lon], row[lat]));
                if (cell < 0 || row.Length != columns.Count)
                    throw new FormatException();
                values.Add("", cell, reading.Convert(row[chosen]));
                points++;
            }

            if (points != (long)lattice.Columns * lattice.Rows)
                throw Damage.In(file.Name, "it does not have as many points as it says", "点の数が記載と一致しません");
            values.Settle(cell => cell);
            return new(layer, lattice, values.Of) { Field = name, Measure = reading.Measure, Files = [file.Container] };

            int Index(string wanted) => columns.FindIndex(column => column.Name == wanted);
        }
    }

    private static Lattice Specified(XmlReader reader)
    {
        var (columns, rows, west, south) = ((int)Number("nlon"), (int)Number("nlat"), Number("lon_min"), Number("lat_min"));
        var width = Number("lon_max") - west;
        var affine =
            new Affine(west, (width < 0 ? width + 360 : width) / (columns - 1), 0, south, 0, (Number("lat_max") - south) / (rows - 1));
        return new Lattice(affine.FromCorner(), CoordinateSystem.Wgs84, columns, rows) is { IsOnGlobe: true } lattice
            ? lattice
            : throw new FormatException();

        double Number(string name) => XmlConvert.ToDouble(reader[name]!);
    }

    private static IEnumerable<double> Numbers(XmlReader reader)
    {
        var (buffer, rest) = (new char[1 << 14], "");
        for (var count = 1; count > 0;)
        {
            count = reader.ReadValueChunk(buffer, 0, buffer.Length);
            var words = string.Concat(rest, count > 0 ? buffer.AsSpan(0, count) : " ").Split(' ', '\t', '\r', '\n');
            rest = words[^1].Length < 100 ? words[^1] : throw new FormatException();
            foreach (var word in words.SkipLast(1).Where(word => word.Length > 0))
                yield return double.Parse(word, NumberStyles.Float, CultureInfo.InvariantCulture);
        }
    }
}
