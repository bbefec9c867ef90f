using RoadRel.Ingest.Coordinates;

namespace RoadRel.Ingest.Features;

/// <summary>One layer in one format. A new format is a subclass and a line in <c>LayerFinder</c>.</summary>
internal abstract class StoredLayer(string title, LayerDescription description)
{
    /// <summary>The name by which <c>--layer</c> chooses it.</summary>
    public string Title => title;

    public LayerDescription Description => description;

    /// <summary>The one kind that it can hold, if the format says so.</summary>
    public virtual ShapeKind? Kind => null;

    /// <summary>Whether the format defines coordinates as WGS 84 unless the file says otherwise.</summary>
    public virtual bool PromisesWgs84 => false;

    /// <summary>The file whose layers are separate subjects and not tiles of one, if it is in such a file.</summary>
    public virtual string? Database => null;

    /// <summary>The coordinate system that the file states, if any.</summary>
    /// <exception cref="UnknownSystemException">It states one that cannot be used.</exception>
    public abstract CoordinateSystem? StatedSystem();

    /// <summary>Reads from the start, one record at a time. May be called again.</summary>
    public abstract IEnumerable<StoredFeature> Records();
}
