using NetTopologySuite.Geometries;

namespace RoadRel.Ingest.Features;

/// <summary>A record as its file holds it, in the file's own coordinates.</summary>
/// <param name="Number">Its position in the layer, from 1.</param>
/// <param name="Shape">Null if it has no geometry.</param>
/// <param name="Value">The text of a field by its index. It is a function so that fields nobody asks for are never decoded.</param>
/// <param name="Id">The id that the format gives it apart from the attributes.</param>
internal readonly record struct StoredFeature(int Number, Geometry? Shape, Func<int, string?> Value, string? Id = null)
{
    /// <summary>Keys and values in turn, where the format has tags in place of fields.</summary>
    public string[]? Tags { get; init; }

    public long[]? NodeIds { get; init; }

    public IReadOnlyList<WayBarrier>? Barriers { get; init; }
}

/// <summary>A shape with attributes. It stays valid after the next feature is read.</summary>
internal sealed class Feature(LayerDescription layer, StoredFeature stored, Geometry shape)
{
    private string[]? tags = stored.Tags;

    public LayerDescription Layer => layer;

    /// <summary>Its position in the layer, from 1.</summary>
    public int Number => stored.Number;

    /// <summary>GeoJSON's <c>id</c> member, a GeoPackage's primary key or the id in OpenStreetMap.</summary>
    public string? Id => stored.Id;

    /// <summary>One or more parts of the kind asked for, in longitude and latitude on WGS 84. Never empty.</summary>
    public Geometry Shape => shape;

    /// <summary>OpenStreetMap's node at each vertex, through all the parts in order; null where the file has none.</summary>
    public IReadOnlyList<long>? NodeIds => stored.NodeIds;

    /// <summary>The barriers among those nodes; null if there are none.</summary>
    public IReadOnlyList<WayBarrier>? Barriers => stored.Barriers;

    public Phrase Where => layer.Where(Number);

    private string[] Tags => tags ??= (Field("other_tags") ?? Field("all_tags")) is { } packed ? PackedTags.Unpack(packed) : [];

    /// <summary>An attribute or a tag as trimmed text; null if it is blank or there is none.</summary>
    public string? this[string field] => Field(field) ?? Trimmed(Tag(field));

    /// <summary>Whether its layer has the field, blank or not, or it carries the tag.</summary>
    public bool Has(string field) => (stored.Tags is null && layer.IndexOf(field) >= 0) || Tag(field) is not null;

    private static string? Trimmed(string? text) => text?.Trim() is { Length: > 0 } trimmed ? trimmed : null;

    private string? Field(string field) =>
        stored.Tags is null && layer.IndexOf(field) is >= 0 and var index ? Trimmed(stored.Value(index)) : null;

    private string? Tag(string key) => PackedTags.Find(Tags, key);
}
