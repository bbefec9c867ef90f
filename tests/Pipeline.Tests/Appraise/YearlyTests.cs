using RoadRel.Studies.Hazards;

namespace RoadRel.Pipeline.Tests.Appraise;

/// <summary>
/// One road leads from a hospital past A (100 people) to B (10). A small flood closes it beyond A, and a large one before.
/// </summary>
public sealed class YearlyTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_trapezoid_rule_gives_the_figure_of_RA2CE()
    {
        double[] periods = [1, 20, 100];
        double[] losses = [4_007_156, 18_832_379, 24_795_943];
        Assert.Equal(11_969_305, periods.Zip(losses, (period, loss) => YearlyRate.OfMap(period, periods).Value * loss).Sum(), 0.5);
    }

    [Theory]
    [InlineData("return_period", "10", "100", (0.09 * (20 + 550) / 2) + 5.5, (0.09 * 20) + 5.5, 55)]
    [InlineData("rate", "0.1", "0.01", 7.5, 7.5, 7.5)]
    public void The_yearly_loss_and_its_bracket_are_those_by_hand(
        string column, string small, string large, double value, double low, double high)
    {
        using var result =
            Command.Run("run", [.. Study($"name,{column},hazard,days\ns,{small},small.geojson,\nl,{large},large.geojson,5\n"),
            "--event-days", "2"]);

        Assert.Equal([10, 110], result.Csv("events.csv").Select(row => Math.Round(row.Number("expected_isolated"), 9)));
        Assert.Equal(value, (double)result.Summary["yearly"]!["value"]!, 1e-9);
        Assert.Equal(low, (double)result.Summary["yearly"]!["step_lower"]!, 1e-9);
        Assert.Equal(high, (double)result.Summary["yearly"]!["step_upper"]!, 1e-9);
    }

    [Theory]
    [InlineData("name,weight,hazard\ns,0.1,small.geojson\nl,0.01,large.geojson\n", "look like yearly chances")]
    [InlineData("name,return_period,hazard\ns,100,small.geojson\nl,10,large.geojson\n", "falls as the maps get rarer")]
    public void Doubtful_events_are_warned_of_and_nothing_is_in_days_without_them(string events, string warning)
    {
        using var result = Command.Run("run", Study(events));
        Assert.Contains(result.Warnings, text => text.Contains(warning, StringComparison.Ordinal));
        Assert.Null(result.Summary["yearly"]);
    }

    [Fact]
    public void A_repeated_return_period_names_its_row() =>
        Assert.Matches("events.csv.* 3.*that of 's' too",
            Command.Error("run", Study("name,return_period,hazard\ns,10,small.geojson\nl,10,large.geojson\n")));

    private string[] Study(string events)
    {
        string Layer(string file, string type, string coordinates) => folder.Write(file,
            $$"""{"type":"FeatureCollection","features":[{"type":"Feature","properties":{},"geometry":{"type":"{{type}}","coordinates":{{coordinates}} } }]}""");
        void Zone(string file, string west, string east) =>
            Layer(file, "Polygon", $"[[[{west},34.999],[{east},34.999],[{east},35.001],[{west},35.001],[{west},34.999]]]");
        Zone("small.geojson", "135.014", "135.016");
        Zone("large.geojson", "135.004", "135.006");
        return
        [
            "--roads", Layer("roads.geojson", "LineString", "[[135,35],[135.02,35]]"), "--events", folder.Write("events.csv", events),
            "--places", folder.Write("places.csv", "id,lon,lat,weight\na,135.01,35,100\nb,135.02,35,10\n"),
            "--facilities", folder.Write("hospitals.csv", "id,lon,lat\nh,135,35\n"),
        ];
    }
}
