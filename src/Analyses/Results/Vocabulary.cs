using System.Text.Json;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Results;

/// <summary>What bases, sources and places are called, in files and to people.</summary>
internal static class Vocabulary
{
    public static Phrase Assumed { get; } = new("assumed", "仮定値");

    /// <summary>The name in files, such as <c>guaranteed</c>.</summary>
    public static string Name(this Basis basis) => KebabCase(basis);

    /// <summary>The name in files, such as <c>route-municipality</c>.</summary>
    public static string Name(this FigureSource source) => KebabCase(source);

    public static Phrase Label(this Basis basis) => basis switch
    {
        Basis.Exact => new("exact", "厳密値"),
        Basis.Guaranteed => new("guaranteed", "保証区間"),
        Basis.Sampled => new("sampled", "標本推定"),
        _ => new("heuristic", "近似値"),
    };

    public static Phrase Label(this FigureSource source) => source switch
    {
        FigureSource.Field => new("given directly", "属性・設定値"),
        FigureSource.Section => new("census, by section", "センサス（区間番号）"),
        FigureSource.RouteMunicipality => new("census, by route and municipality", "センサス（路線・市区町村）"),
        FigureSource.Route => new("census, by route", "センサス（路線）"),
        _ => new("imputed", "補完値"),
    };

    /// <summary>A road's name, or else its id.</summary>
    public static string Label(this RoadLink link) => link.Name is "" ? link.Id : link.Name;

    /// <summary>How far a figure can be trusted, with its bounds: "guaranteed: 0.9120 to 0.9121".</summary>
    public static Phrase Trust(this Estimate estimate, bool percent = false)
    {
        var (lower, upper) = Numerals.Bounds(estimate, percent);
        return estimate.Basis.Trust(lower, upper);
    }

    public static Phrase Trust(this Basis basis, string lower, string upper) => basis switch
    {
        Basis.Exact => Basis.Exact.Label(),
        Basis.Guaranteed => new($"guaranteed: {lower} to {upper}", $"保証区間 {lower}～{upper}"),
        Basis.Sampled => new($"sampled, 99% interval: {lower} to {upper}", $"標本推定、99%信頼区間 {lower}～{upper}"),
        _ => new("heuristic: no bounds are claimed", "近似値、誤差の保証なし"),
    };

    public static Phrase BasisNamed(string name) => Enum.GetValues<Basis>().First(basis => basis.Name() == name).Label();

    /// <summary>What the values of the column <c>source</c> mean in this study. A figure that was given may be an assumption.</summary>
    public static Func<string, Phrase> SourceNames(this Scenario scenario) =>
        scenario.Failures.Ratings.Where(rating => rating.Source == FigureSource.Field).CountBy(rating => rating.IsAssumed).ToList() switch
        {
            [{ Key: true }] => name => name == FigureSource.Field.Name() ? Assumed : SourceNamed(name),
            [_, _] => name => SourceNamed(name) + (name == FigureSource.Field.Name() ? new(" or assumed", "または仮定値") : new("", "")),
            _ => SourceNamed,
        };

    public static Phrase SourceNamed(string name) => Enum.GetValues<FigureSource>().First(source => source.Name() == name).Label();

    private static string KebabCase(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
