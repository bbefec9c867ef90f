namespace RoadRel.Studies.Reading;

/// <summary>What a file is read for.</summary>
internal enum Input
{
    Roads,
    Nodes,
    Census,
    Municipalities,
    ModelTable,
    Places,
    Pairs,
    Shapes,
    Facilities,
    Hazard,
    Fragility,
    Events,
    Areas,
    Closures,
    Projects,
}

/// <summary>A file or layer as it was understood.</summary>
/// <param name="Input">What it was read for.</param>
/// <param name="Name">Its name without folders.</param>
/// <param name="Format">Such as <c>Shapefile</c> or <c>TNTP</c>.</param>
/// <param name="Count">The features or rows that were used.</param>
/// <param name="Fields">Its fields or columns.</param>
/// <param name="Encoding">Its text encoding, where that varies.</param>
/// <param name="CoordinateSystem">Its coordinate system, if it has one.</param>
internal sealed record FileRead(
    Input Input, string Name, string Format, int Count, IReadOnlyList<string> Fields, string? Encoding = null,
    string? CoordinateSystem = null);
