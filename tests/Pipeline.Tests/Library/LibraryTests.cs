using System.Globalization;
using RoadRel.Analyses.Methods;
using RoadRel.Pipeline.Tests.Run;

namespace RoadRel.Pipeline.Tests.Library;

public sealed class LibraryTests : IDisposable
{
    private static readonly CancellationToken Cancellation = TestContext.Current.CancellationToken;

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Methods => [.. MethodCatalog.Names];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Stage_by_stage_it_gives_what_the_command_gives_under_any_culture()
    {
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = comma;
        var results = Project.Open(Runs.Invented("roadrel.toml")).With("tolerance", 0.0001).Load(Cancellation).Solve(Cancellation);
        results.Save(folder.Root, Cancellation);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        using var command = Command.Run(
            "run", "--roads", Runs.Invented("roads.shp"), "--census", Runs.Invented("census.csv"),
            "--areas", Runs.Invented("municipalities.geojson"), "--places", Runs.Invented("population.csv"));
        Assert.Equal(command.Hashes(), FolderHashes.Of(folder.Root));
        Assert.Equal(
            command.Csv("od.csv").Select(row => (row["origin"], row["destination"], row.Number("lower"))),
            results.Pairs.Select(pair => (pair.Origin, pair.Destination, pair.Reliability.Lower)));
        Assert.Equal(
            command.Csv("links.csv").Select(row => (row["id"], row["name"], row.Number("importance"))),
            results.Links.Select(link => (link.Id, link.Name, link.Importance!.Value)));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_method_solves_two_links_in_series(string method)
    {
        var project = new Project().With("roads", folder.Write("links.csv", "from,to,reliability\nA,B,0.9\nB,C,0.8\n"))
            .With("pairs", folder.Write("pairs.csv", "origin,destination\nA,C\n")).With("method", method).With("block_count", 1);
        Assert.Equal(0.72, project.Load(Cancellation).Solve(Cancellation).NetworkReliability.Value, 0.002);
    }

    [Fact]
    public void Any_analysis_runs_and_mistakes_are_input_errors()
    {
        var project = new Project().With("roads", Runs.Invented("roads.shp"));
        Assert.Contains("No road has a figure", Assert.Single(project.Run("inspect", folder.Root, Cancellation)));
        Assert.True(File.Exists(folder.PathOf("problems.geojson")));
        Assert.Contains("Did you mean tolerance?", Assert.Throws<InputException>(() => project.With("tolerence", 1)).Message);
        Assert.Contains(
            "Did you mean inspect?", Assert.Throws<InputException>(() => project.Run("inspekt", folder.Root, Cancellation)).Message);
        Assert.Throws<InputException>(() => project.With("roads", folder.PathOf("none.shp")).Load(Cancellation));
        Assert.ThrowsAny<OperationCanceledException>(() => project.Load(new(canceled: true)));
    }
}
