using NetTopologySuite.Geometries;
using RoadRel.Ingest.Census;
using RoadRel.Ingest.Features;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Census;

/// <summary>Reads the polygons of <c>--municipalities</c>.</summary>
internal static class Municipalities
{
    /// <summary>Each polygon with its code, which is empty where it has none. Without a census they only serve as a backdrop.</summary>
    public static List<(string Code, Geometry Shape)> Read(InputReader reader, string? path, bool needsCodes)
    {
        if (path is null)
            return [];
        List<(string Code, Geometry Shape)> areas =
            [.. reader.Features(Input.Municipalities, path, ShapeKind.Polygons)
                .Select(feature => (CodeOf(feature), feature.Shape))];
        return !needsCodes || areas.Exists(area => area.Code != "") ? areas : throw reader.Lacks(
            Input.Municipalities,
            MunicipalityCode.Fields[0],
            new("Put the five-digit municipality codes in a field named N03_007 or code.", "5 桁の市区町村コードを N03_007 か code という属性に入れてください。"));
    }

    private static string CodeOf(Feature feature) =>
        MunicipalityCode.Fields.Select(field => MunicipalityCode.Normalise(feature[field])).FirstOrDefault(code => code != "") ?? "";
}
