using System.Collections.Concurrent;
using RoadRel.Analyses;
using RoadRel.Analyses.Run;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Execution;

namespace RoadRel.Pipeline.Library;

/// <summary>What the stages so far have noted. A library user runs them one by one, so this travels from each to the next.</summary>
internal sealed record StageNotes(SettingValues Settings)
{
    private static readonly RunAnalysis Main = new();

    private IReadOnlyList<Phrase> Phrases { get; init; } = [];

    private IReadOnlyList<string> Inputs { get; init; } = [];

    public IProgress<(string Stage, double Share)>? Progress { get; init; }

    public IReadOnlyList<string> Warnings => [.. Phrases.Select(warning => warning.In(Settings.Get(CommonSettings.Lang)))];

    /// <summary>Runs a stage of the main job that writes nothing.</summary>
    public (T Result, StageNotes Notes) After<T>(Func<AnalysisContext, T> stage, CancellationToken cancellation) => Failures.Explained(() =>
    {
        Settings.Validate(Main.AllSettings());
        var context = Resumed(Main.ContextFor(Settings, "", new Listener(this), cancellation));
        var result = OutOfMemory.Watch(context, () => stage(context));
        return (result, this with { Phrases = context.Warnings, Inputs = context.NotedInputs });
    });

    /// <summary>Runs the last stage of the main job, and publishes what it writes.</summary>
    public void Publish(Action<AnalysisContext> stage, string folder, CancellationToken cancellation) =>
        Publish(new LastStage(context => stage(Resumed(context))), folder, cancellation);

    /// <summary>Runs a whole analysis, and returns its warnings.</summary>
    public IReadOnlyList<string> Publish(IAnalysis analysis, string folder, CancellationToken cancellation)
    {
        var listener = new Listener(this);
        AnalysisRunner.Run(analysis, Settings.With(CommonSettings.Out, folder), listener, cancellation);
        return (this with { Phrases = [.. listener.Warnings] }).Warnings;
    }

    private AnalysisContext Resumed(AnalysisContext context)
    {
        foreach (var warning in Phrases)
            context.Warn(warning);
        context.NoteInputs(Inputs);
        return context;
    }

    private sealed class LastStage(Action<AnalysisContext> stage) : IAnalysis
    {
        public string Name => Main.Name;

        public Phrase Description => Main.Description;

        public IReadOnlyList<Example> Examples => Main.Examples;

        public IReadOnlyList<Setting> Settings => Main.Settings;

        public void Run(AnalysisContext context) => stage(context);
    }

    private sealed class Listener(StageNotes notes) : IRunObserver
    {
        public ConcurrentQueue<Phrase> Warnings { get; } = [];

        public IProgress<double> Stage(Phrase name)
        {
            var stage = new StageProgress(notes.Progress, name.In(notes.Settings.Get(CommonSettings.Lang)));
            stage.Report(0);
            return stage;
        }

        public void Warn(Phrase warning) => Warnings.Enqueue(warning);

        public void Note(Phrase note)
        {
        }
    }

    private sealed class StageProgress(IProgress<(string Stage, double Share)>? progress, string stage) : IProgress<double>
    {
        public void Report(double value) => progress?.Report((stage, value));
    }
}
