using RoadRel.Studies.Census.Areas;
using RoadRel.Studies.Census.Tracing;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Census.Sketching;

/// <summary>Tells how much of the map is only a sketch, and what the files lacked.</summary>
internal static class MapFindings
{
    public static void Tell(InputReader reader, CensusNetwork census, RoadNetwork drawn, CensusAreas areas, NamedLines? lines)
    {
        var (shapes, polygons) = (reader.NamesOf(Input.Shapes), reader.NamesOf(Input.Municipalities));
        if (!drawn.HasCoordinates)
        {
            var files = string.Join(", ", new[] { shapes, polygons }.Where(name => name != ""));
            throw new InputException(
                $"No section of the census could be placed by {files}. Give the same prefecture's --municipalities, and for --shapes "
                + "lines with route names (--route-field) or section ids (--section-field).",
                $"{files} からはセンサスの区間の位置を決められません。同じ都道府県の --municipalities と、"
                + "路線名（--route-field）か区間番号（--section-field）のある --shapes を指定してください。");
        }

        if (lines is { HasRoutes: false })
        {
            reader.Warn(new(
                $"No line of {shapes} names a route of the census, so every section is sketched. Check that it covers the same "
                + "prefecture, or name its attribute with --route-field or --section-field.",
                $"{shapes} にはセンサスの路線名と一致する線がないため、全区間を概略で描きます。同じ都道府県のデータかを確かめるか、"
                + "属性を --route-field か --section-field で指定してください。"));
        }

        var lacking = census.Rows.Where(row => row.Municipality != "" && areas.Of(row) is null).Select(row => row.Municipality).Distinct();
        if (polygons != "" && lacking.ToList() is [var code, ..] codes)
        {
            reader.Warn(new(
                $"{polygons} has no polygon for {codes.Count} of the census's municipalities, such as {code}, so sketches there may lie "
                + "far from the road. Give the boundaries of every prefecture, of about the census's year.",
                $"{polygons} にはセンサスの市区町村のうち {codes.Count} 件（{code} など）のポリゴンがないため、その範囲の概略線は実際の道路から"
                + "大きく離れることがあります。調査年度に近い、全都道府県分の行政区域を指定してください。"));
        }

        if (drawn.Links.Where(link => link.Shape is null).ToList() is [var first, ..] missing)
        {
            reader.Warn(new(
                $"Sections that could not be placed: {missing.Count}, such as {first.Id}. They count, but are missing from the maps, "
                + "and no place or hazard meets them. Give their --municipalities.",
                $"位置を決められない区間が {missing.Count} 区間（{first.Id} など）あります。計算には含めますが地図には描けず、"
                + "地点やハザードとも重なりません。その範囲の --municipalities を指定してください。"));
        }

        reader.Remark(Share(drawn, shapes, polygons));
    }

    /// <summary>Given the section that each place joins.</summary>
    public static void TellOfPlaces(InputReader reader, IEnumerable<RoadLink> joined)
    {
        if (joined.Count(link => link.IsSketched == true) is > 0 and var count)
        {
            reader.Remark(new(
                $"Places that join a sketched section, and so perhaps not their true road: {Numerals.Count(count)}.",
                $"概略線の区間に接続した地点が {Numerals.Count(count)} か所あり、実際とは別の道路に接続している可能性があります。"));
        }
    }

    private static Phrase Share(RoadNetwork drawn, string shapes, string polygons)
    {
        var (sketched, all) =
            (drawn.Links.Where(link => link.IsSketched == true).Sum(link => link.LengthKm), drawn.Links.Sum(link => link.LengthKm));
        var share = all > 0 ? sketched!.Value / all.Value : drawn.Links.Average(link => link.IsSketched == true ? 1.0 : 0);
        var meaning = share == 0 ? Phrase.Verbatim("") : new(
            " A sketch (dotted) has the right junctions and figures, but may lie a kilometre or more from the road, and so meet the wrong "
            + "places and hazards.",
            "概略線（点線）は、つながり方と数値は正しいものの、実際の道路から 1 km 以上離れることがあり、地点やハザードとの重なりは不確かです。");
        var advice = shapes == "" ? new(" Give road lines with --shapes.", "道路の線データを --shapes で指定できます。")
            : polygons == "" && share > 0 ? new(" --municipalities would place it better.", "--municipalities を指定すると位置が良くなります。")
            : Phrase.Verbatim("");
        return (shapes == ""
            ? new Phrase("100% of the road length is sketched within the municipalities.", "道路延長の 100% を、市区町村界をもとに概略で描いています。")
            : new($"{Numerals.Percent(1 - share)} of the road length is traced along {shapes}, and {Numerals.Percent(share)} is sketched.",
                $"道路延長の {Numerals.Percent(1 - share)} を {shapes} に沿って、{Numerals.Percent(share)} を概略で描いています。")) + meaning + advice;
    }
}
