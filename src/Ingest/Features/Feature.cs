using NetTopologySuite.Geometries;

namespace RoadRel.Ingest.Features;

/// <summary>A record as its file holds it, in the file's own coordinates.</summary>
/// <param name="Number">Its position in the layer, from 1.</param>
/// <param name="Shape">Null if it has no geometry.</param>
/// <param name="Value">The text of a field by its index. It is a function so that fields nobody asks for are never decoded.</param>
/// <param name="Id">The id that the format gives it apart from the attributes.</param>
internal readonly record struct StoredFeature(int Number, Geometry? Shape, Func<int, string?> Value, string? Id = null);

/// <summary>A shape with attributes. It stays valid after the next feature is read.</summary>
internal sealed class Feature(LayerDescription layer, StoredFeature stored, Geometry shape)
{
    public LayerDescription Layer => layer;

    /// <summary>Its position in the layer, from 1.</summary>
    public int Number => stored.Number;

    /// <summary>GeoJSON's <c>id</c> member or a GeoPackage's primary key.</summary>
    public string? Id => stored.Id;

    /// <summary>One or more parts of the kind asked for, in longitude and latitude on WGS 84. Never empty.</summary>
    public Geometry Shape => shape;

    public Phrase Where => layer.Where(Number);

    /// <summary>An attribute as trimmed text; null if it is blank or there is no such field.</summary>
    public string? this[string field] =>
        layer.IndexOf(field) is >= 0 and var index && stored.Value(index)?.Trim() is { Length: > 0 } text ? text : null;
}
