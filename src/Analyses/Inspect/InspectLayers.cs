using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Studies.Figures;

namespace RoadRel.Analyses.Inspect;

/// <summary>The problems as points, over the roads coloured by the source of their figure or by component.</summary>
internal sealed class InspectLayers
{
    public InspectLayers(Inspection inspection)
    {
        var kinds = inspection.Spots.Select(spot => spot.Kind).Distinct().DefaultIfEmpty(ProblemKind.NearMiss);
        Problems = new(
            "problems", new("Problems", "要確認の箇所"), inspection.Problems, [.. inspection.Spots.Select(spot => spot.Point)],
            Style.Categories(Symbol.Point, "kind", kinds.Select(kind => (kind.Name, kind.Label, kind.Colour, kind.Size))));
        Style byPart = new(Symbol.Line,
        [
            new(new("fragment", "孤立した道路"), Palette.Distinct[2], 0.7, Condition.Within("component", 2, double.PositiveInfinity)),
            new(new("main network", "主要な道路網"), Palette.Grey, 0.3, Condition.Within("component", double.NegativeInfinity, 2)),
        ]);
        var parts = StudyLayers.Links(
            "network", new("Roads: components", "道路の連結成分"), inspection.Scenario.Network, inspection.Links, byPart) with
        { Hover = ["name", "id", "length_km", "congestion", "source", "component"] };
        Layer View(Phrase title, Style style) => parts with { Title = title, Style = style with { Dots = parts.Style.Dots } };
        var sources = inspection.Exposures is not null
            ? View(new("Roads: chance of staying open", "道路が通れる確率"), Scales.Reliability(Symbol.Line))
            : inspection.IsRated
            ? View(new("Roads: source of data", "道路のデータの出所"), BySource(inspection))
            : null;
        Layer?[] ground = [sources, parts with { Visible = sources is null }, .. StudyLayers.Hazards(inspection.Study),
            AreasOf(inspection) ?? StudyLayers.Boundaries(inspection.Study.Boundaries)];
        Ground = [.. ClosureResults.Layers(inspection.Scenario), .. ground.OfType<Layer>()];
    }

    public Layer Problems { get; }

    /// <summary>What lies under the problems, from the top down.</summary>
    public IReadOnlyList<Layer> Ground { get; }

    private static Layer? AreasOf(Inspection inspection)
    {
        if (inspection.Scenario.Demand.Areas?.Polygons is null || inspection.Areas is not { } areas)
            return null;
        var style = Style.Plain(Symbol.Area, new("area", "地域"), Palette.Land, 0.2) with { Labels = ["name", "id"] };
        return new(AreaTotals.LayerName, new("Areas", "地域"), areas, [.. areas.Rows.Select(area => area.Shape)], style)
        {
            IsBackground = true,
        };
    }

    // The less direct the source, the more it stands out.
    private static Style BySource(Inspection inspection)
    {
        var sources = inspection.Scenario.Failures.Ratings.Select(rating => rating.Source).Distinct().OrderDescending();
        return Style.Categories(Symbol.Line, "source", sources.Select(source => source switch
        {
            FigureSource.Imputed => (source.Name(), source.Label(), Palette.Distinct[4], 0.5),
            FigureSource.Route => (source.Name(), source.Label(), Palette.Distinct[3], 0.4),
            FigureSource.RouteMunicipality => (source.Name(), source.Label(), "#7d8896", 0.3),
            FigureSource.Section => (source.Name(), source.Label(), Palette.Diverging[^1], 0.3),
            _ => (source.Name(), source.Label(), Palette.Ink, 0.3),
        }));
    }
}
