using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;

namespace RoadRel.Ingest.Layers;

/// <summary>The features of one kind in a geographic file, a zip or a folder, read one at a time and placed on WGS 84.</summary>
internal sealed class FeatureSource(string path, ShapeKind kind, ReadOptions? options = null)
{
    private readonly ReadOptions options = options ?? new();
    private readonly List<LayerDescription> layers = [];
    private readonly List<Phrase> warnings = [];
    private readonly SortedSet<ShapeKind> otherKinds = [];
    private long vertices;

    /// <summary>The layers that were read. Complete once <see cref="Read"/> has run to its end.</summary>
    public IReadOnlyList<LayerDescription> Layers => layers;

    public IEnumerable<Phrase> Warnings => warnings.Concat(layers.SelectMany(layer => layer.Warnings));

    public IEnumerable<string> Files => layers.SelectMany(layer => layer.Files).Distinct();

    /// <summary>Whether a path is a folder, a geographic file or a table of shapes, as opposed to any other table.</summary>
    public static bool Handles(string path) => Directory.Exists(path) || LayerFinder.IsGeographic(path);

    /// <exception cref="InputException">A file cannot be read or placed, or there is no feature of the kind.</exception>
    public IEnumerable<Feature> Read()
    {
        layers.Clear();
        warnings.Clear();
        vertices = 0;
        var given = options.Crs is null ? null : CoordinateSystem.FromOption(options.Crs);
        using var finder = new LayerFinder(kind, options, warnings);
        var found = finder.Find(path);
        otherKinds.UnionWith(found.Select(layer => layer.Kind).OfType<ShapeKind>());
        var chosen = kind switch
        {
            ShapeKind.Any => ZoneLayers.Choose(path, found, options.Layers, warnings),
            ShapeKind.Mixed => MixedLayers.Choose(path, found, warnings),
            _ => LayerChoice.Choose(path, found, kind, options.Layers, warnings),
        };
        foreach (var layer in chosen)
        {
            layers.Add(layer.Description);
            foreach (var feature in ReadLayer(layer, given))
                yield return feature;
        }

        if (kind == ShapeKind.Mixed && layers.Count > 0 && layers.All(layer => layer is { FeatureCount: 0, SkippedCount: 0 }))
            yield break;
        if (layers.All(layer => layer.FeatureCount == 0))
            throw NothingFound();
        warnings.AddRange(LayerChoice.WarningsOfMixture(path, layers));
    }

    private IEnumerable<Feature> ReadLayer(StoredLayer layer, CoordinateSystem? given)
    {
        var description = layer.Description;
        Placement? placement = null;
        var firstSkipped = 0;

        // Polygons are kept as they are, in a third of the memory that a road's vertex comes to need.
        var mostVertices = Limits.Vertices(options.MemoryBytes * (kind < ShapeKind.Polygons ? 1 : 3));
        foreach (var stored in layer.Records())
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (stored.Shape is null || kind.PartsOf(stored.Shape) is not { } shape)
            {
                if (stored.Shape is { IsEmpty: false })
                    otherKinds.Add(ShapeKinds.KindOf(stored.Shape));
                firstSkipped = description.SkippedCount++ == 0 ? stored.Number : firstSkipped;
                continue;
            }

            if (shape.NumPoints > Limits.FeatureVertices)
                throw Limits.TooManyVertices(description.Where(stored.Number));
            if ((vertices += shape.NumPoints + Limits.VerticesPerFeature) > mostVertices)
                throw Limits.TooManyVertices(path, mostVertices);
            placement ??= new Placement(layer, kind, given);
            placement.Place(shape, stored.Number);
            description.FeatureCount++;
            yield return new(description, stored, StrayRings.AsParts(shape));
        }

        if (description is { FeatureCount: > 0, SkippedCount: > 0 and var skipped })
        {
            var total = skipped + description.FeatureCount;
            var first = description.Locates?.Invoke(firstSkipped) ?? new($"feature {firstSkipped}", $"{firstSkipped} 番目");
            description.Warn(
                $"{skipped} of {total} features hold no {kind.Name().English} and were left out. The first is {first.English}.",
                $"{total} 件中 {skipped} 件の地物は{kind.Name().Japanese}を含まないため除きました。最初は {first.Japanese}です。");
        }
    }

    private InputException NothingFound()
    {
        var (wanted, others) = (kind.Name(), otherKinds.Where(other => other != kind).Select(other => other.Name()).ToList());
        var only = others.Count == 0 ? Phrase.Verbatim("") : new Phrase(
            $", only {string.Join(" and ", others.Select(other => other.English))}",
            $"（{string.Join("と", others.Select(other => other.Japanese))}のみ）");
        return new(
            $"{path} holds no {wanted.English}{only.English}. Give a file or a layer of {wanted.English}.",
            $"{path} に{wanted.Japanese}がありません{only.Japanese}。{wanted.Japanese}のファイルまたはレイヤを指定してください。");
    }
}
