using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Studies.Figures;

namespace RoadRel.Analyses.Run;

/// <summary>The layers of <c>run</c> and their views.</summary>
internal sealed class RunLayers
{
    public const int MostPairs = 100_000;
    public const int MostPlacesInReport = 5000;

    private const int MostZonesInReport = 300;

    public RunLayers(RunResults results)
    {
        var (scenario, study) = (results.Scenario, results.Study);
        var dashes = scenario.Failures.Ratings.Any(rating => rating.Source == FigureSource.Imputed) ? StudyLayers.Imputed : null;
        var reliability = StudyLayers.Links(
            "link-reliability", new("Roads: reliability", "道路の信頼度"), scenario.Network, results.Links,
            Scales.Reliability(Symbol.Line) with { Dashes = dashes }) with
        { Hover = ["name", "id", "length_km", "congestion", "reliability", "source", "rank", "closure_loss", "improvement"] };
        var pairs = results.Isolation is null ? PairsOf(results) : null;
        var places = PlaceLayers.Of(scenario, results.Places);
        Places = places.Table.Count <= MostPlacesInReport || scenario.Demand.IsBetweenAreas
            ? places
            : places with { Subset = [.. results.PlacesAtRisk.Take(MostPlacesInReport).Order()], IsFocus = true };
        WeakestPairs = pairs is null ? null : StudyLayers.WeakestPairs(pairs) with { Visible = false };
        if (results.RankedLinks is [var first, ..])
        {
            var scale = Scales.Magnitude("importance", results.Importance(first)!.Value, Numerals.Points);
            Importance = reliability with
            {
                Name = "link-importance",
                Title = new("Roads: importance", "道路の重要度"),
                Style = scale with { Dashes = dashes, Dots = reliability.Style.Dots },
            };
        }

        var zones = results.Disaster is { ZoneTable.Count: > 0 } disaster
            ? disaster.Zones.Layer(
                "zones", new("Stretches: gain if held open", "区間: 通行を確保する効果"), disaster.ZoneTable, "improvement", Numerals.Points)
            : null;
        Zones = zones is null ? null : zones with { Subset = [.. Enumerable.Range(0, results.Disaster!.Leading(MostZonesInReport).Count)] };
        var isCongested = scenario.Hazard is null && scenario.Failures.Ratings.Any(rating => rating.Congestion is not null);
        var congestion = !isCongested ? null : reliability with
        {
            Title = new("Roads: congestion", "道路の混雑度"),
            Style = Scales.Congestion() with { Dots = reliability.Style.Dots },
            Visible = false,
        };

        // Under the stretches, coloured roads would compete with them.
        var plain = Zones is { Subset.Count: > 0 }
            ? reliability with { Title = new("Roads", "道路"), Style = StudyLayers.Roads(scenario.Network).Style }
            : null;
        Importance = Importance is null ? null : Importance with { Visible = plain is null };
        var facilities = PlaceLayers.Facilities(scenario);
        Sections = results.Sections?.Layer();
        Layer?[] beneath =
        [
            Sections, Importance, reliability with { Visible = Importance is null }, congestion, plain, .. StudyLayers.Hazards(study),
            results.Areas?.Layer ?? StudyLayers.Boundaries(study.Boundaries),
        ];
        All = [.. ((Layer?[])[facilities, zones is null ? null : zones with { Visible = plain is not null }, places, WeakestPairs, pairs,
            .. beneath]).OfType<Layer>()];
        var shownPlaces = scenario.Demand.IsBetweenAreas ? null : Places;
        InReport = [.. ((Layer?[])[facilities, Zones is { Subset.Count: > 0 } ? Zones : null, shownPlaces, WeakestPairs,
            .. beneath]).OfType<Layer>()];

        List<Layer> closures = [.. ClosureResults.Layers(scenario)];
        Situation = results.Situation?.Layer() is { HasShapes: true } affected ? affected with { Visible = results.IsSituation } : null;
        if (!results.IsSituation)
        {
            closures.AddRange(Situation is null ? [] : [Situation]);
            All = [.. closures, .. All];
            InReport = [.. closures, .. InReport];
            return;
        }

        // Every chance is 0 or 1, so the layers of chances start switched off.
        var roads = reliability with { Title = new("Roads", "道路"), Style = StudyLayers.Roads(scenario.Network).Style };
        Layer?[] above = [Situation, .. closures, facilities];
        Layer?[] below = [roads, StudyLayers.Boundaries(study.Boundaries)];
        var chances = All.Where(layer => layer != facilities && !layer.IsBackground).Select(layer => layer with { Visible = false });
        InReport = [.. above.Concat(below).OfType<Layer>()];
        All = [.. above.Concat(chances).Concat(below).OfType<Layer>()];
    }

    /// <summary>As the report shows it, like the next two.</summary>
    public Layer Places { get; }

    public Layer? WeakestPairs { get; }

    public Layer? Zones { get; }

    public Layer? Sections { get; }

    public Layer? Importance { get; }

    public Layer? Situation { get; }

    /// <summary>From the top down.</summary>
    public IReadOnlyList<Layer> All { get; }

    /// <summary>
    /// Without the line for every pair, which the report's matrix replaces, and with no more points than a page can draw.
    /// </summary>
    public IReadOnlyList<Layer> InReport { get; }

    private static Layer PairsOf(RunResults results)
    {
        if (results.Pairs.Count <= MostPairs)
            return StudyLayers.Pairs(results.Scenario, results.Pairs);
        int[] weakest = [.. results.WeakestPairs.Take(MostPairs)];
        var demand = results.Scenario.Demand with { Pairs = Array.ConvertAll(weakest, pair => results.Scenario.Pairs[pair]) };
        var scenario = results.Scenario with { Demand = demand };
        var count = Numerals.Count(MostPairs);
        var layer = StudyLayers.Pairs(scenario, results.Pairs.Pick(weakest));
        return layer with { Title = new($"The {count} weakest pairs", $"信頼度の低い {count} ペア") };
    }
}
