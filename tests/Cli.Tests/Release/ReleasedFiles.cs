namespace RoadRel.Cli.Tests.Release;

/// <summary>A copy of the stored files of the releases, and the program run on them within this process, which is quick.</summary>
internal sealed class ReleasedFiles : IDisposable
{
    public ReleasedFiles()
    {
        Copy(Path.Combine(Record.Fixtures, "version-1"), "");
        Copy(Path.Combine(Record.Fixtures, "version-1-disasters"), "disaster");
    }

    public ScratchFolder Folder { get; } = new();

    public void Dispose() => Folder.Dispose();

    public void Copy(string source, string target)
    {
        foreach (var path in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
            Folder.Write(Path.Combine(target, Path.GetRelativePath(source, path)), File.ReadAllBytes(path));
    }

    /// <summary>Runs a command. The value of <c>--out</c>, and any word that names a file of the folder, is a path from there.</summary>
    public ProgramResult Run(string command, params IReadOnlyList<string> arguments)
    {
        bool IsPath(int index)
        {
            var before = index > 0 ? arguments[index - 1] : "";
            var isChoice = before.StartsWith('-') && arguments[index].IndexOfAny(['.', '/']) < 0;
            return before == "--out" || (!isChoice && Path.Exists(Folder.PathOf(arguments[index])));
        }

        var words = arguments.Select((word, index) => IsPath(index) ? Folder.PathOf(word) : word);
        using var output = new StringWriter();
        using var errors = new StringWriter();
        var code = new Session(output, errors, Language.English).Run([command, .. words], CancellationToken.None);
        return new((int)code, output.ToString(), errors.ToString());
    }

    public string Output(string command, params IReadOnlyList<string> arguments)
    {
        var result = Run(command, arguments);
        Assert.True(result.ExitCode == 0, $"{command} {string.Join(' ', arguments)} ended with {result.ExitCode}:\n{result.Errors}");
        return result.Output;
    }
}
