using RoadRel.Analyses;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Execution;
using RoadRel.Pipeline.Publishing;

namespace RoadRel.Pipeline.Batch;

/// <summary>How a region fared in this run of the batch.</summary>
/// <param name="Region">The region.</param>
/// <param name="WasComputed">False if its results were up to date.</param>
/// <param name="Failure">Why it has no new results, if so.</param>
internal sealed record RegionOutcome(Region Region, bool WasComputed, Phrase? Failure = null);

/// <summary>A part of a batch that is computed, skipped or lost on its own.</summary>
/// <param name="Name">Any text.</param>
/// <param name="Settings">Its options, with the batch's folder as <c>--out</c>.</param>
internal sealed record Region(string Name, SettingValues Settings)
{
    // Measured as the peak of whole runs: the solver's tables, and a multiple of the text of the inputs.
    private const long BaseBytes = 256L << 20;
    private const int BytesPerInputByte = 6;
    private const int PackingRatio = 8;

    public string Folder { get; } = RegionFolder.For(Name);

    public IReadOnlyList<IAnalysis> Analyses => Settings.Get(BatchSettings.Analyses);

    /// <summary>The folder of an analysis's results from that of the batch, with slashes. All but the main one have a subfolder.</summary>
    public string FolderOf(string analysis) => analysis == BatchSettings.MainAnalysis ? Folder : $"{Folder}/{analysis}";

    public string PathOf(string analysis) => Path.GetFullPath(FolderOf(analysis), Path.GetFullPath(Settings.Get(CommonSettings.Out)));

    public bool HasResults => Analyses.Any(analysis => ResultFolder.StampOf(PathOf(analysis.Name)) is not null);

    /// <summary>Says which of its inputs does not exist; null if all do.</summary>
    public Phrase? MissingInput()
    {
        try
        {
            var inputs = Settings.InputPaths(Analyses.SelectMany(analysis => analysis.AllSettings()));
            var (given, path) = inputs.FirstOrDefault(input => !Path.Exists(input.Path));
            if (path is null)
                return null;
            var advice = HasResults
                ? new Phrase(" Its last results are kept, as stale. To retire the region, delete its result folder.",
                    "前回の結果を「未更新」として残します。この地域をやめるには、その結果フォルダーを削除してください。")
                : new(" Check the path.", "パスを確認してください。");
            return given.Error(new($"names {path}, which does not exist.", $"に指定された {path} が見つかりません。")).Phrase + advice;
        }
        catch (InputException)
        {
            // A path that is no path is a fault of its own, which computing the region reports.
            return null;
        }
    }

    /// <summary>A guess at the bytes that computing it takes.</summary>
    public long Memory()
    {
        try
        {
            return BaseBytes
                + (BytesPerInputByte * Failures.Explained(() => new InputFiles(Settings, BatchSettings.OfRegions).Named.Sum(Unpacked)));
        }
        catch (InputException)
        {
            // It will fail at once, and say why.
            return 0;
        }
    }

    /// <summary>Computes what is out of date. Only cancellation is thrown.</summary>
    public RegionOutcome Refresh(int threads, IRunObserver observer, CancellationToken cancellation)
    {
        var settings = Settings.With(CommonSettings.Threads, $"{threads}");
        return Each(settings, observer, runner => runner.Refresh(Settings.Get(BatchSettings.Force)), cancellation);
    }

    /// <summary>Whether <see cref="Refresh"/> would neither compute nor fail, if it were not forced.</summary>
    public bool IsCurrent(IRunObserver observer, CancellationToken cancellation) =>
        Each(Settings, observer, runner => !runner.IsCurrent(), cancellation) is { WasComputed: false, Failure: null };

    private static long Unpacked(string path) =>
        new FileInfo(path).Length * (Path.GetExtension(path).ToUpperInvariant() is ".GZ" or ".ZIP" or ".XLSX" ? PackingRatio : 1);

    // The first failure ends the region: the analyses after it read the same files.
    private RegionOutcome Each(
        SettingValues settings, IRunObserver observer, Func<AnalysisRunner, bool> step, CancellationToken cancellation)
    {
        var (named, any) = (new NamedObserver(Name, observer), false);
        try
        {
            foreach (var linked in Analyses.Select(analysis => new LinkedToIndex(analysis, this)))
                any |= step(new(linked, SettingsOf(linked, settings), named, cancellation));
            return new(this, any);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            return new(this, any, MissingInput() ?? Failures.Describe(error));
        }
    }

    // An option that only another analysis of the region takes has its effect there, and so must not be named as unused.
    private SettingValues SettingsOf(LinkedToIndex analysis, SettingValues settings)
    {
        var others = analysis.NotTaken(Analyses.SelectMany(AnalysisCatalog.AllSettings));
        return settings.Without(others).With(CommonSettings.Out, PathOf(analysis.Name));
    }

    // Stages of regions that run side by side would be noise. Analyses of one region repeat the warnings about its inputs.
    private sealed class NamedObserver(string name, IRunObserver observer) : IRunObserver, IProgress<double>
    {
        private readonly System.Collections.Concurrent.ConcurrentDictionary<Phrase, bool> warned = [];

        public IProgress<double> Stage(Phrase stage) => this;

        public void Report(double value)
        {
        }

        public void Warn(Phrase warning)
        {
            if (warned.TryAdd(warning, true))
                observer.Warn(Phrase.Verbatim($"{name}: ") + warning);
        }

        public void Note(Phrase note) => observer.Note(Phrase.Verbatim($"{name}: ") + note);
    }
}
