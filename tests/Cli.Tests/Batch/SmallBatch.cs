namespace RoadRel.Cli.Tests.Batch;

/// <summary>A batch of three regions that a pattern finds, and one with maps.</summary>
internal sealed class SmallBatch : IDisposable
{
    private static readonly string[] History = ["index.html", "changes.csv", "figures-before.csv"];

    public SmallBatch(string more = "")
    {
        foreach (var (name, side) in new[] { ("a", 3), ("b", 4), ("c", 5) })
            Folder.Write($"roads/{name}.csv", Roadrel.Grid(side, 0.9));
        var kyoto = Repository.PathOf("sample-data/kyoto-1985");
        Folder.Write("batch.toml", $$"""
            roads = "roads/{name}.csv"
            samples = 200

            [[region]]
            name = "京都"
            roads = '{{kyoto}}/links.csv'
            nodes = '{{kyoto}}/nodes.csv'
            pairs = '{{kyoto}}/pairs.csv'
            {{more}}
            """);
    }

    public ScratchFolder Folder { get; } = new();

    /// <summary>Whether the results include the files that say what changed, which depend on the earlier runs too.</summary>
    public bool WithHistory { get; set; } = true;

    public ExternalProgram Program => Roadrel.In(Folder);

    public static string[] Arguments(string output, params string[] flags) => ["batch", "batch.toml", "--out", output, .. flags];

    /// <summary>Runs the batch to a good end, and returns its results.</summary>
    public SortedDictionary<string, string> Run(string output, params string[] flags)
    {
        Program.Output(Arguments(output, flags));
        return Hashes(output);
    }

    public SortedDictionary<string, string> Hashes(string output) => new(
        FolderHashes.Of(Folder.PathOf(output)).Where(file => WithHistory || !History.Contains(file.Key)).ToDictionary(),
        StringComparer.Ordinal);

    public void Dispose() => Folder.Dispose();
}
