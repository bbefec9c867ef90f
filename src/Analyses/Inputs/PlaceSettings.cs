using RoadRel.Analyses.Settings;
using RoadRel.Studies.Places;

namespace RoadRel.Analyses.Inputs;

/// <summary>The options that say where trips start and end.</summary>
internal static class PlaceSettings
{
    public static Setting<string?> Places { get; } = Setting.Path("places", "FILE", new(
        "Origins and destinations: points, or a table with id and either lon, lat or node.",
        "起終点とする地点。点データ、または id と lon, lat か node を持つ表。"));

    public static Setting<string?> Pairs { get; } = Setting.Path("pairs", "FILE", new(
        "The pairs to study (origin, destination, demand), or TNTP trips. Else all pairs of the places.",
        "対象とする OD ペア（origin, destination, demand）または TNTP の OD 表。省略すると地点の全ペアです。"));

    public static Setting<double> MaxSnap { get; } = Setting.Number("max-snap", "METRES", new(
        "A place farther than this from every road is left out of the pairs.", "どの道路からもこの距離（m）より遠い地点は OD ペアから除きます。"),
        5000, Allowed.AtLeast(0));

    public static IReadOnlyList<Setting> All { get; } = [Places, Pairs, MaxSnap];

    public static PlaceOptions Options(SettingValues settings) => new()
    {
        Places = settings.Get(Places),
        Pairs = settings.Get(Pairs),
        MaxSnapMetres = settings.Get(MaxSnap),
    };
}
