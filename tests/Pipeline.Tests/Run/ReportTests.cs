using System.Text.RegularExpressions;

namespace RoadRel.Pipeline.Tests.Run;

public sealed partial class ReportTests(Runs runs, Chromium chromium)
{
    private const string Tooltip = ".tooltip:not([hidden])";

    [Fact]
    public async Task Clicking_a_road_highlights_it_on_the_map()
    {
        await using var tab = await chromium.Open(runs.Sample.PathOf("report.html"));
        Assert.Null(await tab.Evaluate<string?>("document.querySelector('.highlight').getAttribute('d')"));
        await tab.Page.ClickAsync("tr[data-features]");

        // Whatever lies under the middle of the highlight must be the link that ranks first in the table on disk.
        await PointAtHighlight(tab);
        var first = runs.Sample.Csv("links.csv").Single(link => link["rank"] == "1");
        Assert.Equal([first["name"]], await tab.Texts($"{Tooltip} strong"));
        Assert.Contains(first["id"], await tab.Texts($"{Tooltip} dd"));
        Assert.StartsWith(first["name"] + " (", (await tab.Texts("tr.selected td"))[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_map_zooms_pans_and_switches_its_view()
    {
        await using var tab = await chromium.Open(runs.Sample.PathOf("report.html"));
        Task<double[]> Frame() => tab.Evaluate<double[]>("(({ a, e }) => [a, e])(document.querySelector('.world').getCTM())");
        var first = await Frame();
        await tab.Page.ClickAsync("[data-zoom=in]");
        var zoomed = await Frame();
        Assert.Equal(2, zoomed[0] / first[0], 1e-4);

        await tab.Page.HoverAsync(".view > svg");
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(100, 400);
        await tab.Page.Mouse.UpAsync();
        Assert.True((await Frame())[1] < zoomed[1] - 100);
        await tab.Page.ClickAsync("[data-zoom=all]");
        Assert.Equal(first, await Frame());

        await tab.Page.ClickAsync(".off input[type=radio]");
        var drawn =
            await tab.Evaluate<string[]>("[...document.querySelector('.world .line').children].map(path => path.getAttribute('color'))");
        var stored = runs.Sample.Json("link-reliability.geojson")["features"]!.AsArray()
            .Select(link => (string)link!["properties"]!["stroke"]!);
        Assert.Equal(stored.Distinct().Order(), drawn.Distinct().Order());
    }

    [Fact]
    public async Task The_findings_come_first_and_state_the_results()
    {
        await using var tab = await chromium.Open(runs.Sample.PathOf("report.html"));
        Assert.Equal("Findings", (await tab.Texts("h2"))[0]);
        var findings = string.Join('\n', await tab.Texts(".findings li"));
        var network = (double)runs.Sample.Summary["network_reliability"]!["value"]!;
        var worst = runs.Sample.Csv("links.csv").MaxBy(link => link.Number("closure_loss"))!;
        Assert.Matches(
            $"{worst["name"]} .* from {100 * network:F1}% to {100 * (network - worst.Number("closure_loss")):F1}%", findings);
        Assert.Contains($"cut off: {runs.Sample.Csv("places.csv").MinBy(place => place.Number("reliability"))!["name"]}", findings);
    }

    [Fact]
    public async Task A_cell_of_the_matrix_tells_its_pair()
    {
        await using var tab = await chromium.Open(runs.Awkward.PathOf("report.html"));
        await tab.Evaluate<object>("document.querySelector('.matrix').scrollIntoView()");
        var corner = await tab.Evaluate<decimal[]>(
            "(({ right, top }) => [right - 9, top + 9])(document.querySelector('.cells').getBoundingClientRect())");
        await tab.Page.Mouse.MoveAsync(corner[0], corner[1]);

        // The top right cell joins the weakest place to the strongest, which lie two roads apart.
        var names = await tab.Texts(".matrix .down");
        Assert.Equal(("end", "'; drop table l…"), (names[0], names[^1]));
        Assert.Equal([$"{100 * 0.7 * 0.6:F1}%"], await tab.Texts($"{Tooltip} strong"));
    }

    [Fact]
    public async Task Awkward_names_stay_text_and_are_never_run()
    {
        await using var tab = await chromium.Open(runs.Awkward.PathOf("report.html"));
        Assert.Empty(Runs.AwkwardNames.Except(await tab.Texts("td")));
        Assert.Empty(Runs.AwkwardNames.Except(await tab.Texts(".overlay text")));
        var shown = new List<string>();
        foreach (var row in await tab.Page.QuerySelectorAllAsync(".table:first-of-type tr[data-features]"))
        {
            await row.ClickAsync();
            await PointAtHighlight(tab);
            shown.AddRange(await tab.Texts($"{Tooltip} strong"));
        }

        Assert.Equal(Runs.AwkwardNames.Order(), shown.Distinct().Order());
        Assert.Empty(await tab.Texts("img"));
    }

    [Fact]
    public async Task Fukuoka_is_small_and_Japanese_throughout()
    {
        Assert.InRange(new FileInfo(runs.Fukuoka.PathOf("report.html")).Length, 100_000, 5_000_000);
        await using var tab = await chromium.Open(runs.Fukuoka.PathOf("report.html"));
        Assert.Contains("糸島市", await tab.Texts(".overlay text"));
        var words =
            await tab.Texts("h1, h2, h3, main p, th, td, label, figcaption, .legend li, .key-figures div, main > ul:not(.warnings) li");
        Assert.DoesNotContain(words, text => EnglishWords().IsMatch(text));
    }

    private static async Task PointAtHighlight(Tab tab)
    {
        var position = await tab.Page.EvaluateFunctionAsync<decimal[]>(
            """
            () => {
              document.querySelector("figure.map").scrollIntoView({ behavior: "instant" });
              const path = document.querySelector(".highlight");
              const { x, y } = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM());
              return [x, y];
            }
            """);
        await tab.Page.Mouse.MoveAsync(position[0], position[1]);
    }

    [GeneratedRegex("[a-z]{2,} [a-z]{2,}|^[A-Z][a-z]+$")]
    private static partial Regex EnglishWords();
}
