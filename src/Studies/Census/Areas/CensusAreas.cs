using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using RoadRel.Ingest.Census;

namespace RoadRel.Studies.Census.Areas;

/// <summary>The municipality that each row lies in, and the borders between them, which are worked out when first asked for.</summary>
internal sealed class CensusAreas
{
    // Two polygons that were simplified apart leave slivers between them.
    private const double SliverMetres = 60;

    private readonly Dictionary<string, Area?> byCode = [];
    private readonly Dictionary<(Area, Area?), Outline?> borders = [];
    private readonly List<Area> all = [];

    public CensusAreas(IEnumerable<(string Code, Geometry Shape)> municipalities, IEnumerable<CensusRow> rows)
    {
        var polygons = municipalities.Where(municipality => municipality.Code != "")
            .SelectMany(municipality => PolygonExtracter.GetPolygons(municipality.Shape).Select(shape => (municipality.Code, Shape: shape)))
            .Where(polygon => !polygon.Shape.IsEmpty).ToList();
        var own = polygons.ToLookup(polygon => polygon.Code, polygon => polygon.Shape);
        var cities = polygons.ToLookup(polygon => MunicipalityCode.CityOf(polygon.Code), polygon => polygon.Shape);
        var made = new Dictionary<(string, bool), Area>();
        foreach (var code in rows.Select(row => row.Municipality).Distinct())
        {
            // A ward that the polygons lack lies somewhere in its city.
            var (key, shapes) = own.Contains(code) ? (code, own) : (MunicipalityCode.CityOf(code), cities);
            if (shapes.Contains(key) && !made.ContainsKey((key, shapes == own)))
                all.Add(made[(key, shapes == own)] = new(shapes[key]));
            byCode[code] = made.GetValueOrDefault((key, shapes == own));
        }
    }

    public Area? Of(CensusRow row) => byCode.GetValueOrDefault(row.Municipality);

    /// <summary>The border of two municipalities; null if they do not touch.</summary>
    public Outline? Between(Area area, Area other) =>
        Border(area, other, () => area.Outline.Where(point => other.Outline.IsNear(point, SliverMetres)));

    /// <summary>Where a municipality touches no other of the table: its coast, and the prefecture's border.</summary>
    public Outline? Outer(Area area) => Border(area, null, () =>
    {
        var neighbours = all.FindAll(other => other != area && other.Outline.Bounds.Meets(area.Outline.Bounds));
        return area.Outline.Where(point => !neighbours.Exists(other => other.Outline.IsNear(point, SliverMetres)));
    });

    /// <summary>The border that a junction lies on, by the rows that end there; null if it lies on none.</summary>
    public Outline? BorderAt(IReadOnlyList<Arm> arms) => arms.Select(arm => Of(arm.Row)).OfType<Area>().Distinct().ToList() switch
    {
        [var one, var other, ..] => Between(one, other),
        [var only] when arms is [{ End.Connection: Connection.PrefectureBorder }] => Outer(only),
        _ => null,
    };

    private Outline? Border(Area area, Area? other, Func<Outline?> find) =>
        borders.TryGetValue((area, other), out var border) ? border : borders[(area, other)] = find();
}
