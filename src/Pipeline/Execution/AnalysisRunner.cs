using System.Text.Json.Nodes;
using RoadRel.Analyses;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Saved;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Publishing;

namespace RoadRel.Pipeline.Execution;

/// <summary>Runs an analysis and publishes its results with their summary and log.</summary>
internal sealed record AnalysisRunner(IAnalysis Analysis, SettingValues Settings, IRunObserver Observer, CancellationToken Cancellation)
{
    public Disk Disk { get; init; } = Disk.Real;

    public static Outcome Run(IAnalysis analysis, SettingValues settings, IRunObserver observer, CancellationToken cancellation) =>
        new AnalysisRunner(analysis, settings, observer, cancellation).Run();

    public Outcome Run() => Failures.Explained(() =>
    {
        var inputs = CheckedInputs();
        using var folder = OpenFolder();
        return Compute(folder, inputs, _ => Provenance.Unknown);
    });

    /// <summary>Runs unless the results are intact and made from the same program, options and inputs. Tells whether it ran.</summary>
    public bool Refresh(bool force) => Failures.Explained(() =>
    {
        // Opened first, so that what a killed run has left is finished even if an input has since gone.
        using var folder = OpenFolder();
        var inputs = CheckedInputs();
        if (IsCurrent(folder, inputs) && !force)
            return false;
        Compute(folder, inputs, inputs.ProvenanceWith);
        return true;
    });

    /// <summary>Whether <see cref="Refresh"/> would have nothing to do.</summary>
    public bool IsCurrent() => Failures.Explained(() =>
    {
        var inputs = CheckedInputs();
        using var folder = OpenFolder();
        return IsCurrent(folder, inputs);
    });

    /// <summary>Completes the summary, and publishes what the context's folder holds.</summary>
    public static Outcome Publish(
        string command, AnalysisContext context, RunLog log, ResultFolder folder, InputFiles inputs, Provenance provenance)
    {
        var summary = context.Summary;
        summary.Insert(0, FormatVersion.Key, FormatVersion.Current);
        summary.Insert(1, "version", ProgramVersion.Number);
        summary.Insert(2, "command", command);
        summary["warnings"] = new JsonArray([.. context.Warnings.Select(warning => (JsonNode)warning.In(context.Language))]);
        summary["options"] = context.Options;
        summary["inputs"] = inputs.Record(context.NotedInputs);
        if (context.Remarks.Count > 0)
            summary["notes"] = new JsonArray([.. context.Remarks.Select(note => (JsonNode)note.In(context.Language))]);
        SummaryFile.Write(context.Folder, summary);
        log.Write(context.Folder);
        var directions = WhatToOpen(context.Get(CommonSettings.Out), context.Folder);
        context.Cancellation.ThrowIfCancellationRequested();
        folder.Publish(command, provenance, inputs.Read(context.NotedInputs));
        return new([.. context.Screen, .. folder.Replaced.Select(lost => new ScreenBlock(lost)), new(directions)]);
    }

    /// <summary>Says where the results are and which to open first, judging by the files in <paramref name="written"/>.</summary>
    public static Phrase WhatToOpen(string folder, string written)
    {
        if (Path.GetRelativePath(Environment.CurrentDirectory, folder) is var near && !near.StartsWith("..", StringComparison.Ordinal))
            folder = near;
        var lines = new Phrase($"The results are in {folder}", $"結果は {folder} にあります。");
        string? First(params string[] names) =>
            names.Where(name => File.Exists(Path.Combine(written, name))).Select(name => Path.Combine(folder, name)).FirstOrDefault();
        if (First("map.qgs", "problems.geojson") is { } map)
            lines += new Phrase($"\n  Open in QGIS:      {map}", $"\n  QGIS で開く:      {map}");
        if (First("index.html", "report.html") is { } page)
            lines += new Phrase($"\n  Open in a browser: {page}", $"\n  ブラウザーで開く: {page}");
        return lines;
    }

    private InputFiles CheckedInputs()
    {
        var declared = Analysis.AllSettings();
        Settings.Validate(declared);
        return new(Settings, declared);
    }

    private ResultFolder OpenFolder() =>
        ResultFolder.Open(Path.GetFullPath(Settings.Get(CommonSettings.Out)), Observer, Disk, Cancellation);

    private bool IsCurrent(ResultFolder folder, InputFiles inputs)
    {
        var last = folder.ProvenanceOf(Analysis.Name);
        return inputs.ProvenanceWith(last.OtherInputs).Fingerprint == last.Fingerprint && folder.IsIntact(Analysis.Name);
    }

    private Outcome Compute(ResultFolder folder, InputFiles inputs, Func<IEnumerable<string>, Provenance> provenance)
    {
        var log = new RunLog(Analysis.Name, Settings, Observer);
        var context = Analysis.ContextFor(Settings, folder.Staging, log, Cancellation);
        return OutOfMemory.Watch(context, () =>
        {
            Analysis.Run(context);
            return Publish(Analysis.Name, context, log, folder, inputs, provenance(context.NotedInputs));
        });
    }
}
