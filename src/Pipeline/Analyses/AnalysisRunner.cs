using System.Text.Json.Nodes;
using RoadRel.Pipeline.Settings;

namespace RoadRel.Pipeline.Analyses;

/// <summary>Runs an analysis and publishes its results.</summary>
internal static class AnalysisRunner
{
    public static Outcome Run(IAnalysis analysis, SettingValues settings, IRunObserver observer, CancellationToken cancellation)
    {
        var declared = analysis.AllSettings();
        settings.Validate(declared);
        foreach (var (given, path) in settings.InputPaths(declared).Where(input => !Path.Exists(input.Path)))
            throw given.Error(new($"names {path}, which does not exist. Check the path.", $"に指定された {path} が見つかりません。パスを確認してください。"));
        var folder = Directory.CreateDirectory(settings.Get(CommonSettings.Out)).FullName;
        var staging = Directory.CreateDirectory(Path.Combine(folder, ".roadrel", "staging")).FullName;
        try
        {
            var context = new AnalysisContext(settings, declared, staging, observer, cancellation);
            analysis.Run(context);
            context.Summary.Insert(0, "format_version", 1);
            context.Summary["warnings"] = new JsonArray([.. context.Warnings.Select(warning => (JsonNode)warning.In(context.Language))]);
            context.Summary["options"] = context.Options;
            File.WriteAllText(context.PathOf("summary.json"), context.Summary.ToString());
            foreach (var file in Directory.GetFiles(staging))
                File.Move(file, Path.Combine(folder, Path.GetFileName(file)), overwrite: true);
            return new(context.Screen);
        }
        finally
        {
            Directory.Delete(staging, recursive: true);
        }
    }
}
