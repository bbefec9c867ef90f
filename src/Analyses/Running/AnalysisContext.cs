using System.Text.Json.Nodes;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Tables;
using RoadRel.Studies.Reading;

namespace RoadRel.Analyses.Running;

/// <summary>All that an analysis is given, and all that it reports back. Warnings and inputs may be noted from any thread.</summary>
internal sealed class AnalysisContext(
    SettingValues settings, IReadOnlyList<Setting> declared, string folder, IRunObserver observer, CancellationToken cancellation)
    : IStudyObserver
{
    private readonly Lock gate = new();
    private readonly List<Phrase> warnings = [];
    private readonly List<ScreenBlock> screen = [];
    private readonly HashSet<string> inputs = [];
    private readonly List<Phrase> sizes = [];
    private readonly HashSet<string> unused = [];

    public SettingValues Settings { get; } = settings;

    public Language Language { get; } = settings.Get(CommonSettings.Lang);

    public int Threads { get; } = settings.Get(CommonSettings.Threads);

    public CancellationToken Cancellation { get; } = cancellation;

    public ParallelOptions Parallel => new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };

    /// <summary>An empty folder to write into. Its files are published when the analysis ends well, so none may hold this path.</summary>
    public string Folder { get; } = folder;

    /// <summary>The analysis's own part of <c>summary.json</c>: no clock time, thread count or full path.</summary>
    public JsonObject Summary { get; } = [];

    /// <summary>The options that shape the results, as <c>summary.json</c> records them.</summary>
    public JsonObject Options => Settings.Record(declared);

    /// <summary>The warnings so far, without the folders of the inputs, so that they can go into results.</summary>
    public IReadOnlyList<Phrase> Warnings => [.. Snapshot(warnings).Select(WithoutFolders)];

    /// <summary>What was taken, left out or assumed in building the study, for <c>summary.json</c>.</summary>
    public IReadOnlyList<Phrase> Remarks { get; set; } = [];

    public IReadOnlyList<ScreenBlock> Screen => screen;

    public IReadOnlyList<string> NotedInputs => Snapshot(inputs);

    /// <summary>The files and folders that the settings name.</summary>
    public IEnumerable<string> InputPaths => Settings.InputPaths(declared).Select(input => input.Path);

    /// <summary>The stage that began last.</summary>
    public Phrase? CurrentStage { get; private set; }

    /// <summary>The sizes of what has been read and built so far.</summary>
    public IReadOnlyList<Phrase> Sizes => Snapshot(sizes);

    public T Get<T>(Setting<T> setting) => Settings.Get(setting);

    public string PathOf(string fileName) => Path.Combine(Folder, fileName);

    /// <summary>
    /// Begins the next stage, unless the run was cancelled. The result takes the share of it that is done, if that is known.
    /// </summary>
    public IProgress<double> Stage(Phrase name)
    {
        Cancellation.ThrowIfCancellationRequested();
        CurrentStage = name;
        return observer.Stage(name);
    }

    public void NoteSize(Phrase size)
    {
        lock (gate)
            sizes.Add(size);
    }

    /// <summary>Shows a warning at once and records it. A repeat is dropped.</summary>
    public void Warn(Phrase warning)
    {
        lock (gate)
        {
            if (warnings.Contains(warning))
                return;
            warnings.Add(warning);
        }

        observer.Warn(warning);
    }

    /// <summary>
    /// The one way to say that settings had no effect. It names those of them that were given, each only once, with the reason.
    /// </summary>
    public void Unused(Phrase reason, params IEnumerable<Setting> candidates) => Unused(reason, candidates.Select(Settings.Written));

    /// <summary>The same for values as they were written.</summary>
    public void Unused(Phrase reason, IEnumerable<GivenValue?> values)
    {
        string names;
        lock (gate)
            names = string.Join(", ", values.OfType<GivenValue>().Where(given => unused.Add(given.Name)).Select(given => given.Label));
        if (names != "")
            Warn(new($"{names} had no effect: {reason.English}", $"{names} の指定は使っていません。{reason.Japanese}"));
    }

    void IStudyObserver.Unused(Phrase reason, params IEnumerable<string> options) =>
        Unused(reason, declared.Where(setting => options.Contains(setting.Name)));

    /// <summary>Does work in which an option may turn out not to fit the files. Its error then says where it was given.</summary>
    public T NamingOptions<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (OptionException error)
        {
            throw Settings.Given.Single(given => given.Name == error.Option).Error(error.Predicate);
        }
    }

    /// <summary>Records files that were read, for their hashes. Those that a setting names itself are known already.</summary>
    public void NoteInputs(params IEnumerable<string> paths)
    {
        lock (gate)
            inputs.UnionWith(paths.Select(path => Path.GetFullPath(path)));
    }

    /// <summary>Adds a line to the summary on screen.</summary>
    public void Say(Phrase line) => screen.Add(new(line));

    /// <summary>Adds a short table to the summary on screen.</summary>
    public void Say(Phrase title, IReadOnlyList<Phrase> header, IEnumerable<IReadOnlyList<Phrase>> rows) =>
        screen.Add(new(title, header, [.. rows]));

    public void Say(Phrase title, IReadOnlyList<Phrase> header, IEnumerable<IReadOnlyList<string>> rows) =>
        Say(title, header, rows.Select(row => (IReadOnlyList<Phrase>)[.. row.Select(Phrase.Verbatim)]));

    public void Say(Phrase title, Table table) => Say(
        title,
        [.. table.Columns.Select(column => column.Alias)],
        Enumerable.Range(0, table.Count).Select(row => (IReadOnlyList<Phrase>)
            [.. table.Columns.Select(column => column.Value(row) is { } value ? column.Display(value) : Phrase.Verbatim(""))]));

    /// <summary>The words with each input named from its own folder, as on any other machine.</summary>
    public Phrase WithoutFolders(Phrase words) => WithoutFolders(words, InputPaths);

    public static Phrase WithoutFolders(Phrase words, IEnumerable<string> paths) => paths
        .Select(Path.GetDirectoryName).OfType<string>().Where(parent => !Path.EndsInDirectorySeparator(parent))
        .Select(parent => parent + Path.DirectorySeparatorChar).OrderByDescending(prefix => prefix.Length)
        .Aggregate(words, (rest, prefix) => new(rest.English.Replace(prefix, ""), rest.Japanese.Replace(prefix, "")));

    private T[] Snapshot<T>(IEnumerable<T> items)
    {
        lock (gate)
            return [.. items];
    }
}
