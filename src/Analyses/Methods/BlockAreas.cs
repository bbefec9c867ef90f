using System.Globalization;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Settings;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Reliability.Classical.Blocks;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Methods;

/// <summary>Reads the polygons of <c>--blocks</c>. Each feature is an area.</summary>
internal static class BlockAreas
{
    /// <summary>For each junction the number of its polygon, or <see cref="Partition.NoArea"/>; null if none were given.</summary>
    public static int[]? Of(SettingValues settings, RoadNetwork network)
    {
        if (settings.Find(MethodSettings.Blocks) is not { } given)
            return null;
        if (!network.HasCoordinates)
        {
            throw given.Error(
                new("needs roads with coordinates. Give --nodes, or leave it out.", "には道路の座標が必要です。--nodes を指定するか、この指定を外してください。"));
        }

        var path = settings.Get(MethodSettings.Blocks)!;
        var features = new FeatureSource(path, ShapeKind.Polygons, RoadSettings.Files(settings)).Read();
        var polygons = new Districts(features.Select((feature, index) => (index.ToString(CultureInfo.InvariantCulture), feature.Shape)));
        int[] areas =
            [.. network.Junctions.Select(junction => junction.Position is { } position && polygons.CodeAt(LonLat.Of(position)) is { } area
                ? int.Parse(area, CultureInfo.InvariantCulture)
                : Partition.NoArea)];
        return areas.Any(area => area != Partition.NoArea) ? areas : throw given.Error(new(
            $"names {path}, but no junction of the roads lies in its polygons. Check the file and its coordinate system.",
            $"に指定された {path} のポリゴンの中に、道路の交差点が 1 つもありません。ファイルと座標系を確認してください。"));
    }
}
