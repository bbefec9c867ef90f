using System.Collections.Concurrent;
using RoadRel.Analyses.Running;

namespace RoadRel.Pipeline.Tests;

/// <summary>Keeps what a command says while it runs, in English.</summary>
internal sealed class RecordingObserver : IRunObserver, IProgress<double>
{
    public ConcurrentQueue<string> Warnings { get; } = new();

    public ConcurrentQueue<string> Notes { get; } = new();

    public IProgress<double> Stage(Phrase name) => this;

    public void Warn(Phrase warning) => Warnings.Enqueue(warning.English);

    public void Note(Phrase note) => Notes.Enqueue(note.English);

    public void Report(double value) => Assert.InRange(value, 0, 1 + 1e-9);
}
