using RoadRel.Analyses;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Execution;

namespace RoadRel.Pipeline.Tests;

/// <summary>Runs analyses in this process, from flags as a user would type them.</summary>
internal static class Command
{
    /// <summary>Runs a command. Without <c>--out</c> its results go to a scratch folder that lives as long as the result.</summary>
    public static CommandResult Run(string name, params IEnumerable<string> flags) => Run(AnalysisCatalog.Named(name), flags);

    public static CommandResult Run(IAnalysis analysis, params IEnumerable<string> flags)
    {
        var (scratch, observer) = (new ScratchFolder(), new RecordingObserver());
        try
        {
            var settings = SettingValues.None.With(CommonSettings.Out, scratch.Root).OverriddenBy(Flags(analysis.AllSettings(), flags));
            var outcome = AnalysisRunner.Run(analysis, settings, observer, TestContext.Current.CancellationToken);
            return new(settings.Get(CommonSettings.Out), outcome, observer, scratch);
        }
        catch
        {
            scratch.Dispose();
            throw;
        }
    }

    /// <summary>The English message of the input error that the command must end with.</summary>
    public static string Error(string name, params IEnumerable<string> flags) =>
        Assert.Throws<InputException>(() => Run(name, flags).Dispose()).Message;

    /// <summary>A context for testing one stage on its own.</summary>
    public static AnalysisContext Context(IEnumerable<Setting> settings, ScratchFolder folder, params IEnumerable<string> flags)
    {
        Setting[] declared = [.. settings.Concat(CommonSettings.All).DistinctBy(setting => setting.Name)];
        return new(Flags(declared, flags), declared, folder.Root, new RecordingObserver(), TestContext.Current.CancellationToken);
    }

    public static SettingValues Flags(IReadOnlyList<Setting> declared, params IEnumerable<string> flags)
    {
        var (words, given) = (new Queue<string>(flags), new List<(string Name, string Text)>());
        while (words.TryDequeue(out var flag))
        {
            var setting = declared.FirstOrDefault(setting => setting.Flag == flag)
                ?? throw new ArgumentException($"There is no flag {flag}.");
            given.Add((setting.Name, setting.Kind == SettingKind.Switch ? "true" : words.Dequeue()));
        }

        return new(given.GroupBy(value => value.Name, value => value.Text).Select(texts => new GivenValue(texts.Key, [.. texts])));
    }
}
