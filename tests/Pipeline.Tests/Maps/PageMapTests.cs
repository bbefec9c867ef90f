using NetTopologySuite.Geometries;
using RoadRel.Export.Charts;
using RoadRel.Export.Layers;
using RoadRel.Export.Reports;
using RoadRel.Export.Tables;

namespace RoadRel.Pipeline.Tests.Maps;

public sealed class PageMapTests(Chromium chromium) : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Tiles_are_fetched_only_when_asked_for_and_then_lie_where_they_belong()
    {
        using var server = new TileServer();
        await using var tab = await chromium.Open(server.TakeOver(Write()), server.Origin);
        await tab.Page.ClickAsync("[data-zoom=in]");
        await tab.Page.ClickAsync("[data-zoom=all]");
        Assert.Empty(server.Paths);
        Assert.Equal([SmallMap.Credit, ""], await tab.Texts(".credit, .tile-credit"));

        await tab.Page.SelectAsync(".background select", "0");
        await server.HaveServed((await tab.Texts("image")).Length);
        Assert.Contains("地理院タイル", (await tab.Texts(".tile-credit"))[0]);
        var zoom = int.Parse(server.Paths.First().Split('/')[^3], System.Globalization.CultureInfo.InvariantCulture);

        // The OpenStreetMap wiki's formula says in which tile the weakest place lies, and where in it.
        var (lon, lat) = (SmallMap.Positions[0].X, double.DegreesToRadians(SmallMap.Positions[0].Y));
        var (x, y) = ((lon + 180) / 360 * (1 << zoom), (1 - (Math.Asinh(Math.Tan(lat)) / Math.PI)) / 2 * (1 << zoom));
        var path = $"/xyz/pale/{zoom}/{(int)x}/{(int)y}.png";
        Assert.Contains(path, server.Paths);
        var (tile, dot) = (await tab.Box($"image[href$='{path}']"), await tab.Box(".point > :last-child"));
        Assert.Equal(tile.MinX + (x % 1 * tile.Width), dot.Centre.X, 1.0);
        Assert.Equal(tile.MinY + (y % 1 * tile.Height), dot.Centre.Y, 1.0);

        await tab.Page.SelectAsync(".background select", "");
        Assert.Empty(await tab.Texts("image"));
    }

    [Fact]
    public async Task Areas_fill_where_they_overlap_and_answer_the_pointer_but_not_in_a_hole()
    {
        await using var tab = await chromium.Open(Write());
        Assert.Equal(["place 0", "place 1", "place 2", "place 3"], (await tab.Texts(".overlay text")).SkipLast(1));
        var (west, east) = (await tab.Box(".point > :last-child"), await tab.Box(".point > :nth-last-child(3)"));
        foreach (var (lon, zone) in new[] { (130.34, ""), (130.4, "zone 0"), (130.47, "zone 0"), (130.58, "zone 1") })
        {
            var x = west.Centre.X + ((lon - 130.31) / 0.31 * (east.Centre.X - west.Centre.X));
            var y = west.Centre.Y + (0.08 / 0.19 * (east.Centre.Y - west.Centre.Y));
            await tab.Page.Mouse.MoveAsync((decimal)x, (decimal)y);
            Assert.Equal(zone, string.Concat(await tab.Texts(".tooltip:not([hidden]) strong")));
            Assert.Equal(zone != "", await tab.Page.EvaluateFunctionAsync<bool>(
                """
                (x, y) => [...document.querySelectorAll(".world .area path")]
                  .some((path) => path.isPointInFill(new DOMPoint(x, y).matrixTransform(path.getScreenCTM().inverse())))
                """,
                x, y));
        }

        Assert.InRange(east.Centre.X - west.Centre.X, 400, 760);
    }

    [Fact]
    public async Task A_map_opens_on_its_focus_and_can_show_all()
    {
        new Report(SmallMap.Title, Language.English).Map([SmallMap.Places with { Subset = [0], IsFocus = true }, SmallMap.Places])
            .Write(folder.Root);
        await using var tab = await chromium.Open(folder.PathOf("report.html"));
        var (view, dot) = (await tab.Box(".view > svg"), await tab.Box(".point:last-child > *"));
        Assert.True(view.Centre.Distance(dot.Centre) < 2);
        Assert.False(view.Contains(await tab.Box(".world")));

        await tab.Page.ClickAsync("[data-zoom=all]");

        Assert.True((await tab.Box(".view > svg")).Contains(await tab.Box(".world")));
    }

    [Fact]
    public async Task On_a_phone_text_keeps_its_size_and_cells_their_width()
    {
        await using var tab = await chromium.Open(Write());
        await tab.Page.SetViewportAsync(new() { Width = 390, Height = 800 });
        await tab.Page.WaitForExpressionAsync("document.querySelector('.view > svg').viewBox.baseVal.width < 390");

        Assert.Equal(390, await tab.Evaluate<int>("document.documentElement.scrollWidth"));
        foreach (var text in new[] { ".chart text.x", ".chart text.y", ".overlay text" })
            Assert.InRange((await tab.Box(text)).Height, 11, 24);
        Assert.InRange((await tab.Box("tbody tr")).Height, 20, 70);
        Assert.InRange((await tab.Box("thead tr")).Height, 20, 90);
    }

    [Fact]
    public async Task A_prefectures_zones_and_places_make_a_page_of_few_elements()
    {
        Effort.RequireThorough();
        var random = new Random(1);
        Point Somewhere() => new(130 + random.NextDouble(), 33 + random.NextDouble());
        var places = Table.Of(Enumerable.Range(0, 50_000).Select(_ => Math.Pow(random.NextDouble(), 0.02)))
            .Probability("reliability", SmallMap.Title, chance => chance).Text("name", SmallMap.Title, chance => $"{chance:F5}");
        Layer[] layers =
        [
            (SmallMap.Places with { Table = places, Shapes = [.. places.Rows.Select(_ => Somewhere())] })
                .LabellingLowest("reliability", 20),
            SmallMap.Zones with
            {
                Table = Table.Numbered(20_000).Text("name", SmallMap.Title, row => $"zone {row}"),
                Shapes = [.. Enumerable.Range(0, 20_000).Select(_ => Somewhere().Buffer(0.002 * random.NextDouble()))],
            },
        ];
        new Report(SmallMap.Title, Language.English).Map(layers).Write(folder.Root);

        Assert.InRange(new FileInfo(folder.PathOf(Report.FileName)).Length, 0, 5_000_000);
        await using var tab = await chromium.Open(folder.PathOf(Report.FileName));
        Assert.InRange((await tab.Texts(".view *")).Length, 100, 500);
        Assert.InRange((await tab.Texts(".overlay text")).Length, 15, 21);
        Assert.Equal(70_000, await tab.Evaluate<int>(
            "[...document.querySelectorAll('.world g path')].map(path => path.getAttribute('d')).join('').match(/M/g).length"));
    }

    private string Write()
    {
        var table = Enumerable.Range(0, 9).Aggregate(Table.Numbered(1), (columns, index) =>
            columns.Text($"c{index}", Phrase.Verbatim("通行止め時の低下"), _ => index == 0 ? "主要地方道犀川豊前線（みやこ町付近）" : "北九州市"));
        var chart = new Chart(new(SmallMap.Title), new(SmallMap.Title), [new(SmallMap.Title, [(0, 0), (60_000, 1)])]);
        new Report(SmallMap.Title, Language.Japanese).Map(SmallMap.Places, SmallMap.Zones).Table(table).Chart(chart).Write(folder.Root);
        return folder.PathOf(Report.FileName);
    }
}
