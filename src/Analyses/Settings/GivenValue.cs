using RoadRel.Ingest.Storage;

namespace RoadRel.Analyses.Settings;

/// <summary>A setting's value as the user wrote it, and where.</summary>
/// <param name="Name">The name of the setting.</param>
/// <param name="Texts">One text, or one for each repeated flag or array item.</param>
/// <param name="File">The full path of the project file; null for a flag.</param>
/// <param name="Line">The line in that file.</param>
internal sealed record GivenValue(string Name, IReadOnlyList<string> Texts, string? File = null, int Line = 0)
{
    public string Text => Texts[0];

    /// <summary>
    /// The tables, such as <c>[[hazard]]</c>, that its items came from: in each, the settings of that item alone. One table holds for all.
    /// </summary>
    public IReadOnlyList<SettingValues> Tables { get; init; } = [];

    /// <summary>The file that the value names, if a program has handed it over and it lies on no disk.</summary>
    public StoredFile? InMemory { get; init; }

    /// <summary>The flag, or the key with the name of its file.</summary>
    public string Label => File is null ? $"--{Name}" : $"{Name.Replace('-', '_')} ({Path.GetFileName(File)})";

    /// <summary>Where a relative path starts: in the project file's folder, or else in the current one.</summary>
    public string Folder => Path.GetDirectoryName(File) ?? Environment.CurrentDirectory;

    /// <summary>The flag, or the file, line and key, as the start of a sentence.</summary>
    public Phrase Origin =>
        File is null ? Phrase.Verbatim($"--{Name} ") : Place(File, Line) + Phrase.Verbatim($"{Name.Replace('-', '_')} ");

    /// <summary>
    /// The items of a list, each on its own. An array in a file is taken as it stands, so that its items may hold commas.
    /// </summary>
    public IEnumerable<GivenValue> Items() => (File is not null && Texts.Count > 1 ? Texts : Texts.SelectMany(SplitAtCommas))
        .Select(item => this with { Texts = [item] });

    public string[] FullPaths() => [.. Texts.Select(text => string.IsNullOrWhiteSpace(text) || text.Any(char.IsControl)
        ? throw Error(new(
            "is not a path. In a project file, write Windows paths with / or in single quotes.",
            "の値をパスとして読めません。プロジェクトファイルでは、Windows のパスを / で区切るか ' ' で囲んでください。"))
        : Path.TrimEndingDirectorySeparator(Path.GetFullPath(text, Folder)))];

    /// <summary>An error whose sentence starts with the flag, or with the file, line and key.</summary>
    public InputException Error(Phrase predicate) => new(Origin + predicate);

    public InputException MustBe(Phrase wanted, Phrase? hint = null) => Error(new(
        $"must be {wanted.English}, not \"{Text}\".{hint?.English}",
        $"には {wanted.Japanese} を指定してください（指定された値: \"{Text}\"）。{hint?.Japanese}"));

    public static Phrase Place(string file, int line) => new($"{file}, line {line}: ", $"{file} の {line} 行目: ");

    private static string[] SplitAtCommas(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
