namespace RoadRel.Cli.Tests.Batch;

/// <summary>A batch of three regions that a pattern finds, and one with maps.</summary>
internal sealed class SmallBatch : IDisposable
{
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

    public ExternalProgram Program => Roadrel.In(Folder);

    public static string[] Arguments(string output, params string[] flags) => ["batch", "batch.toml", "--out", output, .. flags];

    /// <summary>Runs the batch to a good end, and returns its results.</summary>
    public SortedDictionary<string, string> Run(string output, params string[] flags)
    {
        Program.Output(Arguments(output, flags));
        return Hashes(output);
    }

    public SortedDictionary<string, string> Hashes(string output) => FolderHashes.Of(Folder.PathOf(output));

    public void Dispose() => Folder.Dispose();
}
