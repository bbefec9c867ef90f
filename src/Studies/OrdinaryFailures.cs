using RoadRel.Studies.Figures;
using RoadRel.Studies.Roads;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Studies;

/// <summary>Completes the roads' figures, and says what they mean and which options went unused for them.</summary>
internal static class OrdinaryFailures
{
    private static readonly string[] ModelOptions = ["model", "model-threshold", "model-cv", "model-table"];

    /// <summary>The pieces with a figure each, and the links' ratings.</summary>
    public static (LinkPieces Pieces, FailureModel Failures) Of(RoadJob job, BuiltRoads roads)
    {
        var options = job.FigureOptions;
        FigureWarnings.Give(job, roads.Pieces);
        if (roads.Noding is not null && options.Reliability is null)
            LinkRatings.WarnOfShortSections(job.Reader, roads.Pieces);

        var rated = LinkRatings.Complete(options, roads.Network, roads.Pieces, feature => job.Fields.Features[feature].Class);
        var pieces = rated ?? roads.Pieces.With((_, piece) => piece.Figure.IsMissing ? piece with { Figure = Figure.Certain } : piece);
        LinkRating[] ratings = [.. Enumerable.Range(0, pieces.LinkCount).Select(pieces.RatingOf)];
        var cause = rated is null ? FailureCause.Closures : CauseOf(options, ratings);
        var usesPerKm = options.Reliability is null && pieces.All.Any(piece => piece.Figure.IsAssumed);
        NameUnused(job, cause, usesPerKm);
        return (pieces, new(ratings, cause)
        {
            Assumptions = [.. Assumptions(job, cause, usesPerKm)],
            CongestionModel = cause == FailureCause.Congestion ? job.Figures.Model : null,
        });
    }

    private static FailureCause CauseOf(FigureOptions options, LinkRating[] ratings)
    {
        if (options.Reliability is not null || !options.CountsTraffic)
            return FailureCause.Chance;
        if (options.Speed is not null)
            return FailureCause.Speed;
        return ratings.Any(rating => rating.Congestion is not null) ? FailureCause.Congestion : FailureCause.Chance;
    }

    private static IEnumerable<Phrase> Assumptions(RoadJob job, FailureCause cause, bool usesPerKm)
    {
        if (cause == FailureCause.Speed)
            yield return job.FigureOptions.Speed!.Method;
        if (cause == FailureCause.Congestion)
            yield return job.Figures.Model.Assumption();
        if (usesPerKm)
        {
            var survival = job.FigureOptions.SurvivalPerKm;
            yield return new(
                $"A road with no other figure works with a chance of {survival} for each kilometre.",
                $"ほかの値がない道路は、1 km あたり {survival} の確率で通れるものとしています。");
        }
    }

    private static void NameUnused(RoadJob job, FailureCause cause, bool usesPerKm)
    {
        var reader = job.Reader;
        if (job.FigureOptions.Reliability is not null)
        {
            reader.Unused(
                new("--reliability gives every link one figure.", "--reliability がすべてのリンクに同じ値を与えます。"),
                [.. ModelOptions, "reliability-field", "congestion-field", "survival-per-km"]);
        }
        else if (!job.FigureOptions.CountsTraffic)
        {
            reader.Unused(new("in a disaster, traffic closes no road.", "災害時の計算では、混雑による支障は考えません。"), [.. ModelOptions, "congestion-field"]);
        }
        else if (cause is not (FailureCause.Congestion or FailureCause.Speed))
        {
            reader.Unused(new("no road is rated by its congestion.", "混雑度から信頼度を求める道路がありません。"), ModelOptions);
        }

        if (!usesPerKm)
            reader.Unused(new("every road has another figure.", "すべての道路にほかの値があります。"), "survival-per-km");
    }
}
