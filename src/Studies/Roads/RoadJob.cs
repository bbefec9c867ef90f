using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>What every way of building a network works with.</summary>
internal sealed record RoadJob(
    InputReader Reader, RoadOptions Options, FigureOptions FigureOptions, NumberFields Numbers, double MaxSnapMetres)
{
    public RoadFields Fields { get; } = new(Reader, Options, FigureOptions, Numbers);

    public FigureChoice Figures { get; } = new(Reader, FigureOptions);

    /// <summary>The ids of the places that were given as points, and are in no file.</summary>
    public IReadOnlySet<string> PointIds { get; init; } = new HashSet<string>();
}
