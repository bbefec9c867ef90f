using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Execution;
using RoadRel.Pipeline.Publishing;

namespace RoadRel.Pipeline.Commands;

/// <summary>Writes the sample that the program carries, so that an installed copy needs no checkout.</summary>
internal sealed class InitCommand : ICommand
{
    private const string Prefix = "sample/";

    public string Name => "init";

    public Phrase Description => new(
        "Write an invented prefecture with a commented project file, to try RoadRel on.", "試しに使える架空の県のデータと、説明付きのプロジェクトファイルを書き出します。");

    public IReadOnlyList<Example> Examples => [new(new("Write it into a new folder", "新しいフォルダーに書き出す"), "sample")];

    public IReadOnlyList<Operand> Operands =>
        [new("DIR", new("The folder to write into. No file in it is replaced.", "書き出すフォルダー。既存のファイルは上書きしません。"))];

    public IReadOnlyList<Setting> Settings => [CommonSettings.Lang];

    public Outcome Run(Invocation invocation)
    {
        var folder = invocation.Operands[0];
        var files = typeof(InitCommand).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal).Select(name => (Path: Path.Combine(folder, name[Prefix.Length..]), Bytes: Contents(name)))
            .Where(file => !File.Exists(file.Path) || !File.ReadAllBytes(file.Path).SequenceEqual(file.Bytes)).ToList();
        if (files.Select(file => file.Path).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new InputException(
                $"{taken} exists already, and the sample would replace it. Name a new folder.",
                $"{taken} がすでにあり、サンプルで上書きされてしまいます。新しいフォルダーを指定してください。");
        }

        Directory.CreateDirectory(folder);
        foreach (var (path, bytes) in files)
            Disk.Real.WriteWhole(path, bytes);
        var command = $"roadrel run {Typed(Path.Combine(folder, "roadrel.toml"))} --out {Typed(Path.Combine(folder, "out"))}";
        return new(
            [new(new($"Wrote an invented prefecture to {folder}. Analyse it with:\n  {command}",
                $"架空の県のデータを {folder} に書き出しました。次のコマンドで解析できます:\n  {command}"))]);
    }

    private static string Typed(string path) =>
        path.All(letter => char.IsLetterOrDigit(letter) || @"/\:._-".Contains(letter)) ? path : $"\"{path}\"";

    private static byte[] Contents(string resource)
    {
        using var stream = typeof(InitCommand).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
