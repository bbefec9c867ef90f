using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Studies.Tests;

public sealed class StudyLoaderTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Notes notes = new();

    private StudyOptions Table => new(new(folder.Write(
        "links.csv", "id,from,to,length_km,congestion,kind,speed\nx,A,B,2,1.62,main,60\ny,B,C,3,,main,30\nz,A,C,1,0.5,path,10\n")));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Congestion_becomes_reliability_by_the_chosen_model_and_a_blank_takes_the_rate_of_the_others()
    {
        Assert.Equal([0.5, 0.5, 1], notes.Load(Table).Scenario.LinkReliabilities().Select(chance => Math.Round(chance, 12)));
        var ratings = notes.Load(Table with { Figures = new() { Model = new InverseModel(0.405) } }).Scenario.Failures.Ratings;
        Assert.Equal(0.25, ratings[0].Reliability, 1e-12);
        Assert.Equal([FigureSource.Field, FigureSource.Imputed, FigureSource.Field], ratings.Select(rating => rating.Source));
    }

    [Fact]
    public void A_filter_a_closure_and_weighted_places_shape_the_study()
    {
        var scenario = notes.WithTrips(Table with
        {
            Roads = Table.Roads with { Filter = new(new FieldCondition("kind", ["path"], Excludes: true)) },
            Figures = new() { SurvivalPerKm = 0.5 },
            Places = new() { Places = folder.Write("towns.csv", "id,node,weight\np,A,2\nq,C,5\n") },
        }).Close([1]);
        Assert.Equal([0.25, 0], scenario.LinkReliabilities());
        Assert.Equal([new(0, 2, 10)], scenario.Demand.NodePairs());
        Assert.Empty(notes.Warnings);
    }

    [Fact]
    public void An_option_that_does_not_fit_the_files_is_named() => Assert.Equal(
        "zones",
        Assert.Throws<OptionException>(() => notes.Load(Table with { Times = new() { Zones = ["nowhere"] } })).Option);

    [Fact]
    public void Speeds_become_minutes_in_both_directions() =>
        Assert.Equal([2, 2, 6, 6, 6, 6], notes.Load(Table).Scenario.Times.Arcs.All.Select(arc => arc.FreeTime));

    [Fact]
    public void The_invented_prefecture_takes_its_figures_from_the_census()
    {
        static string Sample(string file) => Repository.PathOf($"sample-data/invented/{file}");
        var loaded = notes.Load(new(new(Sample("roads.shp")))
        {
            Figures = new() { Census = Sample("census.csv"), SectionField = "census" },
        });
        Assert.Equal([Input.Roads, Input.Census], loaded.Files.Select(file => file.Input));
        Assert.Equal(FigureSource.Section, loaded.LengthKmBySource.MaxBy(source => source.Value).Key);
    }
}
