using RoadRel.Ingest.Census;
using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Tntp;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Snapping;

namespace RoadRel.Studies.Areas;

/// <summary>Puts a study's places into their areas, in two steps: before they are joined to the roads, and after.</summary>
internal sealed class AreaLoader
{
    // The solver holds a figure for every two of them.
    private const int MostAreasInPairs = 5000;

    private readonly InputReader reader;
    private readonly PlaceOptions options;
    private readonly AreaMap? polygons;
    private readonly bool areMunicipalities;
    private List<Site> leftOut = [];

    private AreaLoader(InputReader reader, PlaceOptions options)
    {
        this.reader = reader;
        this.options = options;
        if (options.Areas is not { } path)
            return;
        var file = new AreaFile(reader, options, path);
        polygons = file.Read();
        areMunicipalities = file.HasMunicipalCodes;
    }

    /// <summary>Whether no places are given, so that <see cref="StartsAlong"/> must make them.</summary>
    public bool StartsAlongRoads => options.Places is null;

    /// <summary>Null if the study has no areas.</summary>
    public static AreaLoader? Of(InputReader reader, PlaceOptions options) => options switch
    {
        { Areas: null, AreaField: null } => null,
        { Areas: null, Places: null } => throw new OptionException("area-field", new(
            "names a column of --areas, or else of --places, and neither is given. Give one of them.",
            "は --areas か --places の列を指定するものですが、どちらもありません。いずれかを指定してください。")),
        _ => new(reader, options),
    };

    /// <summary>
    /// The polygons by which the census is laid out: those that were given for it, or else the areas if they are municipalities.
    /// </summary>
    public string? MunicipalitiesFor(RoadOptions roads, FigureOptions figures)
    {
        bool IsCensus(string path) =>
            !FeatureSource.Handles(path) && !TntpFile.Recognises(path) && CensusTable.IsCensus(reader.Table(Input.Roads, path));
        if (figures.Municipalities is not null || !areMunicipalities || (figures.Census is null && !roads.Paths.Take(1).Any(IsCensus)))
            return figures.Municipalities;
        var file = reader.NamesOf(Input.Areas);
        reader.Remark(new($"{file} also tells the census where its municipalities lie.", $"センサスの市区町村の位置にも {file} を使いました。"));
        return options.Areas;
    }

    /// <summary>
    /// The sites with their areas, without those that count for nothing, and so need not split a road. With facilities, all of them
    /// count.
    /// </summary>
    public List<Site> WorthJoining(List<Site> sites)
    {
        // A site that is given by its node, or whose axes may yet be swapped, finds its area once it is joined.
        static bool IsSettled(Site site) => site is { Position: not null, Swapped: null };
        var isOutside = sites
            .Select(site => site.Area is null && IsSettled(site) ? site with { Area = polygons?.At(site.Position!.Value) } : site)
            .ToLookup(site => options.Facilities is null && site.Area is null && (polygons is null || IsSettled(site)));
        leftOut = [.. isOutside[true]];
        return [.. isOutside[false]];
    }

    /// <summary>The points along the roads at which trips start.</summary>
    public List<Site> StartsAlong(BuiltRoads roads)
    {
        RequireCoordinates(roads);
        var starts = new RoadStarts(
            polygons!, roads.Network, roads.Pieces, piece => piece.Figure.Reliability > 0 && roads.AccessOf(piece.Feature) == Access.Open);
        var sites = starts.Sites(Phrase.Verbatim(reader.NamesOf(Input.Areas)));
        var by = roads.Pieces.All.Any(piece => piece.Figure.Traffic is not null)
            ? new Phrase("traffic times length", "交通量×延長")
            : new("length", "延長");
        reader.Remark(new(
            $"Without --places, trips start along each area's open, ordinary roads, in proportion to {by.English}: at one point in each "
                + $"square of {starts.SquareMetres} m. Population cells as --places would say where people live.",
            $"--places がないため、各地域の通行できる一般道路沿いに、{by.Japanese}に比例して起終点を置きました（{starts.SquareMetres} m 四方に 1 点）。"
                + "人口メッシュを --places に指定すると、人の住む場所から計算します。"));
        return sites.Count > 0 ? sites : throw Apart(new("No open, ordinary road", "通行できる一般道路"));
    }

    /// <summary>With facilities, the places with their areas. Without, the areas as the ends of the pairs.</summary>
    /// <param name="roads">With the places joined to them.</param>
    public Demand Group(BuiltRoads roads)
    {
        if (polygons is not null)
            RequireCoordinates(roads);
        List<Place> places =
            [.. roads.Places.Select(place => InArea(roads, place) with { IsAlongRoad = StartsAlongRoads }),
                .. leftOut.Select(site => site.At(null, null))];
        var map = polygons ?? new([.. places.Select(place => place.Area).OfType<Area>().Distinct()]);
        map = map with
        {
            StartsAlongRoads = StartsAlongRoads,
            WeighsOneEach = StartsAlongRoads && options.WeightField is null,
            AtBorder = polygons is null ? [] : StudyBorder.Of(polygons, roads.Network, roads.CutEnds),
        };
        if (places.TrueForAll(place => place.Area is null))
        {
            throw polygons is not null ? Apart(new($"No place of {reader.NamesOf(Input.Places)}", $"{reader.NamesOf(Input.Places)} の地点"))
                : new OptionException("area-field", new("names a column that is empty for every place.", "の列は、すべての地点で空欄です。"));
        }

        reader.WarnAll(AreaWarnings.Of(map, places, options.Facilities is not null));
        if (options.Facilities is not null)
            return new(places, []) { Areas = map };

        reader.WarnAll(PlaceWarnings.Of(roads.Network, places.FindAll(place => place.Area is not null)));
        var members = places.ToLookup(place => place.Area);
        List<Place> ends = [.. map.All.Select(area => AsPlace(roads, area, members[area]))];
        var demand = options.Pairs is { } path ? ReadPairs(roads, ends, path) : new(ends, []);
        return demand with { Areas = map, Members = places };
    }

    /// <summary>A place or a facility with the area that it lies in.</summary>
    public Place InArea(BuiltRoads roads, Place place) =>
        place.Area is null && PositionOf(roads, place) is { } position ? place with { Area = polygons?.At(position) } : place;

    private static LonLat? PositionOf(BuiltRoads roads, Place place) =>
        (place.Position ?? (place.Junction is { } junction ? roads.Network.Junctions[junction].Position : null)) is { } position
            ? LonLat.Of(position)
            : null;

    // It weighs what its places on the roads do, and lies at the one of them that is nearest to their centre.
    private static Place AsPlace(BuiltRoads roads, Area area, IEnumerable<Place> members)
    {
        var counted = members.Where(place => place is { Junction: not null, Weight: > 0 }).ToList();
        if (counted.Count == 0)
            return new(area.Id, area.Name, null, area.Shape?.Centroid.Coordinate, null, 0) { Area = area };
        var weight = counted.Sum(place => place.Weight);
        var central = counted.MaxBy(place => place.Weight)!;
        if (counted.TrueForAll(place => PositionOf(roads, place) is not null))
        {
            double Mean(Func<LonLat, double> degrees) =>
                counted.Sum(place => place.Weight * degrees(PositionOf(roads, place)!.Value)) / weight;
            var centre = new LocalPlane(new(Mean(position => position.Lon), Mean(position => position.Lat)));
            central = counted.MinBy(place => centre.MetresTo(PositionOf(roads, place)!.Value))!;
        }

        // Shares of an area's own weight add up to it only as far as rounding goes.
        var isOwn = Math.Abs(weight - area.OwnWeight) < 1e-9 * weight;
        return new(area.Id, area.Name, central.Junction, central.Position, null, isOwn ? area.OwnWeight : weight) { Area = area };
    }

    private Demand ReadPairs(BuiltRoads roads, List<Place> ends, string path)
    {
        var read = new PairFile(reader, new(roads.Network, ends, []) { AreAreas = true }, ends, options.DemandField).Read(path);
        List<PlacePair> pairs = [.. read.Pairs.Where(pair => pair.Origin != pair.Destination)];
        var file = reader.NamesOf(Input.Pairs);
        if (pairs.Count == 0 && read.Pairs.Count > 0)
        {
            throw new InputException(
                $"{file} holds only trips inside areas, which do not count. Give pairs of different areas.",
                $"{file} には地域内々のトリップしかなく、これは数えません。異なる地域の間の OD ペアを指定してください。");
        }

        if (pairs.SelectMany(pair => new[] { pair.Origin, pair.Destination }).Distinct().Count() > MostAreasInPairs)
        {
            var most = Numerals.Count(MostAreasInPairs);
            throw new InputException(
                $"{file} names more than {most} areas. Use larger areas, or give the hamlets as --places.",
                $"{file} の地域が上限の {most} を超えます。より大きな地域にするか、集落を --places に指定してください。");
        }

        return read with { Pairs = pairs, Listed = pairs };
    }

    private void RequireCoordinates(BuiltRoads roads)
    {
        if (roads.Network.HasCoordinates || (!StartsAlongRoads && roads.Places.All(place => PositionOf(roads, place) is not null)))
            return;
        throw new OptionException("areas", new(
            "gives polygons, but the roads have no coordinates. Give --nodes for a link table, or --municipalities for the census. "
                + "Or leave it out, and name the column of the places that holds their area with --area-field.",
            "はポリゴンですが、道路に座標がありません。リンク表には --nodes を、センサスには --municipalities を指定してください。"
                + "または --areas を外し、地点の表で地域を表す列を --area-field に指定してください。"));
    }

    private InputException Apart(Phrase what) => new(
        $"{what.English} lies in any polygon of {reader.NamesOf(Input.Areas)}. "
            + "Check that the files cover the same ground, and their coordinate systems.",
        $"{reader.NamesOf(Input.Areas)} のどのポリゴンにも{what.Japanese}がありません。ファイルの範囲と座標系を確かめてください。");
}
