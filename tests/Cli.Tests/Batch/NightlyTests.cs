using RoadRel.Cli.Tests.Release;

namespace RoadRel.Cli.Tests.Batch;

/// <summary>One batch over several nights.</summary>
public sealed class NightlyTests : IDisposable
{
    private const string Pattern = "roads = 'roads/{name}.csv'\nanalyses = ['run']\n";
    private const string Listed =
        "analyses = ['run']\n[[region]]\nname = '17'\nroads = 'roads/17.csv'\n[[region]]\nname = '43'\nroads = 'roads/43.csv'\n";

    private readonly ReleasedFiles files = new();

    public NightlyTests()
    {
        Roads("17", 0.9, 0.8);
        Roads("43", 0.5, 0.5);
        Folder.Write("japan.toml", Pattern);
    }

    private ScratchFolder Folder => files.Folder;

    private string Index => File.ReadAllText(Folder.PathOf("out/index.html"));

    public void Dispose() => files.Dispose();

    // With nothing to compute, --slurm submits nothing and needs no cluster.
    [Theory]
    [InlineData(Pattern, false)]
    [InlineData(Listed, false)]
    [InlineData(Pattern, true)]
    [InlineData(Listed, true)]
    public void A_region_whose_input_has_not_arrived_is_stale_until_its_folder_is_deleted(string batch, bool slurm)
    {
        string[] flags = slurm ? ["--slurm"] : [];
        Folder.Write("japan.toml", batch);
        Assert.Equal(0, Night());
        File.Delete(Folder.PathOf("roads/43.csv"));

        foreach (var _ in Enumerable.Range(0, 2))
        {
            Assert.Equal(3, Night(flags));
            Assert.Equal(["17 ok", "43 stale"], Regions("status"));
            Assert.Equal((0.5 + 0.5 + 0.25) / 3, Csv("regions.csv")[1].Number("reliability"), 1e-12);
            Assert.Contains("delete its result folder", Index);
        }

        Directory.Delete(Folder.PathOf("out/43"), recursive: true);
        foreach (var _ in Enumerable.Range(0, 2))
        {
            Assert.Equal(0, Night(flags));
            Assert.Equal(["17 ok"], Regions("status"));
        }

        Roads("43", 0.5, 0.5);
        Assert.Equal(0, Night());
        Assert.Equal(["17 ok", "43 ok"], Regions("status"));
    }

    [Fact]
    public void A_listed_region_that_never_had_its_input_fails_every_night()
    {
        Folder.Write("japan.toml", Listed);
        File.Delete(Folder.PathOf("roads/43.csv"));

        Assert.Equal([3, 3], new[] { Night(), Night() });
        Assert.Equal(["17 ok", "43 failed"], Regions("status"));
    }

    [Fact]
    public void A_night_without_any_file_keeps_every_region()
    {
        Night();
        Directory.Delete(Folder.PathOf("roads"), recursive: true);

        Assert.Equal(3, Night());
        Assert.Equal(["17 stale", "43 stale"], Regions("status"));
    }

    [Fact]
    public void The_index_says_what_changed_and_a_repeated_run_keeps_that()
    {
        Night();
        Assert.Empty(Csv("changes.csv"));
        Roads("17", 0.9, 0);

        Night();

        // The pairs were 0.9, 0.8 and 0.72, and only the first is left.
        Assert.Equal(
            ["road y closed -0.80", "town c fell -0.76", "region  fell -0.51", "town b fell -0.40", "town a fell -0.36"],
            Csv("changes.csv").Select(row =>
                FormattableString.Invariant($"{row["kind"]} {row["id"]} {row["change"]} {row.Number("difference"):F2}")));
        Assert.Matches("(?s)<h2>What changed.*Roads: 1 changed.*<h2>The regions today", Index);
        var results = FolderHashes.Of(Folder.PathOf("out"));
        Assert.Equal("region,kind,id,name,reliability,lower,upper", File.ReadLines(Folder.PathOf("out/figures-before.csv")).First());
        Night("--force");
        Assert.Equal(results, FolderHashes.Of(Folder.PathOf("out")));

        Roads("43", 0.5, 0.6);
        Night();
        Assert.All(Csv("changes.csv"), row => Assert.Equal("43 rose", $"{row["region"]} {row["change"]}"));
    }

    [Fact]
    public void Another_seed_changes_nothing_beyond_the_intervals()
    {
        Night("--method", "monte-carlo", "--samples", "2000");
        Night("--method", "monte-carlo", "--samples", "2000", "--seed", "2");

        Assert.NotEqual(File.ReadAllText(Folder.PathOf("out/figures.csv")), File.ReadAllText(Folder.PathOf("out/figures-before.csv")));
        Assert.Empty(Csv("changes.csv"));
        Assert.Contains("Nothing moved beyond its interval", Index);
    }

    [Fact]
    public void An_island_is_counted_apart_but_a_town_behind_a_closed_road_is_not()
    {
        Folder.Write("roads/17.csv", "id,from,to,reliability\nx,a,b,0.9\ny,b,c,0\nz,island,pier,1\n");
        Folder.Write("places.csv", "id,node\na,a\nb,b\nc,c\nisland,island\n");
        File.Delete(Folder.PathOf("roads/43.csv"));

        Night("--places", "places.csv");

        var region = Assert.Single(Csv("regions.csv"));
        Assert.Equal(0.9 / 6, region.Number("reliability"), 1e-12);
        Assert.Equal(0.9 / 3, region.Number("reliability_by_road"), 1e-12);
        Assert.Equal(1, region.Number("places_apart"));
    }

    [Fact]
    public void A_code_gets_its_prefectures_name_where_the_roads_lie_there_and_reports_lead_back()
    {
        Folder.Write("nodes.csv", "id,lon,lat\na,136.9,37.3\nb,136.91,37.3\nc,136.92,37.3\n");

        Night("--nodes", "nodes.csv", "--analyses", "run,robustness", "--samples", "100");

        Assert.Equal(["17 17 Ishikawa", "43 43"], Regions("label"));
        Assert.Contains("<a href='./17/report.html'>17 Ishikawa</a>", Index);
        Assert.Contains("<a href='./../index.html'>", File.ReadAllText(Folder.PathOf("out/17/report.html")));
        Assert.Contains("<a href='./../../index.html'>", File.ReadAllText(Folder.PathOf("out/17/robustness/report.html")));
    }

    private void Roads(string region, double first, double second) =>
        Folder.Write($"roads/{region}.csv", FormattableString.Invariant($"id,from,to,reliability\nx,a,b,{first}\ny,b,c,{second}\n"));

    private int Night(params string[] flags) => files.Run("batch", ["japan.toml", "--out", "out", .. flags]).ExitCode;

    private List<CsvRow> Csv(string name) => CsvRow.ReadAll(Folder.PathOf($"out/{name}"));

    private IEnumerable<string> Regions(string column) => Csv("regions.csv").Select(row => $"{row["region"]} {row[column]}");
}
