using RoadRel.Ingest.Features;
using RoadRel.Ingest.FlatGeobuf;
using RoadRel.Ingest.OpenStreetMap;
using RoadRel.Ingest.Products;

namespace RoadRel.Ingest.Layers;

/// <summary>
/// Which of several layers are read. The files of a folder or zip are usually tiles of one map; a database's layers are not.
/// </summary>
internal static class LayerChoice
{
    private const int MostListed = 20;

    public static List<StoredLayer> Choose(
        string path, List<StoredLayer> found, ShapeKind kind, IReadOnlyList<string> wanted, List<Phrase> warnings)
    {
        if (kind == ShapeKind.PointsOrPolygons)
            return found.Count == 1 && found[0].Kind != ShapeKind.Lines ? found : PointsAndPolygons(path, found, wanted, warnings);
        var candidates = found.FindAll(layer => layer.Kind is null || layer.Kind == kind);
        var named = candidates.FindAll(
            layer => wanted.Any(name => IsCalled(layer, name)) && (kind == ShapeKind.Lines || Holds(layer, kind)));

        // The names are meant for the roads above all, so only there is a name that fits nothing taken for a slip.
        if (wanted.Count > 0 && kind == ShapeKind.Lines && found.Count > 1
            && wanted.Where(name => !found.Any(layer => IsCalled(layer, name))).ToList() is { Count: > 0 } unknown)
        {
            var (names, all) = (string.Join(", ", unknown), Listed(found.Select(layer => layer.Title)));
            if (named.Count == 0 && candidates.Count > 1)
            {
                throw new InputException(
                    $"{path} has no layer {names}. Give --layer one of: {all}.",
                    $"{path} にレイヤ {names} がありません。--layer には次から指定してください: {all}");
            }

            warnings.Add(new($"{path} has no layer {names}. Its layers are: {all}.", $"{path} にレイヤ {names} はありません。あるのは {all} です。"));
        }

        if (named.Count > 0)
            return WithoutCopies(named, warnings);
        if (kind == ShapeKind.Lines && candidates.Exists(layer => StartsWith(layer, RoadProducts.GeofabrikRoads)))
        {
            candidates.RemoveAll(layer =>
                StartsWith(layer, RoadProducts.GeofabrikLayers) && !StartsWith(layer, RoadProducts.GeofabrikRoads));
        }

        foreach (var database in candidates.Where(layer => layer.Database is not null).GroupBy(layer => layer.Database))
            RequireOne([.. database], kind);
        return WithoutCopies(WithoutSources(candidates, kind, warnings), warnings);
    }

    /// <summary>Layers with different attributes are probably different things, such as roads and rivers.</summary>
    public static IEnumerable<Phrase> WarningsOfMixture(string path, List<LayerDescription> layers)
    {
        var used = layers.FindAll(layer => layer.FeatureCount > 0);
        var widest = used.MaxBy(layer => layer.Fields.Count)!;
        if (used.All(layer => layer.Fields.Count == widest.Fields.Count && layer.Fields.All(field => widest.IndexOf(field) >= 0)))
            yield break;
        var names = Listed(used.Select(layer => Path.GetFileName(layer.Name)));
        yield return new(
            $"{path}: layers with different attributes were read as one: {names}. If some do not belong, choose with --layer.",
            $"{path}: 属性の異なるレイヤをまとめて読みました（{names}）。不要なものがあれば --layer で選んでください。");
    }

    // One --layer serves places and municipalities, so a named layer of other polygons does not displace the points beside it.
    private static List<StoredLayer> PointsAndPolygons(
        string path, List<StoredLayer> found, IReadOnlyList<string> wanted, List<Phrase> warnings)
    {
        bool IsNamed(StoredLayer layer) => wanted.Any(name => IsCalled(layer, name));

        found = WithoutSources(found, ShapeKind.PointsOrPolygons, warnings);
        var allPoints = found.FindAll(layer => layer.Kind is null or ShapeKind.Points && Holds(layer, ShapeKind.Points));
        if (allPoints.Count == 0)
            return Choose(path, found, ShapeKind.Polygons, wanted, warnings);
        var polygons = found.Except(allPoints).Where(layer => layer.Kind is null or ShapeKind.Polygons && Holds(layer, ShapeKind.Polygons))
            .ToList();
        var hasLines = polygons.Count > 0 && found.Except(allPoints).Except(polygons).Any(layer => Holds(layer, ShapeKind.Lines));
        List<StoredLayer> Outlines(List<StoredLayer> points) => polygons.FindAll(layer =>
            points.Exists(other => OutlineLayers.IsNamedAfter(layer, other) || (!hasLines && OutlineLayers.IsLike(layer, other))));

        var arePointsNamed = allPoints.Exists(IsNamed);
        var namedOutlines = WithoutCopies(Outlines(arePointsNamed ? allPoints.FindAll(IsNamed) : allPoints).FindAll(IsNamed), warnings);
        if (!arePointsNamed && namedOutlines.Count > 0)
            return namedOutlines;
        var chosen = Choose(path, allPoints, ShapeKind.Points, wanted, warnings);
        if (arePointsNamed)
            return [.. chosen, .. namedOutlines];

        var outlines = Outlines(chosen);
        if (polygons.Except(outlines).Select(layer => layer.Title).ToList() is [_, ..] others)
        {
            warnings.Add(new(
                $"{path}: its points were read as the places, and not the polygons of {Listed(others)}. To use those, "
                    + "save them in a file of their own. To use the points alone, name their layer with --layer.",
                $"{path}: 地点には {Listed(others)} のポリゴンではなくポイントを使いました。ポリゴンを使うには別のファイルに保存してください。"
                    + "ポイントだけでよければ、そのレイヤを --layer に指定してください。"));
        }

        return [.. chosen, .. WithoutCopies(outlines, warnings)];
    }

    // An OpenStreetMap download often lies beside the layers that were made from it.
    private static List<StoredLayer> WithoutSources(List<StoredLayer> layers, ShapeKind kind, List<Phrase> warnings)
    {
        var sources = layers.FindAll(layer => layer is OsmLayer);
        if (sources.Count == 0 || !layers.Except(sources).Any(layer => Holds(layer, kind)))
            return layers;
        warnings.AddRange(sources.Select(layer => new Phrase(
            $"{layer.Description.Name} was not read, since there are other layers beside it. To use it, give its own path.",
            $"{layer.Description.Name} は、ほかのレイヤがあるため読みませんでした。使うにはこのファイルを直接指定してください。")));
        return [.. layers.Except(sources)];
    }

    private static void RequireOne(List<StoredLayer> layers, ShapeKind kind)
    {
        if (layers.Count > 1)
            layers.RemoveAll(layer => !Holds(layer, kind));
        if (layers.Count <= 1)
            return;
        var names = Listed(layers.Select(layer => layer.Title));
        throw new InputException(
            $"{layers[0].Database} has several layers of {kind.Name().English}: {names}. Choose with --layer.",
            $"{layers[0].Database} には{kind.Name().Japanese}のレイヤが複数あります（{names}）。--layer で選んでください。");
    }

    // National Land Numerical Information ships a layer as a shapefile and as GeoJSON, in folders named after the encoding.
    private static List<StoredLayer> WithoutCopies(List<StoredLayer> layers, List<Phrase> warnings)
    {
        var kept = new List<StoredLayer>();
        foreach (var copies in layers.GroupBy(Identity))
        {
            var best = copies.OrderBy(layer => (layer is FlatGeobufLayer, layer.Kind is null)).First();
            kept.Add(best);
            warnings.AddRange(copies.Where(layer => layer != best).Select(layer => new Phrase(
                $"{layer.Description.Name} was taken for a copy of {best.Description.Name} and was not read.",
                $"{layer.Description.Name} は {best.Description.Name} の複製とみなし、読みませんでした。")));
        }

        return kept;
    }

    private static string Identity(StoredLayer layer) => layer.Database is not null || layer is OsmLayer
        ? layer.Description.Name
        : string.Join('/', layer.Description.Name.Split('/', '\\')[..^1]
            .Where(folder => string.Concat(folder.Where(char.IsLetterOrDigit)).ToUpperInvariant() is not ("UTF8" or "SHIFTJIS" or "SJIS"))
            .Append(layer.Title));

    private static bool Holds(StoredLayer layer, ShapeKind kind) =>
        layer.Records().Any(record => record.Shape is { } shape && kind.PartsOf(shape) is not null);

    private static bool StartsWith(StoredLayer layer, string start) => layer.Title.StartsWith(start, StringComparison.OrdinalIgnoreCase);

    private static bool IsCalled(StoredLayer layer, string name) => new[] { layer.Title, Path.GetFileName(layer.Description.Name) }
        .Any(title => title.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    private static string Listed(IEnumerable<string> names) =>
        string.Join(", ", names.Distinct().Select((name, index) => index < MostListed ? name : "…").Take(MostListed + 1));
}
