namespace RoadRel.Cli.Tests;

/// <summary>The program, run within this process on the files of a folder. That saves a second of compiling for each command.</summary>
internal sealed class InProcess(ScratchFolder folder)
{
    /// <summary>Runs a command. The value of <c>--out</c>, and any word that names a file of the folder, is a path from there.</summary>
    public ProgramResult Run(params IReadOnlyList<string> words)
    {
        bool IsPath(int index)
        {
            var before = words[index - 1];
            var isChoice = before.StartsWith('-') && words[index].IndexOfAny(['.', '/']) < 0;
            return before == "--out" || (!isChoice && Path.Exists(folder.PathOf(words[index])));
        }

        var arguments = words.Select((word, index) => index > 0 && IsPath(index) ? folder.PathOf(word) : word);
        using var output = new StringWriter();
        using var errors = new StringWriter();
        var code = new Session(output, errors, Language.English).Run([.. arguments], CancellationToken.None);
        return new((int)code, output.ToString(), errors.ToString());
    }

    /// <summary>Runs a command, fails unless it ends with 0, and returns what it printed.</summary>
    public string Output(params IReadOnlyList<string> words)
    {
        var result = Run(words);
        Assert.True(result.ExitCode == 0, $"{string.Join(' ', words)} ended with {result.ExitCode}:\n{result.Errors}");
        return result.Output;
    }
}
