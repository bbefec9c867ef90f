namespace RoadRel.Cli.Tests;

public sealed class CompareTests : IDisposable
{
    private const string Links = "id,from,to,reliability\nx,A,B,0.9\ny,A,B,0.5\nz,C,D,0.8\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void It_lists_what_a_closure_and_new_roads_change_and_nothing_else()
    {
        var roadrel = Roadrel.In(folder);
        var pairs = folder.Write("pairs.csv", "origin,destination\nA,B\nC,D\n");
        roadrel.Output("run", "--roads", folder.Write("old.csv", Links + "gone,D,E,1\n"), "--pairs", pairs, "--out", "old");
        roadrel.Output(
            "run", "--roads", folder.Write("new.csv", Links + "built,D,F,1\n"), "--pairs", pairs, "--out", "new", "--close", "x");

        roadrel.Output("compare", "old", "new");

        var pair = Assert.Single(CsvRow.ReadAll(folder.PathOf("changes/od-changes.csv")));
        Assert.Equal(("A", "fell", -0.45), (pair["origin"], pair["change"], Math.Round(pair.Number("difference"), 12)));
        var links = CsvRow.ReadAll(folder.PathOf("changes/link-changes.csv")).ToDictionary(link => link["id"], link => link["change"]);
        Assert.Equal(["built", "gone", "x", "y"], links.Keys.Order());
        Assert.Equal(("added", "removed", "closed"), (links["built"], links["gone"], links["x"]));
    }

    [Fact]
    public void Noise_within_the_intervals_is_no_change()
    {
        Effort.RequireThorough();
        var roadrel = Roadrel.In(folder);
        roadrel.Output("run", Roadrel.Sample, "--out", "proven");
        roadrel.Output("run", Roadrel.Sample, "--out", "rough", "--method", "monte-carlo", "--seed", "2");

        roadrel.Output("compare", "proven", "rough");

        Assert.NotEqual(File.ReadAllText(folder.PathOf("proven/od.csv")), File.ReadAllText(folder.PathOf("rough/od.csv")));
        Assert.Empty(CsvRow.ReadAll(folder.PathOf("changes/od-changes.csv")));
        Assert.Empty(CsvRow.ReadAll(folder.PathOf("changes/link-changes.csv")));
    }
}
