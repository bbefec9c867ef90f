using NetTopologySuite.Geometries;
using RoadRel.Ingest.Grids;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>A span of one of the <see cref="Alignment.Roadways"/> that lies wholly in one cell or zone, given by its number.</summary>
internal readonly record struct Patch(LinkSpan Span, int Roadway, int Spot)
{
    /// <summary>Adds a span to a list of patches, as a part of the last if it carries that on.</summary>
    public static void Add(List<Patch> patches, Span span, int spot)
    {
        // The two carriageways of a road come in turns.
        for (var index = patches.Count - 1; index >= Math.Max(0, patches.Count - 4); index--)
        {
            var last = patches[index];
            if (last.Spot == spot && last.Roadway == span.Roadway && last.Span.Link == span.Link
                && Math.Abs(last.Span.ToKm - span.StartKm) <= LinkSpan.SameKm)
            {
                patches[index] = last with { Span = last.Span with { ToKm = span.EndKm } };
                return;
            }
        }

        patches.Add(new(span.OnLink, span.Roadway, spot));
    }
}

/// <summary>A feature of a hazard that meets the roads.</summary>
/// <param name="Number">Its position in its file.</param>
/// <param name="Id">What results call it.</param>
/// <param name="Name">Its name, or empty.</param>
/// <param name="Centre">Where a field's shift is taken for it.</param>
/// <param name="Bounds">A box that holds it.</param>
internal sealed record Zone(int Number, string Id, string Name, LonLat Centre, Box Bounds)
{
    /// <summary>As <see cref="HazardShape.Group"/>.</summary>
    public string? Group { get; init; }

    public InputRecord? Record { get; init; }

    /// <summary>Whether it meets the roads with several polygons that lie far apart.</summary>
    public bool IsScattered { get; init; }
}

/// <summary>Where a hazard meets the roads, and its values there. Nothing is said yet of what closes.</summary>
/// <param name="Name">That of its file or field.</param>
/// <param name="Patches">Link by link. Those of a link overlap where zones do, and where it has two carriageways.</param>
/// <param name="Values">For each event, the value in each spot; NaN where there is none.</param>
internal sealed record Footprint(string Name, IReadOnlyList<Patch> Patches, IReadOnlyList<double[]> Values)
{
    public IReadOnlyList<string> Events { get; init; } = [""];

    /// <summary>The spots, if they are polygons that each close their roads together; else null.</summary>
    public IReadOnlyList<Zone>? Zones { get; init; }

    /// <summary>Whether polygons on the roads were left out as copies of earlier ones.</summary>
    public bool HadCopies { get; init; }

    /// <summary>A box that holds all features of its file, if some were left out as lying outside the hazard or by a filter.</summary>
    public Box? WholeExtent { get; init; }

    /// <summary>Whether a polygon on the roads has a class of depths that straddles the depth that closes a road.</summary>
    public bool HasStraddlingClass { get; init; }

    /// <summary>The field that the values came from; null if there are none.</summary>
    public string? Field { get; init; }

    public HazardMeasure Measure { get; init; }

    /// <summary>Polygons to draw, with their values.</summary>
    public IReadOnlyList<(Geometry Shape, double Value)> Outlines { get; init; } = [];

    /// <summary>The greatest value at each place or facility that lies in it, by the number of its position.</summary>
    public IReadOnlyDictionary<int, double> AtPositions { get; init; } = new Dictionary<int, double>();

    /// <summary>The greatest value that any event has in each spot.</summary>
    public double[] Worst()
    {
        double[] worst = [.. Values[0]];
        foreach (var values in Values.Skip(1))
        {
            for (var spot = 0; spot < values.Length; spot++)
                worst[spot] = double.MaxNumber(worst[spot], values[spot]);
        }

        return worst;
    }
}
