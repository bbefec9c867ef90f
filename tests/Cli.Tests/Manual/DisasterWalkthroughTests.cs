namespace RoadRel.Cli.Tests.Manual;

public sealed class DisasterWalkthroughTests
{
    [Fact]
    public void The_disaster_walk_through_runs_on_the_downloads()
    {
        Effort.RequireThorough();
        using var reader = new Reader();
        reader.Copy(PublicData.PathOf("data/noto/landslides"), "landslides");
        foreach (var (source, name) in new[]
        {
            ("noto/N10-20_16-17.fgb", "roads.fgb"), ("noto/population.geojson", "population.geojson"),
            ("noto/municipalities.geojson", "municipalities.geojson"), ("japan/offices/17.csv", "offices.csv"),
        })
        {
            File.Copy(PublicData.PathOf($"data/{source}"), Path.Combine(reader.Program.Folder!, name));
        }

        const string Page = "docs/disaster-walkthrough.ja.md";
        File.WriteAllText(Path.Combine(reader.Program.Folder!, "noto.toml"), Reader.Text(Page).Split("```toml")[1].Split("```")[0]);
        reader.Follow(Page);
    }
}
