namespace RoadRel.Export.Styles;

/// <summary>Colours that stay apart for colour-blind readers, and dark enough to show as thin lines on white.</summary>
internal static class Palette
{
    public const string Grey = "#b4b9c0";
    public const string Land = "#d8d2bd";
    public const string White = "#ffffff";
    public const string Ink = "#22272e";

    /// <summary>From bad to good: reds against blues, each side ordered by lightness too.</summary>
    public static IReadOnlyList<string> Diverging { get; } = ["#8e0b2b", "#dd4a2c", "#f5a742", "#86c1de", "#3f87c2", "#24478f"];

    /// <summary>From little to much.</summary>
    public static IReadOnlyList<string> Sequential { get; } = ["#c5c9d0", "#f3b968", "#ea7a55", "#c53f6c", "#7f2483", "#2d1160"];

    /// <summary>For things without an order (Okabe and Ito, 2008), less their yellow.</summary>
    public static IReadOnlyList<string> Distinct { get; } = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", Ink];
}
