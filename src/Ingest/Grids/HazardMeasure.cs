using System.Text.RegularExpressions;
using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Grids;

/// <summary>What a hazard's values are known to be. Each is held in one unit.</summary>
internal enum HazardMeasure
{
    Unknown,

    /// <summary>Of water.</summary>
    Depth,

    JmaIntensity,

    Mmi,

    Pga,

    Pgv,

    /// <summary>Of which only the unit is known: it may be water, snow or a displacement.</summary>
    Length,

    Speed,

    Duration,

    /// <summary>In a stated unit that cannot be converted.</summary>
    Other,
}

internal static partial class HazardMeasures
{
    private static readonly Unit MetrePerSecond = Unit.Named("m/s")!;

    /// <summary>The unit in which its values are held; null where they stay as the file has them.</summary>
    public static Unit? HeldIn(this HazardMeasure measure) => measure switch
    {
        HazardMeasure.Depth or HazardMeasure.Length => Unit.Metre,
        HazardMeasure.JmaIntensity => Unit.JmaIntensity,
        HazardMeasure.Pga => Unit.Gravity,
        HazardMeasure.Pgv => Unit.CmPerSecond,
        HazardMeasure.Speed => MetrePerSecond,
        HazardMeasure.Duration => Unit.Hour,
        _ => null,
    };

    public static Phrase Words(this HazardMeasure measure) => measure switch
    {
        HazardMeasure.Depth => new("metres of water", "浸水深（m）"),
        HazardMeasure.JmaIntensity => new("JMA intensity", "計測震度"),
        HazardMeasure.Mmi => new("Mercalli intensity", "改正メルカリ震度"),
        HazardMeasure.Pga => new("peak acceleration in g", "最大加速度（g）"),
        HazardMeasure.Pgv => new("peak velocity in cm/s", "最大速度（cm/s）"),
        HazardMeasure.Length => new("metres", "長さ（m）"),
        HazardMeasure.Speed => new("a speed in m/s", "速さ（m/s）"),
        HazardMeasure.Duration => new("a time in hours", "時間（h）"),
        _ => new("values in a unit that is not known", "単位のわからない値"),
    };

    /// <summary>What a unit says of the values.</summary>
    public static HazardMeasure Of(Unit unit) => unit.Dimension switch
    {
        Dimension.Length => HazardMeasure.Length,
        Dimension.JmaIntensity => HazardMeasure.JmaIntensity,
        Dimension.Acceleration => HazardMeasure.Pga,
        Dimension.Speed => unit == Unit.CmPerSecond ? HazardMeasure.Pgv : HazardMeasure.Speed,
        Dimension.Time => HazardMeasure.Duration,
        _ => HazardMeasure.Other,
    };

    /// <summary>What the name of a column or band says of the values, apart from its unit.</summary>
    public static HazardMeasure Named(string name) => TextFolding.Key(Note().Replace(TextFolding.Fold(name), "")) switch
    {
        var key when DepthName().IsMatch(key) => HazardMeasure.Depth,
        var key when IntensityName().IsMatch(key) => HazardMeasure.JmaIntensity,
        var key when AccelerationName().IsMatch(key) => HazardMeasure.Pga,
        "pgv" or "gmvpgv" or "maxpgv" or "avepgv" or "sv" => HazardMeasure.Pgv,
        "mmi" or "gmvmmi" => HazardMeasure.Mmi,
        _ => HazardMeasure.Unknown,
    };

    /// <summary>Whether the name is one that the numbers of classes go by.</summary>
    public static bool IsRank(string name) => RankName().IsMatch(name);

    /// <summary>Whether lengths under this name are depths of water, although it does not say depth.</summary>
    public static bool IsWater(string name) => WaterName().IsMatch(TextFolding.Key(name));

    [GeneratedRegex("^(?:max|最大|想定|津波|洪水)*(?:inundation|flood|flooding|浸水|湛水|冠水)$")]
    private static partial Regex WaterName();

    [GeneratedRegex(@"[(\[【].*$")]
    private static partial Regex Note();

    [GeneratedRegex("ランク|区分|階級|コード|番号|rank|class|code|categ|level", RegexOptions.IgnoreCase)]
    private static partial Regex RankName();

    [GeneratedRegex("""
        ^(?:ave|mean|max|maximum|peak|water|flood|flow|inundation|tsunami|surge)*depth
            (?!.*(?:rank|class|code|cat|level|vel|id$|to|unit))
        |^(?!.*(?:ランク|区分|階級|コード|番号|地下|時間|時刻|単位)).*水深
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex DepthName();

    [GeneratedRegex("^(?:gmv|ave|max|最大|想定|推計|予測|地表|計測)*(?:si|i?jma|jmaintensity|shindo|震度|震度階級?)$")]
    private static partial Regex IntensityName();

    [GeneratedRegex("^(?:gmv|ave|max|最大|想定|地表)*pga")]
    private static partial Regex AccelerationName();
}
