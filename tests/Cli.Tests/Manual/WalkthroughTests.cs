namespace RoadRel.Cli.Tests.Manual;

public sealed class WalkthroughTests
{
    [Fact]
    public void The_walk_through_runs_on_the_downloads()
    {
        using var reader = new Reader();
        reader.Copy(PublicData.PathOf("data/fukuoka"), ".");

        // A plan for all the cells takes minutes, so every sixtieth is kept.
        var cells = Path.Combine(reader.Program.Folder!, "population.csv");
        File.WriteAllLines(cells, File.ReadAllLines(cells).Where((_, line) => line % 60 == 0));
        reader.Follow("docs/walkthrough.ja.md", "--samples", "1000");
    }
}
