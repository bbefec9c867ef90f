using System.Globalization;
using System.Text.RegularExpressions;
using RoadRel.Ingest.Grids;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Studies.Reading;

/// <summary>A hazard's value, and what it is known to measure.</summary>
/// <param name="Value">For a class of depths, its deepest water.</param>
/// <param name="Measure">Unknown for a plain number.</param>
/// <param name="Least">For a class of depths, its shallowest water.</param>
internal readonly record struct HazardValue(double Value, HazardMeasure Measure = HazardMeasure.Unknown, double? Least = null);

/// <summary>Reads the values of hazards from fields: numbers, classes in words, and the ranks of 国土数値情報's flood maps.</summary>
internal static partial class HazardValues
{
    // A class ends just short of its limit.
    private const double Short = 1 - 1e-6;

    private static readonly double[] Ranks = [0, 0.5, 3, 5, 10, 20], FiveOf2012 = [0, 0.5, 1, 2, 5], SevenOf2012 = [0, 0.5, 1, 2, 3, 4, 5];

    /// <summary>
    /// The fields that need not be named: the largest flood before the planned one, tsunamis, storm surges and landslide zones.
    /// </summary>
    public static IReadOnlyList<string> Known { get; } =
        ["A31_205", "A31a_205", "A31b_201", "A31_105", "A31a_105", "A31b_101", "A31_001", "A40_003", "A49_003", "A33_002"];

    /// <summary>Whether a record is one of a flood's duration or of where houses collapse, which come in the same download.</summary>
    public static bool IsNoDepth(InputRecord record) => record.Fields.Any(OtherFloodField().IsMatch) && record.FieldAmong(Known) is null;

    /// <summary>Null for a blank, and for the negative numbers that stand for one.</summary>
    public static HazardValue? In(InputRecord record, string field)
    {
        if (record[field] is not { } text || Numbers.IsBlank(text))
            return null;
        if (field.StartsWith("A31", StringComparison.OrdinalIgnoreCase) && Known.Contains(field, StringComparer.OrdinalIgnoreCase))
            return Rank(Numbers.Parse(text)) ?? throw Unreadable(record, field, new("a rank of flood depth", "浸水深のランク"));
        if (Numbers.Parse(text) is not null && record.Number(field) is { } number)
            return number < 0 ? null : new(number);
        return HazardClasses.Intensity(text) is { } intensity ? new(intensity, HazardMeasure.JmaIntensity)
            : HazardClasses.Depth(text) is var (least, limit) ? Depth(least, limit)
            : throw Unreadable(record, field, new("a number, a class of depths or a JMA intensity", "数値、浸水深の区分、震度のいずれ"));
    }

    /// <summary>A value as people would write it.</summary>
    public static double Shown(double value) =>
        double.Parse(value.ToString("G5", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static HazardValue Depth(double least, double limit) =>
        new(double.IsFinite(limit) && limit > least ? limit * Short : least, HazardMeasure.Depth, least);

    private static HazardValue? Rank(double? code)
    {
        var (breaks, first) = code switch { > 20 => (SevenOf2012, 21), > 10 => (FiveOf2012, 11), _ => (Ranks, 1) };
        return code - first is { } rank && double.IsInteger(rank) && rank >= 0 && rank < breaks.Length
            ? Depth(breaks[(int)rank], rank + 1 < breaks.Length ? breaks[(int)rank + 1] : double.PositiveInfinity)
            : null;
    }

    private static InputException Unreadable(InputRecord record, string field, Phrase wanted) => record.Error(
        $"{field} is '{TableRow.Excerpt(record[field]!)}', which is not {wanted.English}. Correct it, "
            + "or name another field with --hazard-field.",
        $"{field} の '{TableRow.Excerpt(record[field]!)}' は{wanted.Japanese}でもありません。修正するか、--hazard-field で別の属性を指定してください。");

    [GeneratedRegex("^A31[ab]?_[34]0", RegexOptions.IgnoreCase)]
    private static partial Regex OtherFloodField();
}
