using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Running;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Classical.Fuzzy;
using RoadRel.Reliability.Solving;
using RoadRel.Studies;

namespace RoadRel.Analyses.Run;

/// <summary>What a run adds when link reliabilities are fuzzy.</summary>
internal static class FuzzyStage
{
    public static FuzzyResults Solve(AnalysisContext context, Study study, FuzzyLinks links, Solution peak)
    {
        var options = MethodCatalog.Options(
            context.Settings, context.Stage(new("Computing membership curves", "メンバーシップ関数を計算")), context.Cancellation);
        var levels = links.Solve(MethodCatalog.Method(context.Settings, study), study.ToProblem(), peak, options);

        // Every level may warn of the same thing with other figures, so only the two extremes speak.
        foreach (var warning in levels[0].Low.Warnings.Concat(levels[0].High.Warnings).Except(peak.Warnings))
            context.Warn(Phrase.Verbatim($"{FuzzyResults.FileName}: ") + warning);
        return new(study, levels);
    }

    public static void Publish(AnalysisContext context, FuzzyResults results)
    {
        CsvFile.Write(context.PathOf(FuzzyResults.FileName), results.Table);
        context.Summary["fuzzy"] = results.Json(RunSummary.Json);
        context.Say(results.Sentence);
    }
}
