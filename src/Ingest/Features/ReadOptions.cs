using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.Features;

/// <summary>What the user says about files that do not say it themselves.</summary>
internal sealed record ReadOptions
{
    /// <summary>A code such as <c>EPSG:6670</c>, WKT, or the path of a <c>.prj</c> file.</summary>
    public string? Crs { get; init; }

    public string? Encoding { get; init; }

    /// <summary>The layers to read where there are several. One list serves roads, places and municipalities.</summary>
    public IReadOnlyList<string> Layers { get; init; } = [];

    /// <summary>
    /// Tells by its tags whether a way of OpenStreetMap matters only beside the other ways. Elsewhere it is then not read.
    /// </summary>
    public Func<Func<string, string?>, bool>? IsSideWay { get; init; }

    /// <summary>Files that a program has handed over, by their names. They are read in place of any on a disk.</summary>
    public IReadOnlyList<StoredFile> InMemory { get; init; } = [];

    /// <summary>The memory that the limits allow for.</summary>
    public long MemoryBytes { get; init; } = Limits.MemoryBytes;

    public CancellationToken Cancellation { get; init; }

    public StoredFile? HandedOver(string path) => InMemory.FirstOrDefault(file => file.Name == path);
}
