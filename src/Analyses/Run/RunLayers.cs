using NetTopologySuite.Geometries;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Studies.Figures;

namespace RoadRel.Analyses.Run;

/// <summary>The layers of <c>run</c> and their views.</summary>
internal sealed class RunLayers
{
    public RunLayers(RunResults results, IReadOnlyList<Geometry> boundaries)
    {
        var study = results.Study;
        var dashes = study.Ratings.Any(rating => rating.Source == FigureSource.Imputed) ? StudyLayers.Imputed : null;
        var reliability = StudyLayers.Links(
            "link-reliability", new("Roads: reliability", "道路の信頼度"), study.Network, results.Links,
            Scales.Reliability(Symbol.Line) with { Dashes = dashes }) with
        { Hover = ["name", "id", "length_km", "congestion", "reliability", "source", "rank", "closure_loss", "improvement"] };
        var pairs = StudyLayers.Pairs(study, results.Pairs);
        Places = StudyLayers.Places(study, results.Places);
        WeakestPairs = StudyLayers.WeakestPairs(pairs);
        if (results.RankedLinks is [var first, ..])
        {
            Importance = reliability with
            {
                Name = "link-importance",
                Title = new("Roads: importance", "道路の重要度"),
                Style = Scales.Magnitude("importance", results.Importance(first)!.Value) with { Dashes = dashes },
            };
        }

        var congestion = study.Ratings.All(rating => rating.Congestion is null) ? null : reliability with
        {
            Title = new("Roads: congestion", "道路の混雑度"),
            Style = Scales.Congestion(),
            Visible = false,
        };
        Layer?[] all =
        [
            Places, WeakestPairs, pairs, Importance, reliability with { Visible = Importance is null }, congestion,
            StudyLayers.Boundaries(boundaries),
        ];
        All = [.. all.OfType<Layer>()];
        InReport = [.. All.Where(layer => !ReferenceEquals(layer, pairs))];
    }

    public Layer Places { get; }

    public Layer WeakestPairs { get; }

    public Layer? Importance { get; }

    /// <summary>From the top down.</summary>
    public IReadOnlyList<Layer> All { get; }

    /// <summary>Without the line for every pair, which the report's matrix replaces.</summary>
    public IReadOnlyList<Layer> InReport { get; }
}
