namespace RoadRel.Ingest.Products;

/// <summary>What the values of OpenStreetMap's tags mean for a car. Speeds are in km/h.</summary>
internal static class OsmValues
{
    public const string Ferry = "ferry";
    public const string Credit = "© OpenStreetMap contributors (ODbL)";
    public const string OvertureCredit = "© OpenStreetMap contributors, Overture Maps Foundation (ODbL)";

    /// <summary>Where GDAL, Geofabrik, OSMnx, Overpass and QuickOSM keep a way's id.</summary>
    public static IReadOnlyList<string> IdFields { get; } = ["osm_id", "osmid", "@id", "full_id", "other_tags", "osm_way_id"];

    // Geofabrik's name for the class, and keys that an export holds but a table of one's own hardly does.
    private static readonly HashSet<string> TellingFields =
        Set("fclass maxspeed motorcar motor_vehicle tracktype landuse building waterway railway barrier natural amenity man_made");

    /// <summary>Tags that keep their names, and their free text, in a layer that was made from OpenStreetMap.</summary>
    public static IReadOnlySet<string> FreeTextTags { get; } = Set("oneway maxspeed lanes layer level width toll capacity duration");

    /// <summary>The keys of lines that are something else than a road.</summary>
    public static IReadOnlyList<string> OtherLines { get; } =
        ["waterway", "railway", "barrier", "aerialway", "man_made", "natural", "power", "boundary", "aeroway"];

    /// <summary>The keys of other things, which a table of roads might have as its own columns too.</summary>
    public static IReadOnlyList<string> OtherAreas { get; } =
    [
        "building", "building:part", "landuse", "leisure", "amenity", "place", "tourism", "historic", "shop", "office", "indoor", "water",
        "public_transport", "area:highway", "piste:type", "golf", "military", "admin_level", "route",
    ];

    /// <summary>The most specific first.</summary>
    public static IReadOnlyList<string> AccessKeys { get; } = ["motorcar", "motor_vehicle", "vehicle", "access"];

    public static IReadOnlySet<string> Barred { get; } =
        Set("no private agricultural forestry emergency psv bus taxi military permit restricted official");

    public static IReadOnlySet<string> Granted { get; } = Set("yes designated permissive destination");

    public static IReadOnlySet<string> Unbuilt { get; } =
        Set("proposed planned construction abandoned disused razed dismantled demolished removed destroyed no");

    /// <summary>Tags with which a road of any class cannot be driven.</summary>
    public static IReadOnlyList<(string Key, string Value)> Impassable { get; } =
    [
        ("smoothness", "impassable"), ("impassable", "yes"), ("status", "impassable"), ("abandoned", "yes"), ("disused", "yes"),
        ("ruins", "yes"), ("bridge", "collapsed"),
    ];

    public static IReadOnlySet<string> Tracks { get; } = Set("track track_grade1 track_grade2 track_grade3 track_grade4 track_grade5");

    public static IReadOnlySet<string> Paths { get; } = Set(
        "footway path cycleway steps pedestrian bridleway corridor platform elevator escalator raceway busway bus_guideway bus_stop "
        + "via_ferrata escape rest_area services emergency_bay crossing trail sidewalk ladder");

    /// <summary>The classes below <c>tertiary</c>, but for paths and tracks, and their like in Japanese.</summary>
    public static IReadOnlySet<string> Minor { get; } = Set("unclassified residential living_street service 農道 林道 私道 生活道路");

    public static IReadOnlySet<string> OneWay { get; } = Set("yes no true false 1 0 -1 reverse reversible alternating");

    /// <summary>Keys and classes of roads that are there for a part of the year.</summary>
    public static IReadOnlyList<string> Seasonal { get; } = ["ice_road", "winter_road", "seasonal"];

    /// <summary>Words for a bridge that is built to go under in a flood.</summary>
    public static IReadOnlyList<string> LowWaterBridges { get; } = ["low_water_crossing", "沈下橋", "潜水橋", "潜没橋", "冠水橋", "もぐり橋", "潜り橋"];

    /// <summary>Barriers that no car passes.</summary>
    public static IReadOnlySet<string> Blocks { get; } = Set(
        "bollard block jersey_barrier cycle_barrier motorcycle_barrier bus_trap sump_buster stile horse_stile kissing_gate wicket_gate "
        + "turnstile full-height_turnstile chain rope log debris fence wall retaining_wall guard_rail hedge ditch planter tank_trap "
        + "barrier_board");

    /// <summary>Barriers that may be open or shut.</summary>
    public static IReadOnlySet<string> Gates { get; } = Set("gate lift_gate swing_gate sliding_gate hampshire_gate bump_gate yes");

    /// <summary>On an empty road, after Japan's usual limits.</summary>
    public static IReadOnlyDictionary<string, double> ClassSpeeds { get; } = Speeds(
        (80, "motorway"), (50, "trunk primary"), (40, "secondary tertiary motorway_link trunk_link"),
        (30, "unclassified residential road unknown primary_link secondary_link tertiary_link"), (20, Ferry), (15, "service"),
        (10, "living_street"));

    /// <summary>The classes of roads, tracks and paths.</summary>
    public static IReadOnlySet<string> Classes { get; } = ClassSpeeds.Keys.Concat(Tracks).Concat(Paths).ToHashSet();

    /// <summary>The most that a surface allows, by the key of its tag. The figures are those of OSRM's car profile.</summary>
    public static IReadOnlyList<(string Key, IReadOnlyDictionary<string, double> Speeds)> SurfaceSpeeds { get; } =
    [
        ("surface", Speeds(
            (80, "cement compacted fine_gravel"), (60, "paving_stones metal bricks"),
            (40, "grass wood sett grass_paver gravel unpaved ground dirt pebblestone"), (30, "cobblestone clay"),
            (20, "earth stone rocky sand"), (10, "mud"))),
        ("smoothness", Speeds((80, "intermediate"), (40, "bad"), (20, "very_bad"), (10, "horrible"), (5, "very_horrible"))),
        ("tracktype", Speeds((60, "grade1"), (40, "grade2"), (30, "grade3"), (25, "grade4"), (20, "grade5"))),
    ];

    /// <summary>The keys that name the zone whose limit holds, where <c>maxspeed</c> gives none.</summary>
    public static IReadOnlyList<string> ZoneKeys { get; } = ["maxspeed:type", "zone:maxspeed", "source:maxspeed", "zone:traffic"];

    /// <summary>The limits of zones: of one country, or else of any.</summary>
    public static IReadOnlyDictionary<string, double> ZoneSpeeds { get; } = Speeds(
        (130, "motorway"), (110, "trunk ru:motorway by:motorway no:motorway"), (90, "rural"), (50, "urban"), (30, "bicycle_road"),
        (20, "ru:living_street"), (10, "living_street"), (7, "de:living_street"),
        (100, "jp:motorway jp:express de:rural at:rural at:trunk ch:trunk nl:trunk"),
        (80, "fr:rural ch:rural dk:rural nl:rural no:rural"), (60, "jp:rural jp:nsl jp:trunk ru:urban by:urban"),
        (112.65, "gb:motorway gb:nsl_dual uk:motorway uk:nsl_dual"), (96.56, "gb:nsl_single uk:nsl_single"), (48.28, "gb:nsl_restricted"));

    /// <summary>Whether a field, such as <c>fclass</c> or <c>name:ja</c>, shows that a file without ids came from OpenStreetMap.</summary>
    public static bool ShowsOrigin(string field) => TellingFields.Contains(field) || field.Contains(':');

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];

    private static Dictionary<string, double> Speeds(params (double Kmh, string Values)[] rows) =>
        rows.SelectMany(row => row.Values.Split(' ').Select(value => (value, row.Kmh))).ToDictionary();
}
