using System.Text.Json.Nodes;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Run;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Qgis;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Disasters;
using RoadRel.Studies;

namespace RoadRel.Analyses.Sensitivity;

/// <summary>The question of <c>run</c> under other defensible assumptions, and which of its findings hold in all of them.</summary>
internal sealed class SensitivityAnalysis : IAnalysis
{
    public string Name => "sensitivity";

    public Phrase Description => new(
        "Find which weak towns and important roads stay so under other assumptions.",
        "前提を変えても、弱い地域や重要な道路が変わらないかを調べます。");

    public IReadOnlyList<Example> Examples =>
    [
        new(new("Try other models, other places to join, and a limit on time", "モデル、地点の位置、時間の上限を変えて試す"),
            "sample/roadrel.toml --out doubts"),
        new(new("Try a milder and a harsher disaster", "災害の想定を弱めたり強めたりして試す"), "sample/disaster.toml --out doubts"),
    ];

    public IReadOnlyList<Setting> Settings => [.. VariantSettings.OfQuestion, VariantSettings.Tables];

    public void Run(AnalysisContext context)
    {
        var studies = new VariantStudies(context);
        MethodSettings.NameUnused(context);
        var variants = VariantSettings.Own(context.Settings) is [_, ..] own
            ? own
            : UsualVariants.Of(studies.Base, studies.Options, (ulong)context.Get(MethodSettings.Seed));
        if (variants.Count == 0)
        {
            context.Warn(new(
                "This study has no model, hazard, times, lanes or places on a map to vary. Write your own "
                    + "[[variant]] tables in a project file.",
                "モデル、ハザード、所要時間、細街路、位置のある地点のいずれもないため、変える前提がありません。プロジェクトファイルに [[variant]] を書いてください。"));
        }

        var answer = Solve(context, studies.Base);
        foreach (var warning in answer.Solution.Warnings)
            context.Warn(warning);
        var results = new SensitivityResults(studies.Base, answer);
        foreach (var (index, variant) in variants.Index())
        {
            var number = $"{index + 1}/{variants.Count}";
            Try(context, studies, variant, new Phrase($"Variant {number}: ", $"条件 {number}: "), results);
        }

        Write(context, results);
    }

    private static RiskSolution Solve(AnalysisContext context, Study study)
    {
        var options = MethodSettings.Options(context) with { Progress = context.Stage(new("Computing reliability", "信頼度を計算")) };
        return MethodSettings.Solver(context.Settings, study.Scenario.Network).Solve(study.Scenario, options, losses: false);
    }

    private void Try(AnalysisContext context, VariantStudies studies, Variant variant, Phrase heading, SensitivityResults results)
    {
        var own = new AnalysisContext(studies.SettingsOf(variant), Settings, "", new Stages(context, heading), context.Cancellation);
        var prefix = new Phrase($"Variant {variant.Name}: ", $"条件「{variant.Label.Japanese}」: ");
        try
        {
            var study = studies.Of(variant, own);
            results.Add(variant, study.Scenario, Solve(own, study));
        }
        catch (InputException error) when (variant.IsOwn)
        {
            throw new InputException(prefix + error.Phrase, error);
        }
        catch (InputException error)
        {
            context.Warn(prefix + new Phrase("left out. ", "試せなかったため除きました。") + error.Phrase);
        }

        if (!variant.IsOwn)
            return;

        // A usual variant would only repeat the base's warnings with other figures.
        MethodSettings.NameUnused(own);
        foreach (var warning in own.Warnings.Except(context.Warnings))
            context.Warn(prefix + warning);
        context.NoteInputs(own.NotedInputs.Concat(variant.Settings.InputPaths(Settings).Select(input => input.Path)));
    }

    private static void Write(AnalysisContext context, SensitivityResults results)
    {
        context.Stage(new("Writing the results", "結果を書き出し"));
        var findings = results.Findings();
        var report = new SensitivityReport(results, findings, context.Language);
        CsvFile.Write(context.PathOf("variants.csv"), results.Variants);
        CsvFile.Write(context.PathOf("findings.csv"), SensitivityResults.TableOf(findings, context.Language));
        if (results.Study.Scenario.Network.HasCoordinates)
            MapFiles.Write(context.Folder, SensitivityReport.Title, report.Layers, context.Language, context.Parallel);
        report.Write(context.Folder, context.Warnings, context.Options);

        var words = new SensitivityFindings(results, findings);
        var values = results.Headlines.Select(headline => headline.Network.Value).ToList();
        context.Summary["network_reliability"] = RunSummary.Json(results.Headlines[0].Network);
        context.Summary["variants"] = results.Headlines.Count;
        context.Summary["range"] =
            new JsonObject { ["least"] = values.Min(), ["most"] = values.Max(), ["farthest"] = words.Farthest.Variant.Name };
        foreach (var sentence in words.Sentences())
            context.Say(sentence);
        string[] isolated = results.Study.Scenario.Demand.HasFacilities ? ["expected_isolated"] : [];
        context.Say(new("Variants", "条件"), results.Variants.Select(["name", .. isolated, "network_reliability", "basis"]));
    }

    // Shows a variant's stages as the run's own. Its warnings stay in its context.
    private sealed class Stages(AnalysisContext run, Phrase heading) : IRunObserver
    {
        public IProgress<double> Stage(Phrase name) => run.Stage(heading + name);

        public void Warn(Phrase warning)
        {
        }

        public void Note(Phrase note)
        {
        }
    }
}
