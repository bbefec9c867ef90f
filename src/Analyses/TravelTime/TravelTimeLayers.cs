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

    public TravelTimeLayers(TravelTimeResults results, LoadedStudy loaded)
    {
        var (study, limit) = (results.Study, TravelTimeResults.Limit(results.Thetas[0]));
        var pairs = StudyLayers.Pairs(study, results.Pairs) with
        {
            Hover = ["origin", "destination", "reliability", "connected", "usual_time"],
        };
        Places = PlaceLayers.Of(study, results.Places) with { Title = new Phrase("Places: trips ", "地点: ") + limit };
        WeakestPairs = StudyLayers.WeakestPairs(pairs) with { Subset = [.. results.WeakestPairs.Take(PairsShown)], Visible = false };
        var dashes = study.Ratings.Any(rating => rating.Source == FigureSource.Imputed) ? StudyLayers.Imputed : null;
        var style = Scales.Reliability(Symbol.Line) with { Dashes = dashes };
        var roads = StudyLayers.Links(
            "link-reliability", new("Roads: reliability", "道路の信頼度"), study.Network, StudyTables.RatedLinks(study).WithDetails(study),
            style);
        Layer?[] all =
        [
            PlaceLayers.Facilities(study), Places, .. study.Facilities.Count > 0 ? [] : new[] { WeakestPairs, pairs },
            roads with { Visible = false, Hover = ["name", "id", "length_km", "reliability", "source"] },
            StudyLayers.Roads(study.Network) with { IsBackground = true }, .. StudyLayers.Hazards(loaded),
            StudyLayers.Boundaries(loaded.Boundaries),
        ];
        All = [.. all.OfType<Layer>()];
        InReport = [.. All.Where(layer => !ReferenceEquals(layer, pairs))];
    }

    public Layer Places { get; }

    public Layer WeakestPairs { get; }

    /// <summary>From the top down.</summary>
    public IReadOnlyList<Layer> All { get; }

    /// <summary>Without the line for every pair.</summary>
    public IReadOnlyList<Layer> InReport { get; }
}
