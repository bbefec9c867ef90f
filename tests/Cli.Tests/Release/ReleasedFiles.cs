namespace RoadRel.Cli.Tests.Release;

/// <summary>A copy of the stored files of the releases, and the program run on them within this process.</summary>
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

    public ProgramResult Run(string command, params IReadOnlyList<string> arguments) => new InProcess(Folder).Run([command, .. arguments]);

    public string Output(string command, params IReadOnlyList<string> arguments) => new InProcess(Folder).Output([command, .. arguments]);
}
