using RoadRel.Analyses.Settings;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;

namespace RoadRel.Analyses.Inputs;

/// <summary>The options that say where trips start and end.</summary>
internal static class PlaceSettings
{
    public static Setting<string?> Places { get; } = Setting.Path("places", "FILE", new(
        "Origins and destinations: points or polygons, or a table with lon and lat, a mesh code or a node.",
        "起終点とする地点。点やポリゴン、または経緯度、メッシュコード、node のいずれかを持つ表。"));

    public static Setting<string?> Pairs { get; } = Setting.Path("pairs", "FILE", new(
        "The pairs to study (origin, destination, demand), an OD matrix, or TNTP trips. Else all pairs of the places.",
        "対象とする OD ペア（origin, destination, demand）、OD 行列、または TNTP の OD 表。省略すると地点の全ペアです。"));

    public static Setting<double> MaxSnap { get; } = Setting.Number("max-snap", "METRES", new(
        "A place farther than this from every road is left out of the pairs.", "どの道路からもこの距離（m）より遠い地点は OD ペアから除きます。"),
        5000, Allowed.AtLeast(0));

    public static Setting<string?> IdField { get; } = Setting.Text("id-field", "FIELD", new(
        "The column that holds the places' ids, if it is not recognised.", "地点の id を表す列。自動で判別できないときに指定します。"));

    public static Setting<string?> NameField { get; } = Setting.Text("name-field", "FIELD", new(
        "The column that holds the places' names, if it is not recognised.", "地点名を表す列。自動で判別できないときに指定します。"));

    public static Setting<string?> WeightField { get; } = Setting.Text("weight-field", "FIELD", new(
        "The column that holds the places' weights, such as their population. Without places, that of the areas.",
        "地点の重み（人口など）を表す列。地点がなければ、地域の重みの列。"));

    public static Setting<string?> DemandField { get; } = Setting.Text("demand-field", "FIELD", new(
        "The column that holds the pairs' demand, if it is not recognised.", "OD ペアの需要を表す列。自動で判別できないときに指定します。"));

    public static Setting<string?> Facilities { get; } = Setting.Path("facilities", "PATH", new(
        "Hospitals, offices or shelters, given like places. Each place must then reach any one of them.",
        "病院、役場、避難所など（地点と同じ形式）。各地点から、そのいずれかに到達できるかを調べます。"));

    public static Setting<string?> Areas { get; } = Setting.Path("areas", "PATH", new(
        "Polygons of municipalities or hamlets, to answer by. Trips start at the places in them, or else along their roads.",
        "結果の単位とする市区町村や集落のポリゴン。起終点は、その中の地点（なければ道路沿い）です。"));

    public static Setting<string?> AreaField { get; } = Setting.Text("area-field", "FIELD", new(
        "The column of the areas' ids, if it is not recognised. Without --areas, the column of the places that holds their area.",
        "地域の id を表す列（自動で判別できないとき）。--areas がなければ、地点の属する地域を表す列。"));

    public static Setting<RecordFilter?> PlaceFilter { get; } = Setting.Filter("place-filter", new(
        "Keep only the places with one of these values, as --filter does for roads.", "属性がこれらの値の地点だけを使います（書き方は --filter と同じ）。"));

    public static Setting<RecordFilter?> FacilityFilter { get; } = Setting.Filter("facility-filter", new(
        "Keep only the facilities with one of these values, as --filter does for roads.", "属性がこれらの値の施設だけを使います（書き方は --filter と同じ）。"));

    public static IReadOnlyList<Setting> All { get; } =
        [Places, PlaceFilter, IdField, NameField, WeightField, Areas, AreaField, Pairs, DemandField, Facilities, FacilityFilter, MaxSnap];

    public static PlaceOptions Options(SettingValues settings) => new()
    {
        Places = settings.Get(Places),
        Pairs = settings.Get(Pairs),
        Facilities = settings.Get(Facilities),
        Areas = settings.Get(Areas),
        AreaField = settings.Get(AreaField),
        PlaceFilter = settings.Get(PlaceFilter),
        FacilityFilter = settings.Get(FacilityFilter),
        HazardNames = NamesOf(HazardSettings.Options(settings)),
        IdField = settings.Get(IdField),
        NameField = settings.Get(NameField),
        WeightField = settings.Get(WeightField),
        DemandField = settings.Get(DemandField),
        MaxSnapMetres = settings.Get(MaxSnap),
    };

    private static List<string> NamesOf(HazardOptions? hazards) => hazards is null ? [] :
    [
        .. hazards.Sources.Append(hazards.Events).OfType<HazardSource>()
            .Select(source => $"{Path.GetFileName(source.Path)} {source.Field} {Path.GetFileName(source.Fragility)}"),
    ];
}
