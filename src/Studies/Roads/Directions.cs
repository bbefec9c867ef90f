using RoadRel.Ingest.Products;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Roads;

/// <summary>Reads which way the roads of one file run. Products use the same codes differently, so all its values are seen first.</summary>
/// <param name="named">The field that the user named. Otherwise a usual one is read, and what is not understood means two-way.</param>
internal sealed class Directions(string? named)
{
    private const string Implied = "implied";

    private static readonly string[] Usual = ["oneway", "directed", "one_way", "一方通行", "一方通行フラグ", "dir_flag"];

    private readonly List<string> codes = [];
    private readonly Dictionary<string, string> seen = [];
    private bool isGeofabrik, isPgRouting;

    /// <summary>The field that was read, if the file has one.</summary>
    public string? Field { get; private set; }

    /// <summary>The warning that so much of the roads is one-way by a field that was not named.</summary>
    public static Phrase Ignored(string files, string field, Phrase amount) => new(
        $"{files}: one-way roads without an opposite beside them ({amount.English}) were taken as two-way. To keep to their directions, "
            + $"give --oneway-field {field}.",
        $"{files}: 対になる逆方向のない一方通行路（{amount.Japanese}）は双方向として扱いました。向きを守るには --oneway-field {field} を指定してください。");

    /// <summary>Notes the next road.</summary>
    public void Add(RoadRecord road)
    {
        var field = named ?? road.FieldAmong(Usual);
        var text = road.Text(field);
        Field ??= text is null ? null : field;
        if (text is null || Numbers.IsBlank(text) || !IsUnderstood(road, field!, text))
            text = OsmTags.ImpliesOneWay(road) ? Implied : "";
        if (!seen.TryGetValue(text, out var code))
        {
            code = seen[text] = text == Implied ? text : CodeOf(text);
            isGeofabrik |= road["fclass"] is not null;
            isPgRouting |= road.Has("reverse_cost") || (field == "one_way" && road["oneway"] is "NO" or "YES" or "UNKNOWN");
        }

        codes.Add(code);
    }

    /// <summary>The way of each road so far. A reading that the values leave open is remarked on.</summary>
    public Travel[] Settle(InputReader reader, string file)
    {
        var meanings = seen.Values.Distinct().ToDictionary(code => code, code => Meaning(code) ?? Travel.Both);
        if (named is not null && meanings.GetValueOrDefault("2") == Travel.Backward)
        {
            reader.Remark(new(
                $"{file}: {Field} = 2 was taken as one-way against the line, as in the census. If it means two-way, write 0.",
                $"{file}: {Field} の 2 は、センサスと同じく線と逆向きの一方通行とみなしました。双方向の意味であれば 0 にしてください。"));
        }

        if (meanings.GetValueOrDefault("N") == Travel.Neither)
        {
            var count = Numerals.Count(codes.Count(code => code == "N"));
            reader.Warn(new(
                $"{file}: beside FT or TF, {Field} = N means closed in both directions, as in ArcGIS. Roads left out for it: {count}.",
                $"{file}: FT や TF があるため、{Field} の N は ArcGIS と同じく両方向通行不可とみなし、{count} 本を除きました。"));
        }

        return [.. codes.Select(code => meanings[code])];
    }

    private static string CodeOf(string text) => Ids.Key(text).ToUpperInvariant();

    // Other products' codes, such as 2 or T, are slips in OpenStreetMap's own tag.
    private bool IsUnderstood(RoadRecord road, string field, string text)
    {
        var isUnderstood = road.IsNative && field == "oneway"
            ? OsmTags.Items(text.ToLowerInvariant()).All(OsmValues.OneWay.Contains)
            : seen.ContainsKey(text) || Meaning(CodeOf(text)) is not null;
        if (isUnderstood || named is null || road.PassesOver(field))
            return isUnderstood;
        throw road.Error(
            $"{field} is '{TableRow.Excerpt(text)}'. Use yes or 1 for one-way as drawn, -1 for the other way, and no or 0 for two-way.",
            $"{field} が '{TableRow.Excerpt(text)}' です。線の向きの一方通行は yes か 1、逆向きは -1、双方向は no か 0 にしてください。");
    }

    private bool Holds(params ReadOnlySpan<string> any) => seen.Values.ToArray().AsSpan().ContainsAny(any);

    private Travel? Meaning(string code) => code switch
    {
        // At Geofabrik and HERE, F and T are "from the start" and "to the start". Elsewhere they are false and true.
        "F" => isGeofabrik || Holds("B", "FT", "TF") ? Travel.Forward : Travel.Both,
        "T" => isGeofabrik || Holds("B", "FT", "TF") ? Travel.Backward : Travel.Forward,
        "N" => Holds("FT", "TF") ? Travel.Neither : Travel.Both,

        // In osm2pgrouting 2 is "no" and 3 "reversible".
        "2" => isPgRouting || Holds("-1", "-1.0", "3") ? Travel.Both : Travel.Backward,
        "1" or "YES" or "Y" or "TRUE" or "FT" or "FORWARD" or "一方通行" or "順方向" or "あり" or "有" or Implied => Travel.Forward,
        "-1" or "-1.0" or "TF" or "REVERSE" or "REVERSED" or "BACKWARD" or "逆方向" => Travel.Backward,
        "" or "0" or "3" or "NO" or "FALSE" or "B" or "BOTH" or "REVERSIBLE" or "ALTERNATING" or "UNKNOWN" or "双方向" or "なし" or "無" =>
            Travel.Both,

        // OSMnx lists the values of ways that it has merged.
        _ => OsmTags.Items(code) is [_, _, ..] items && items.All(item => Meaning(item) is not null)
            ? items.Select(Meaning).Distinct().ToList() is [var agreed] ? agreed : Travel.Both
            : null,
    };
}
