using System.Text.RegularExpressions;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>What the figures of a link table are measured in.</summary>
internal sealed partial record LinkUnits
{
    private const double Mile = 1.609344, Foot = 0.0003048, Metre = 0.001;
    private const string GmnsLength = "length";

    /// <summary>The column of lengths, if there is one that can be used.</summary>
    public string? LengthField { get; init; }

    public double KmPerLength { get; init; } = 1;

    /// <summary>That of <c>free_speed</c>.</summary>
    public double KmhPerSpeed { get; init; } = 1;

    /// <summary>Whether it follows the General Modeling Network Specification, whose capacity is that of one lane.</summary>
    public bool IsGmns { get; init; }

    /// <summary>Settles the units of a table, and says so wherever that takes a guess.</summary>
    /// <param name="reader">Takes the warnings.</param>
    /// <param name="table">The links.</param>
    /// <param name="path">Their file, beside which GMNS keeps its units.</param>
    /// <param name="straightKm">The distance between the nodes of a row, if they have positions.</param>
    public static LinkUnits Of(InputReader reader, TextTable table, string path, Func<InputRecord, double?> straightKm)
    {
        var units = new LinkUnits { IsGmns = table.Find("from_node_id") is not null && table.Find("to_node_id") is not null };
        if (table.Find(ColumnNames.LengthKm) is { } column)
            return units with { LengthField = table.Columns[column] };
        var field = table.Columns.FirstOrDefault(name => Length().IsMatch(TextFolding.Key(name)));
        if (field is null)
            return units;

        var config = units.IsGmns ? Config(reader, path) : null;
        var isMph = config?["speed"]?.Contains("mp", StringComparison.OrdinalIgnoreCase) == true;
        units = units with { LengthField = field, KmhPerSpeed = isMph ? Mile : 1 };
        if (KmPer(config?["long_length"] ?? Length().Match(TextFolding.Key(field)).Groups["unit"].Value) is { } stated)
            return units with { KmPerLength = stated };

        var rows = InputRecord.Of(table).Select(row => (Length: Numbers.Parse(row[field]), Straight: straightKm(row)))
            .Where(row => row.Length > 0).ToList();
        var guess = Fitting(rows.Select(row => row.Straight / row.Length))
            ?? (!units.IsGmns || field != GmnsLength || rows.Count == 0 ? null : rows.Average(row => row.Length) > 100 ? Metre : 1);
        reader.Warn(guess is { } km
            ? new($"{table.Name}: {field} has no unit, and was taken as {NameOf(km)}. To be sure, "
                + "give the kilometres in a column length_km.",
                $"{table.Name}: {field} に単位がないため {NameOf(km)} とみなしました。確実にするには、km 単位の値を length_km 列に入れてください。")
            : new($"{table.Name}: {field} was not used, since its unit is not known. Rename it length_km, length_m or length_mi.",
                $"{table.Name}: {field} は単位が不明なため使っていません。列名を length_km、length_m、length_mi のいずれかに変えてください。"));
        return guess is null
            ? units with { LengthField = null }
            : units with { KmPerLength = guess.Value, KmhPerSpeed = config?["speed"] is null && guess is Mile or Foot ? Mile : units.KmhPerSpeed };
    }

    /// <summary>
    /// The unit in which lengths are a little more than the straight lines, given those over the lengths; null if none is.
    /// </summary>
    public static double? Fitting(IEnumerable<double?> ratios)
    {
        var known = ratios.OfType<double>().Where(ratio => ratio > 0).Order().ToList();
        return known.Count == 0
            ? null : new double?[] { Foot, Metre, 1, Mile }.FirstOrDefault(unit => known[known.Count / 2] / unit is > 0.66 and < 1.05);
    }

    public static string NameOf(double kmPerLength) => kmPerLength switch { Mile => "miles", Foot => "ft", Metre => "m", _ => "km" };

    private static double? KmPer(string unit) => unit.ToLowerInvariant().TrimEnd('s') switch
    {
        "km" or "kilometer" or "kilometre" => 1,
        "m" or "meter" or "metre" => Metre,
        "mi" or "mile" => Mile,
        "ft" or "foot" or "feet" => Foot,
        _ => null,
    };

    private static InputRecord? Config(InputReader reader, string path) =>
        Path.Combine(Path.GetDirectoryName(path) ?? "", "config.csv") is var config && File.Exists(config)
            ? InputRecord.Of(reader.Companion(config, new("long_length"), new("speed"))).FirstOrDefault()
            : null;

    [GeneratedRegex(@"^(?:length|len|dist|distance|延長|区間延長|リンク長|距離|長さ)(?:in)?[(\[]?(?<unit>km|m|met(?:er|re)s?|mi|miles?|ft|feet)?[)\]]?$|^(?<unit>km|miles)$")]
    private static partial Regex Length();
}
