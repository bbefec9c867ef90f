namespace RoadRel.Ingest.Products;

/// <summary>What a field of a road product is for.</summary>
internal enum RoadRole
{
    /// <summary>The class, as fragility tables name it and as missing figures are imputed by.</summary>
    Class,

    /// <summary>The name of the route.</summary>
    Name,

    /// <summary>The second half of an expressway's name.</summary>
    Branch,

    /// <summary>The kind of route, in codes that stand for the names of <c>RouteClass</c>. Any other code is a local road.</summary>
    RouteCode,

    /// <summary>The kind of route, in the census's words.</summary>
    RouteType,

    /// <summary>
    /// Codes that stand for OpenStreetMap's tags, such as <c>bridge=yes</c>. Where two fields give one tag, the earlier holds.
    /// </summary>
    Tags,

    /// <summary>The order above the ground.</summary>
    Level,

    /// <summary>Its codes are the classes of minor roads.</summary>
    MinorClass,

    /// <summary>A list of who may use the road. Its codes stand for <c>yes</c> or <c>no</c>: whether that includes cars.</summary>
    Uses,

    /// <summary>Overture's rules in JSON.</summary>
    Rules,
}

/// <summary>The known road networks. What each says is put in OpenStreetMap's words, whose meaning <see cref="OsmValues"/> holds.</summary>
internal static class RoadProducts
{
    private const string OverturePaths = "footway steps path cycleway pedestrian bridleway";
    private const string OvertureRails = "standard_gauge narrow_gauge light_rail subway tram monorail funicular";

    /// <summary>The layer of roads in a download from Geofabrik, which holds railways and waterways too.</summary>
    public const string GeofabrikRoads = "gis_osm_roads";

    /// <summary>How the names of all layers in such a download begin.</summary>
    public const string GeofabrikLayers = "gis_osm_";

    public static Product<RoadRole> N13 { get; } = new(
        "国土数値情報 N13",
        new(RoadRole.Class, "N13_003"),
        new(RoadRole.Tags, "N13_004") { Codes = [("2", "bridge=yes"), ("3", "tunnel=yes"), ("5", "highway=construction")] },

        // Code 2 is a road within a park, a housing estate or a factory.
        new(RoadRole.Tags, "N13_002")
        {
            Codes = [("2", "highway=service access=private"), ("3", "highway=footway"), ("4", "highway=steps")],
        },
        new(RoadRole.Tags, "N13_003") { Codes = [("1", "highway=trunk"), ("2", "highway=secondary"), ("4", "highway=motorway oneway=no")] },

        // Other roads go by their width. From 5.5 m there are two lanes, which in Japan is what makes a road tertiary.
        new(RoadRole.Tags, "N13_006")
        {
            Codes = [.. Each("1 2", "highway=unclassified"), .. Each("3 4 5", "highway=tertiary"), ("6", "highway=road")],
        },
        new(RoadRole.Level, "N13_005"))
    { Marks = ["N13_002", "N13_003"] };

    public static Product<RoadRole> Overture { get; } = new(
        "Overture Maps",
        new(RoadRole.Tags, "subtype") { Codes = [("rail", "railway=rail"), ("water", "route=ferry")] },
        new(RoadRole.Tags, "class") { Codes = [.. Tagged("highway", OsmValues.Classes)] },
        new(RoadRole.Rules, "names"),
        new(RoadRole.Rules, "routes"),
        new(RoadRole.Rules, "road_flags"),
        new(RoadRole.Rules, "level_rules"),
        new(RoadRole.Rules, "access_restrictions", "access_res"),
        new(RoadRole.Rules, "speed_limits", "speed_limi"),
        new(RoadRole.Rules, "road_surface", "road_surfa"))
    { Marks = ["subtype", "class"], Unless = ["highway", "fclass"] };

    public static Product<RoadRole> Geofabrik { get; } = new(
        "Geofabrik",
        new ProductField<RoadRole>(RoadRole.Tags, "fclass")
        {
            Codes =
            [
                .. Tagged("railway", "rail light_rail subway tram monorail narrow_gauge".Split(' ')),
                .. Tagged("railway", "miniature miniature_railway funicular rack".Split(' ')),
                .. Tagged("aerialway", "drag_lift chair_lift cable_car gondola goods other_lift".Split(' ')),
                .. Tagged("waterway", "river stream canal drain".Split(' ')),
            ],
        });

    public static Product<RoadRole> Gmns { get; } = new(
        "GMNS",
        new(RoadRole.Uses, "allowed_uses", "allowed_us")
        {
            Codes =
            [
                .. Each("all auto car sov hov hov2 hov3 hov3+ drive a", "yes"),
                .. Each("walk ped pedestrian foot bike bicycle bus transit rail railway tram truck aeroway none w b", "no"),
            ],
        },
        new(RoadRole.Tags, "facility_type", "link_type_name")
        {
            Codes =
            [
                .. Each("sidewalk crosswalk", "highway=footway"), ("bikeway", "highway=cycleway"), ("railway", "railway=rail"),
                .. Tagged("highway", OverturePaths.Split(' ')),
            ],
        },
        new(RoadRole.MinorClass, "facility_type", "link_type_name")
        {
            Codes = [.. Each("local residential unclassified service living_street track", "minor")],
        })
    { Marks = ["from_node_id", "to_node_id"] };

    public static ProductCatalog<RoadRole> Catalog { get; } = new(
        N13,
        Overture,
        Geofabrik,
        Gmns,
        new(
            "国土数値情報 N01",
            new(RoadRole.Name, "N01_002"),
            new(RoadRole.Branch, "N01_003"),
            new(RoadRole.Class, "N01_001"),
            new(RoadRole.RouteCode, "N01_001") { Codes = [("1", "Expressway"), ("2", "National"), .. Each("3 5 7", "Prefectural")] }),
        new(
            "国土数値情報 N10",
            new(RoadRole.Name, "N10_004"),
            new(RoadRole.RouteCode, "N10_003")
            {
                Codes = [.. Each("1 2", "Expressway"), ("3", "National"), .. Each("4 5 6", "Prefectural")],
            }),
        new("国土数値情報 A37", new(RoadRole.Name, "A37_000001"), new(RoadRole.RouteType, "A37_000003", "A37_100002")),

        // Those who export a few of Overture's columns keep its classes. Only such as can mean nothing else are taken for them.
        new(
            "Overture Maps, by its classes",
            new ProductField<RoadRole>(RoadRole.Tags, "class", "road_class")
            {
                Codes = [.. Tagged("highway", OverturePaths.Split(' ')), .. Tagged("railway", OvertureRails.Split(' '))],
            })
        { Unless = ["highway"] });

    private static IEnumerable<(string, string)> Each(string codes, string meaning) => codes.Split(' ').Select(code => (code, meaning));

    private static IEnumerable<(string, string)> Tagged(string key, IEnumerable<string> codes) =>
        codes.Select(code => (code, $"{key}={code}"));
}
