using System.Globalization;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Grids;
using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Tntp;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Places;

/// <summary>Reads places, facilities and nodes, from a layer of points or polygons or from a table.</summary>
internal sealed class SiteFile(InputReader reader, Input input, PlaceOptions options)
{
    private static readonly ColumnName[] Expected =
        [ColumnNames.Id, ColumnNames.Node, ColumnNames.Lon, ColumnNames.Lat, ColumnNames.X, ColumnNames.Y, ColumnNames.Mesh,
            ColumnNames.Name, ColumnNames.Weight];

    private readonly Lazy<CoordinateSystem?> system = new(() => reader.Options.Crs is { } crs ? CoordinateSystem.FromOption(crs) : null);

    /// <summary>The system that another file states for a table's coordinates. <c>--crs</c> comes first.</summary>
    public CoordinateSystem? StatedSystem { get; init; }

    private RecordFilter? Filter => input switch
    {
        Input.Places => options.PlaceFilter,
        Input.Facilities => options.FacilityFilter,
        _ => null,
    };

    public List<Site> Read(string? path)
    {
        if (path is null)
            return [];
        var isRaster = Raster.Handles(path);
        if (isRaster && input != Input.Places)
        {
            throw new InputException(
                $"{path} is a raster, which can only give places. Give points, polygons or a table.",
                $"{path} はラスターで、地点にしか使えません。点、ポリゴン、または表を指定してください。");
        }

        if (isRaster || TntpFile.Recognises(path))
        {
            if (Filter is not null)
                throw Filter.Error(new($"cannot choose in {path}, which has no fields. Leave it out.", $"は属性のない {path} には使えません。外してください。"));
            return isRaster ? RasterSites.Read(reader, path, options.WeightField) : FromTntp(path);
        }

        var records = FeatureSource.Handles(path) ? FromLayer(path) : FromTable(path);
        return new SiteFields(reader, input, options).Describe(Chosen(records));
    }

    private List<SiteRecord> Chosen(List<SiteRecord> records)
    {
        var numbered = records.Select((record, index) => record with { Number = index + 1 });
        List<SiteRecord> chosen = [.. Filter?.Apply(numbered, site => site.Record, reader.NamesOf(input)) ?? numbered];
        if (input == Input.Nodes)
            return chosen;
        var kinds = new SiteKinds(reader, input, Filter);
        chosen = kinds.WithoutRoadNodes(chosen);
        kinds.WarnOfMixture(chosen);
        if (input == Input.Facilities)
            ShelterDesignations.Warn(reader, chosen, options.HazardNames, Filter);
        return chosen;
    }

    private static LonLat Inside(Geometry shape) => LonLat.Of(shape switch
    {
        { NumPoints: 1 } => shape.Coordinate,
        IPolygonal when shape.Centroid is var centre
            && (centre.IsEmpty || SimplePointInAreaLocator.Locate(centre.Coordinate, shape) == Location.Exterior) =>
            shape.InteriorPoint.Coordinate ?? shape.Coordinate,
        _ => shape.Centroid.Coordinate,
    });

    private List<SiteRecord> FromLayer(string path) => [.. reader.Features(input, path, ShapeKind.PointsOrPolygons)
        .Select(feature => new SiteRecord(InputRecord.Of(feature), Inside(feature.Shape)) { OwnId = feature.Id })];

    private List<SiteRecord> FromTable(string path)
    {
        var table = reader.Table(input, path,
            [.. Expected, .. new[] { options.IdField, options.WeightField }.OfType<string>().Select(name => new ColumnName(name))]);
        var records = new TablePositions(reader, table, system.Value ?? StatedSystem, mayNameNodes: input != Input.Nodes).Read();
        return records.Count > 0 ? records : throw new InputException(
            $"{table.Name} has no rows below its header. Add them.", $"{table.Name} にデータの行がありません。行を追加してください。");
    }

    private List<Site> FromTntp(string path)
    {
        var (nodes, name) = (TntpNodes.Read(path), reader.Open(input, path));
        reader.Note(new(input, name, "TNTP", nodes.Count, []));
        var used = system.Value ?? CoordinateSystem.Wgs84;
        var sites = nodes.Select(node => new Site(node.Key.ToString(CultureInfo.InvariantCulture), Phrase.Verbatim(name))
        {
            IsFacility = input == Input.Facilities,
            Position = used.ToLonLat(node.Value.X, node.Value.Y),
        }).ToList();
        if (sites.TrueForAll(site => used.Covers(site.Position!.Value)))
            return sites;
        reader.Warn(new(
            $"{name}: the coordinates are not in {used.Name}, so there are no maps. Give their system with --crs.",
            $"{name}: 座標が {used.Name} のものではないため、地図は作りません。--crs で座標系を指定してください。"));
        return [];
    }
}
