using System.Text.RegularExpressions;
using RoadRel.Ingest.Features;

namespace RoadRel.Ingest.Layers;

/// <summary>
/// Which layers are read for a list of closures, whose points, lines and polygons all count. A folder or database may hold the roads too,
/// so where some layers are named as closures, only those are read.
/// </summary>
internal static partial class MixedLayers
{
    public static List<StoredLayer> Choose(string path, List<StoredLayer> found, List<Phrase> warnings)
    {
        var named = found.FindAll(layer => ClosureWord().IsMatch(Path.GetFileName(layer.Title)));
        if (named.Count == 0 || named.Count == found.Count)
            return found;
        var others = string.Join(", ", found.Except(named).Select(layer => layer.Title).Distinct().Take(10));
        warnings.Add(new(
            $"{path}: only the layers that are named as closures were read, and not {others}.",
            $"{path}: 通行止めを示す名前のレイヤだけを読み、{others} は読んでいません。"));
        return named;
    }

    [GeneratedRegex("clos(?:ure|ed)|通行止|規制", RegexOptions.IgnoreCase)]
    private static partial Regex ClosureWord();
}
