using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Census;

/// <summary>The kind of a route. Each kind numbers its routes on its own.</summary>
internal enum RouteClass
{
    Unknown,
    Expressway,
    National,
    Prefectural,
    Local,
}

internal static class RouteClasses
{
    /// <summary>The class of a census road type (道路種別), given by code or in words.</summary>
    public static RouteClass OfRoadType(string roadType) => TextFolding.Fold(roadType) switch
    {
        "1" or "2" or "高速自動車国道" or "都市高速道路" or "高速道路" => RouteClass.Expressway,
        "3" or "一般国道" or "国道" => RouteClass.National,
        "4" or "5" or "6" or "主要地方道" or "一般都道府県道" or "一般県道" or "都道府県道" or "県道" => RouteClass.Prefectural,
        "7" or "8" or "市町村道" or "市区町村道等" or "市道" => RouteClass.Local,
        _ => RouteClass.Unknown,
    };
}
