using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;

namespace RoadRel.Ingest.Grids;

/// <summary>
/// Settles a grid's coordinate system by the rules for layers: its own, else <c>--crs</c>, else WGS 84 if it is in degrees.
/// </summary>
internal static class GridSystem
{
    /// <param name="layer">Takes the name of the system and any warning.</param>
    /// <param name="stated">Gives the system that the file states, if any.</param>
    /// <param name="inDegrees">Whether the coordinates can be longitude and latitude.</param>
    /// <param name="options">May give a system, which serves all the files of a run.</param>
    /// <param name="isNamed">Whether the columns are called longitude and latitude, so that WGS 84 needs no warning.</param>
    public static CoordinateSystem Settle(
        LayerDescription layer, Func<CoordinateSystem?> stated, bool inDegrees, ReadOptions options, bool isNamed = false)
    {
        var given = options.Crs is null ? null : CoordinateSystem.FromOption(options.Crs);
        var system = layer.SystemOr(stated, given is not null);
        if (system is not null && system.IsGeographic != inDegrees && given?.IsGeographic == inDegrees)
        {
            layer.Warn(
                $"the coordinates cannot be {system.Name}, as the file states, so --crs was used.",
                $"座標が記載の {system.Name} ではありえないため、--crs を使いました。");
            system = given;
        }

        if (system is null && given is not null && (given.IsGeographic || !inDegrees))
        {
            system = given;
            layer.Warn($"it states no coordinate system, so --crs made it {given.Name}.", $"座標系の記載がないため、--crs に従い {given.Name} としました。");
        }

        if (system is null && !inDegrees)
        {
            throw layer.Error(
                "its coordinates are not longitude and latitude, and it states no coordinate system. "
                    + "Give it with --crs, such as --crs EPSG:6670 for plane zone II of JGD2011.",
                "座標が経緯度ではなく、座標系の記載もありません。--crs で指定してください（例: JGD2011 平面直角座標系 II 系は --crs EPSG:6670）。");
        }

        if (system is null && !isNamed)
        {
            layer.Warn(
                "no coordinate system is stated, so longitude and latitude on WGS 84 were assumed.",
                "座標系の記載がないため WGS 84 の経緯度とみなしました。");
        }

        system ??= CoordinateSystem.Wgs84;
        if (system.Caveat is { } caveat)
            layer.Warn(caveat.English, caveat.Japanese);
        layer.Crs = system.Name;
        return system;
    }

    public static InputException Misplaced(LayerDescription layer) => layer.Error(
        $"its coordinates cannot be positions in {layer.Crs}. Check their order, or give the file its right system.",
        $"座標が {layer.Crs} の位置としてありえません。座標の順序を確かめるか、正しい座標系を設定してください。");
}
