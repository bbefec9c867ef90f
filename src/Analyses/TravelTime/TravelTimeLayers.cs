using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Studies;
using RoadRel.Studies.Figures;

namespace RoadRel.Analyses.TravelTime;

/// <summary>The layers of <c>travel-time</c> and their views.</summary>
internal sealed class TravelTimeLayers
{
    private const int PairsShown = 20;

    public TravelTimeLayers(TravelTimeResults results, Study study)
    {
        var (scenario, limit) = (results.Scenario, TravelTimeResults.Limit(results.Thetas[0]));
        var pairs = StudyLayers.Pairs(scenario, results.Pairs) with
        {
            Hover = ["origin", "destination", "reliability", "connected", "usual_time"],
        };
        Places = PlaceLayers.Of(scenario, results.Places) with { Title = new Phrase("Places: trips ", "地点: ") + limit };
        Areas = results.Areas is { } areas ? areas.Layer with { Title = new Phrase("Areas: trips ", "地域: ") + limit } : null;
        WeakestPairs = StudyLayers.WeakestPairs(pairs) with { Subset = [.. results.WeakestPairs.Take(PairsShown)], Visible = false };
        var dashes = scenario.Failures.Ratings.Any(rating => rating.Source == FigureSource.Imputed) ? StudyLayers.Imputed : null;
        var style = Scales.Reliability(Symbol.Line) with { Dashes = dashes };
        var roads = StudyLayers.Links(
            "link-reliability", new("Roads: reliability", "道路の信頼度"), scenario.Network,
            StudyTables.RatedLinks(scenario).WithDetails(scenario),
            style);
        Layer?[] all =
        [
            .. ClosureResults.Layers(scenario),
            PlaceLayers.Facilities(scenario), Places, .. scenario.Demand.HasFacilities ? [] : new[] { WeakestPairs, pairs },
            roads with { Visible = false, Hover = ["name", "id", "length_km", "reliability", "source"] },
            StudyLayers.Roads(scenario.Network) with { IsBackground = true }, .. StudyLayers.Hazards(study),
            Areas ?? StudyLayers.Boundaries(study.Boundaries),
        ];
        All = [.. all.OfType<Layer>()];
        InReport = [.. All.Where(layer => !ReferenceEquals(layer, pairs))];
    }

    public Layer Places { get; }

    public Layer? Areas { get; }

    public Layer WeakestPairs { get; }

    /// <summary>From the top down.</summary>
    public IReadOnlyList<Layer> All { get; }

    /// <summary>Without the line for every pair.</summary>
    public IReadOnlyList<Layer> InReport { get; }
}
