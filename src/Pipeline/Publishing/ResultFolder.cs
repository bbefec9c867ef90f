using RoadRel.Analyses.Running;
using RoadRel.Analyses.Saved;

namespace RoadRel.Pipeline.Publishing;

/// <summary>
/// A result folder, locked for one run. Results are written to <see cref="Staging"/> and flushed; then the new manifest is
/// written as a journal, which is the point of no return; then each file is renamed into place; then the journal becomes the
/// manifest. Whoever opens the folder next finishes a journal that is there, and discards staged files without one.
/// </summary>
internal sealed class ResultFolder : IDisposable
{
    public const string StateFolder = ".roadrel";

    public const string Log = "run.log";

    // SQLite would apply the journal of a replaced database to the new one, and ruin it.
    private static readonly string[] SqliteJournals = ["-wal", "-shm", "-journal"];

    private readonly string root;
    private readonly bool isNew;
    private readonly IRunObserver observer;
    private readonly Disk disk;
    private readonly IDisposable folderLock;
    private Manifest manifest = Manifest.Empty;

    private ResultFolder(string root, IRunObserver observer, Disk disk, CancellationToken cancellation)
    {
        (this.root, this.observer, this.disk, isNew) = (root, observer, disk, !Directory.Exists(root));
        folderLock = FolderLock.Take(
            State("lock"),
            () => observer.Note(new($"Another run is writing to {root}. Waiting for it.", $"別の実行が {root} に書き込んでいます。終わるのを待ちます。")),
            cancellation);
    }

    public string Staging => State("staging");

    /// <summary>What the last <see cref="Publish"/> has warned that it took from other commands.</summary>
    public List<Phrase> Replaced { get; } = [];

    private string Journal => JournalOf(root);

    private string ManifestFile => ManifestOf(root);

    /// <summary>Whether a run has begun to replace the files of a folder and not finished.</summary>
    public static bool IsChanging(string root) => File.Exists(JournalOf(root));

    /// <summary>Changes whenever other results are published in a folder; null if it has none.</summary>
    public static string? StampOf(string root) => Disk.Hash(ManifestOf(root));

    public static ResultFolder Open(string root, IRunObserver observer, Disk disk, CancellationToken cancellation)
    {
        if (File.Exists(root))
            throw new InputException($"{root} is a file. --out needs a folder.", $"{root} はファイルです。--out にはフォルダーを指定してください。");
        var folder = new ResultFolder(root, observer, disk, cancellation);
        try
        {
            folder.Recover();
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public Provenance ProvenanceOf(string command) => manifest.Editions.GetValueOrDefault(command)?.Provenance ?? Provenance.Unknown;

    /// <summary>Whether a command has results here, each file as it was written. The log may be gone.</summary>
    public bool IsIntact(string command) => manifest.Editions.TryGetValue(command, out var edition)
        && edition.Files.All(file => file.Key == Log || Disk.Hash(Published(file.Key)) == file.Value);

    /// <summary>Makes the staged files the results of a command. Nothing has changed if it refuses.</summary>
    public void Publish(string command, Provenance provenance, IEnumerable<string> inputs)
    {
        var files = Directory.GetFiles(Staging).ToDictionary(path => Path.GetFileName(path), path => Disk.Hash(path)!);
        var changed = files.Keys.Where(name => Disk.Hash(Published(name)) != files[name]).Order(StringComparer.Ordinal).ToList();
        if (files.ContainsKey(Log))
            files[Log] = "";
        var next = manifest.With(command, new(files, provenance));
        RefuseToOverwrite(changed, [.. changed, .. Stale(next)], inputs);
        WarnOfOtherCommands(command, changed);
        foreach (var name in files.Keys)
        {
            if (changed.Contains(name))
                disk.Flush(Path.Combine(Staging, name));
            else
                disk.Delete(Path.Combine(Staging, name));
        }

        disk.FlushFolder(Staging);
        disk.WriteWhole(Journal, next.ToJson());
        Finish(next);
    }

    public void Dispose()
    {
        if (!IsChanging(root))
            Tidy(() => Directory.Delete(Staging, recursive: true));
        folderLock.Dispose();

        // A first run that failed leaves nothing behind. Neither folder is removed unless it is empty.
        Tidy(() => Directory.Delete(State("")));
        if (isNew)
            Tidy(() => Directory.Delete(root));
    }

    private static string JournalOf(string root) => Path.Combine(root, StateFolder, "journal.json");

    private static string ManifestOf(string root) => Path.Combine(root, StateFolder, "manifest.json");

    private static void Tidy(Action removal)
    {
        try
        {
            removal();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // What stays does no harm, and must not hide how the run ended.
        }
    }

    private string State(string name) => Path.Combine(root, StateFolder, name);

    private string Published(string name) => Path.Combine(root, name);

    private IEnumerable<string> Stale(Manifest next) => manifest.Files.Select(file => file.Key).Where(name => !next.Lists(name));

    private void Recover()
    {
        manifest = Manifest.Read(ManifestFile);
        Directory.CreateDirectory(Staging);
        if (IsChanging(root))
        {
            Finish(Manifest.Read(Journal));
            observer.Note(new($"Published the results that an earlier run had left waiting in {root}.", $"前回の実行が {root} に残した結果を反映しました。"));
        }

        File.Delete(Journal + Disk.Draft);
        Directory.Delete(Staging, recursive: true);
        Directory.CreateDirectory(Staging);
    }

    // Every step may be repeated. The summary goes last, so that a script which watches it finds the rest in place.
    private void Finish(Manifest next)
    {
        var staged = next.Files.Select(file => file.Key).Where(name => File.Exists(Path.Combine(Staging, name)))
            .OrderBy(name => name == SummaryFile.Name).ThenBy(name => name, StringComparer.Ordinal).ToList();
        var stale = manifest.Files.Where(file => !next.Lists(file.Key) && File.Exists(Published(file.Key)))
            .ToLookup(file => Disk.Hash(Published(file.Key)) == file.Value, file => Published(file.Key));
        AwaitRelease([.. staged.Select(Published), .. stale[true]]);
        foreach (var path in stale[true])
            disk.Delete(path);
        foreach (var path in stale[false])
            observer.Warn(new($"{path} is out of date, but was edited, so it is kept.", $"{path} は古い結果ですが、編集されているため残します。"));
        foreach (var name in staged)
        {
            foreach (var journal in SqliteJournals.Select(suffix => Published(name + suffix)).Where(File.Exists))
                disk.Delete(journal);
            disk.Replace(Path.Combine(Staging, name), Published(name));
        }

        // Otherwise a power cut could keep the new manifest and lose the renames that it stands for.
        disk.FlushFolder(root);
        disk.Replace(Journal, ManifestFile);
        disk.FlushFolder(State(""));
        if (isNew && Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(root)) is { } parent)
            disk.FlushFolder(parent);
        manifest = next;
    }

    // Virus scanners and indexers let go within moments. QGIS and Excel do not, and then no file is replaced.
    private void AwaitRelease(List<string> paths)
    {
        for (var attempt = 0; paths.Find(disk.IsHeld) is { } held; attempt++)
        {
            if (attempt == 10)
            {
                throw new InputException(
                    $"{held} is open in another program, such as QGIS or Excel. Close it and run again. "
                        + "The new results are kept until then.",
                    $"{held} が QGIS や Excel などで開かれています。閉じてから再実行してください。新しい結果はそれまで保管されます。");
            }

            Thread.Sleep(200);
        }
    }

    private void RefuseToOverwrite(List<string> written, List<string> touched, IEnumerable<string> inputs)
    {
        if (Aliases.FindInput(inputs, root, touched, Staging) is { } input)
        {
            throw new InputException(
                $"The results would replace {input}, which is an input. Choose another --out.",
                $"結果を書き出すと入力ファイル {input} が失われます。別の --out を指定してください。");
        }

        if (written.Find(
            name => Directory.Exists(Published(name)) || (File.Exists(Published(name)) && !manifest.Lists(name))) is { } foreign)
        {
            throw new InputException(
                $"The results would replace {Published(foreign)}, which RoadRel did not write there. Move it, or choose another --out.",
                $"結果を書き出すと、RoadRel が書いたものではない {Published(foreign)} が失われます。移動するか、別の --out を指定してください。");
        }
    }

    private void WarnOfOtherCommands(string command, List<string> changed)
    {
        foreach (var (other, edition) in manifest.Editions.Where(other => other.Key != command))
        {
            if (string.Join(", ", changed.Where(edition.Files.ContainsKey)) is { Length: > 0 } lost)
            {
                Replaced.Add(new(
                    $"{root} also holds results of {other}. Of these, {command} replaces {lost}. "
                        + "Give each command its own --out to keep both.",
                    $"{root} には {other} の結果もあり、そのうち {lost} を {command} の結果で置き換えます。両方残すには、コマンドごとに --out を分けてください。"));
                observer.Warn(Replaced[^1]);
            }
        }
    }
}
