namespace RoadRel.Cli.Tests.Manual;

public sealed class WalkthroughTests
{
    [Fact]
    public void The_walk_through_runs_on_the_downloads()
    {
        using var reader = new Reader();
        reader.Copy(PublicData.PathOf("data/fukuoka"), ".");
        reader.Follow("docs/walkthrough.ja.md");
    }
}
