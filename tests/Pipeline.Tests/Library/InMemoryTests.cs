using System.Collections.Concurrent;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace RoadRel.Pipeline.Tests.Library;

/// <summary>A town with two ways to a hospital, the northern of which passes a slope. No file is read.</summary>
public sealed class InMemoryTests
{
    private static readonly CancellationToken Cancellation = TestContext.Current.CancellationToken;

    private static Project Valley => new Project().With("tolerance", 0)
        .WithFeatures("roads", [
            Feature("LINESTRING (135 35, 135.01 35.01, 135.02 35)", ("name", "north"), ("reliability", 1.0)),
            Feature("LINESTRING (135 35, 135.01 34.99, 135.02 35)", ("name", "south"), ("reliability", 0.8)),
        ])
        .WithFeatures("places", [
            Feature("POINT (135 35)", ("id", "town"), ("weight", 1000)), Feature("POINT (135.02 35)", ("id", "city"), ("weight", 3000)),
        ]);

    private static Project Disaster => Valley.With("hazard_probability", 0.5)
        .WithFeatures("facilities", [Feature("POINT (135.02 35)", ("id", "hospital"))])
        .WithFeatures("hazard", [Feature("POLYGON ((135.009 35.008, 135.011 35.008, 135.011 35.011, 135.009 35.011, 135.009 35.008))")]);

    [Fact]
    public void Results_have_places_people_losses_and_zones()
    {
        var results = Disaster.Load(Cancellation).Solve(Cancellation);

        Assert.Equal(
            [("town", 0.9), ("city", 1)], results.Places.Select(place => (place.Id, Math.Round(place.Reliability!.Value.Value, 9))));
        Assert.Equal(100, results.ExpectedIsolated!.Value.Value, 1e-6);
        Assert.InRange(100, results.ExpectedIsolated.Value.Lower, results.ExpectedIsolated.Value.Upper);
        Assert.Equal(0.1, results.Losses.Single(loss => loss.Share == 0.25).Chance.Value, 1e-9);
        Assert.Equal(0, results.Losses.Single(loss => loss.Share == 0.26).Chance.Value);
        var zone = Assert.Single(results.Zones);
        Assert.Equal([results.Links.Single(link => link.Name == "north").Id], zone.Links);
        Assert.Equal(0.025, zone.Improvement!.Value.Value, 1e-9);
    }

    [Fact]
    public void A_what_if_leaves_its_study_as_it_was_and_is_saved_as_the_command_saves_it()
    {
        using var folder = new ScratchFolder();
        var study = Disaster.Load(Cancellation);
        var before = study.Solve(Cancellation);
        var south = before.Links.Single(link => link.Name == "south").Id;

        var after = study.Close(south).Solve(Cancellation);
        after.Save(folder.PathOf("library"), Cancellation);
        Disaster.With("close", south).Run("run", folder.PathOf("command"), Cancellation);

        Assert.Equal(500, after.ExpectedIsolated!.Value.Value, 1e-6);
        Assert.Equal(before.NetworkReliability, study.Close().Solve(Cancellation).NetworkReliability);
        Assert.Equal(FolderHashes.Of(folder.PathOf("command")), FolderHashes.Of(folder.PathOf("library")));
        Assert.Contains("nowhere", Assert.Throws<InputException>(() => study.Close("nowhere")).Message);
    }

    [Fact]
    public void Rows_without_geometry_are_a_table_and_progress_names_the_stages()
    {
        var stages = new Stages();
        var project = new Project().WithProgress(stages)
            .WithFeatures(
                "roads", [Row(("from", "A, east"), ("to", 2), ("reliability", 0.9)), Row(("from", 2), ("to", "C"), ("reliability", 0.5))])
            .WithFeatures("pairs", [Row(("origin", "A, east"), ("destination", "C"), ("demand", 2.5))]);

        var pair = Assert.Single(project.Load(Cancellation).Solve(Cancellation).Pairs);

        Assert.Equal(("A, east", 2.5, 0.45), (pair.Origin, pair.Demand, Math.Round(pair.Reliability.Value, 9)));
        Assert.Contains(("Reading the files", 0.0), stages);
        Assert.Contains(("Computing reliability", 1.0), stages);
    }

    [Fact]
    public void An_SRID_is_honoured_and_mistakes_are_input_errors()
    {
        var road = Feature("SRID=6674;LINESTRING (0 0, 0 2000)");
        var results = new Project().WithFeatures("roads", [road]).With("survival_per_km", 0.5).Load(Cancellation).Solve(Cancellation);

        // The plane's scale is 0.9999 at its origin.
        Assert.Equal(Math.Pow(0.5, 2 / 0.9999), results.NetworkReliability.Value, 1e-6);
        Assert.Throws<InputException>(() => new Project().WithFeatures("roads", [road, Feature("SRID=4326;LINESTRING (135 35, 136 35)")]));
        Assert.Throws<InputException>(() => new Project().WithFeatures("seed", [road]));
        Assert.Contains("holds no lines", Assert.Throws<InputException>(() => Valley.WithFeatures("roads", []).Load(Cancellation)).Message);
    }

    private static Feature Feature(string wkt, params (string Name, object Value)[] attributes) =>
        new(new WKTReader().Read(wkt), Table(attributes));

    private static Feature Row(params (string Name, object Value)[] attributes) => new((Geometry?)null, Table(attributes));

    private static AttributesTable Table((string Name, object Value)[] attributes) => new(attributes.ToDictionary());

    private sealed class Stages : ConcurrentBag<(string Stage, double Share)>, IProgress<(string Stage, double Share)>
    {
        public void Report((string Stage, double Share) value) => Add(value);
    }
}
