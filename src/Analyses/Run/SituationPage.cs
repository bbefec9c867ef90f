using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Export.Reports;

namespace RoadRel.Analyses.Run;

/// <summary>The page of a run in which nothing is left to chance: what is closed, who is cut off, and who is later.</summary>
internal static class SituationPage
{
    public static void Write(
        RunResults results, RunLayers layers, Language language, string folder, IEnumerable<Phrase> warnings, JsonObject options)
    {
        var scenario = results.Scenario;
        var situation = new SituationReport(results.Situation!, language);
        var report = new Report(RunReport.TitleOf(results), language, results.Size)
            .Premise(Meaning.Of(scenario))
            .KeyFigures(situation.KeyFigures())
            .Findings(Findings(results, language));
        if (scenario.Network.HasCoordinates)
            report.Heading(new("Map", "地図")).Map(layers.InReport);
        situation.AddTo(report, layers.Situation);
        report.Closures(scenario, layers.InReport)
            .Heading(new("Method and assumptions", "計算方法と前提"))
            .List([
                .. Meaning.Assumptions(scenario).Skip(1).Union(results.Situation!.Times?.Derivation ?? []), .. results.Sources.Remarks,
                new("To plan the order of clearing, give the same options to roadrel restore.",
                    "啓開の順序を求めるには、同じオプションで roadrel restore を実行します。"),
            ])
            .Inputs(warnings, options).Write(folder);
    }

    public static IEnumerable<Phrase> Findings(RunResults results, Language language) =>
        new SituationReport(results.Situation!, language).Findings().Append(new DisasterFindings(results).Apart()).OfType<Phrase>();
}
