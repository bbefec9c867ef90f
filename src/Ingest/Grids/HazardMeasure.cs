using System.Text.RegularExpressions;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Grids;

/// <summary>What a hazard's values are known to be.</summary>
internal enum HazardMeasure
{
    Unknown,

    /// <summary>Of water, in metres.</summary>
    Depth,

    JmaIntensity,

    Mmi,

    /// <summary>In g.</summary>
    Pga,

    /// <summary>In centimetres a second.</summary>
    Pgv,
}

/// <summary>What the name of a column or band says of its values.</summary>
internal static partial class HazardFields
{
    /// <summary>The columns that the known products are read by, the likeliest first.</summary>
    public static ColumnName Products { get; } = new("AVE_SI", "SI", "gmv_PGA");

    /// <summary>The measure, and the number by which values are divided to be in its unit.</summary>
    public static (HazardMeasure Measure, double Divisor) Meaning(string name, string? unit = null)
    {
        var match = Named().Match(TextFolding.Key(name));
        return (match.Groups["name"].Value, unit is { Length: > 0 } ? TextFolding.Key(unit) : match.Groups["unit"].Value) switch
        {
            ("si" or "jma" or "ijma" or "jmaintensity" or "震度" or "計測震度" or "震度階" or "震度階級", "") => (HazardMeasure.JmaIntensity, 1),
            ("mmi", "" or "intensity") => (HazardMeasure.Mmi, 1),
            ("pga" or "加速度", "gal" or "cm/s2" or "cm/s/s") => (HazardMeasure.Pga, 980.665),
            ("pga", "pctg" or "%g") => (HazardMeasure.Pga, 100),
            ("pga", "" or "g") => (HazardMeasure.Pga, 1),
            ("pgv" or "sv", "" or "cms" or "cm/s" or "kine") => (HazardMeasure.Pgv, 1),
            ("depth" or "浸水深" or "水深", "" or "m" or "metre" or "meter" or "metres" or "meters") => (HazardMeasure.Depth, 1),
            ("depth" or "浸水深" or "水深", "cm") => (HazardMeasure.Depth, 100),
            (_, "pctg" or "%g") => (HazardMeasure.Unknown, 100),
            _ => (HazardMeasure.Unknown, 1),
        };
    }

    /// <summary>The index among the layer's fields of the one asked for, else of the only one, else of the product's usual one.</summary>
    public static int Choose(LayerDescription layer, string? wanted, ColumnName? usual = null)
    {
        var chosen = wanted is not null
            ? (layer.IndexOf(wanted) is >= 0 and var index ? index : new ColumnName(wanted).IndexIn(layer.Fields))
            : layer.Fields.Count == 1 ? 0
            : usual?.IndexIn(layer.Fields);
        var names = string.Join(", ", layer.Fields.Take(30));
        return chosen ?? throw (layer.Fields.Count == 0
            ? layer.Error("it has no column of values. Add one, such as depth.", "値の列がありません。浸水深などの列を追加してください。")
            : wanted is null
            ? layer.Error($"it holds several values. Give --hazard-field one of: {names}.", $"値が複数あります。--hazard-field で選んでください: {names}")
            : layer.Error(
                $"it has no values called '{wanted}'. Give --hazard-field one of: {names}.",
                $"'{wanted}' という値はありません。--hazard-field には次から指定してください: {names}"));
    }

    [GeneratedRegex(@"^(?:gmv|ave|max|water|flood|最大|想定|津波|地表)*(?<name>depth|pga|pgv|mmi|浸水深|[^(\[]*)[(\[]?(?<unit>[^)\]]*)[)\]]?$")]
    private static partial Regex Named();
}
