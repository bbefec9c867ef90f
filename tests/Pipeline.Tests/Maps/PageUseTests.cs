using NetTopologySuite.Geometries;
using PuppeteerSharp;
using RoadRel.Export.Layers;
using RoadRel.Export.Reports;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Pipeline.Tests.Maps;

/// <summary>A report in a planner's hands: on a laptop, on a tablet and on paper.</summary>
public sealed class PageUseTests(Chromium chromium) : IDisposable
{
    private static readonly Phrase Title = SmallMap.Title;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task On_a_laptop_a_click_shows_a_short_stretch_beside_its_row()
    {
        await using var tab = await Open(1280, 720);

        await tab.Page.ClickAsync(".table:last-child tr[data-features]:last-child");

        var screen = new Envelope(0, 1280, 0, 720);
        foreach (var part in new[] { ".view > svg", ".zoom", "tr.selected", ".table:last-child" })
            Assert.True(screen.Contains(await tab.Box(part)), part);
        var mark = await tab.Box(".highlight");
        Assert.InRange(mark.Width, 40, 200);
        Assert.True((await tab.Box(".view > svg")).Contains(mark));
    }

    [Fact]
    public async Task The_map_carries_the_numbers_of_the_list_in_hand_and_says_which()
    {
        await using var tab = await Open(1280, 720);
        Assert.Equal(["1", "2"], await tab.Texts(".badges text"));
        Assert.Equal(["Towns"], await tab.Texts(".numbered b"));

        // The first of the list is the weakest place, whose dot is drawn last.
        Assert.InRange((await tab.Box(".badges circle")).Centre.Distance((await tab.Box(".point > :last-child")).Centre), 5, 25);

        await tab.Page.HoverAsync(".table:last-child");
        Assert.Equal(Enumerable.Range(1, 10).Select(number => $"{number}"), await tab.Texts(".badges text"));
        Assert.Equal(["Stretches"], await tab.Texts(".numbered b"));
    }

    [Fact]
    public async Task Keys_zoom_and_clear_the_mark()
    {
        await using var tab = await Open(1280, 720);
        await tab.Page.ClickAsync("tr[data-features]");
        var first = await Scale(tab);

        await tab.Page.Keyboard.PressAsync("+");
        Assert.Equal(2, await Scale(tab) / first, 1e-4);
        await tab.Page.Keyboard.PressAsync("-");
        Assert.Equal(1, await Scale(tab) / first, 1e-4);

        Assert.Single(await tab.Texts(".highlight[d]"));
        await tab.Page.Keyboard.PressAsync("Escape");
        Assert.Empty(await tab.Texts(".highlight[d], tr.selected"));
    }

    [Fact]
    public async Task A_tap_shows_figures_and_a_pinch_zooms()
    {
        await using var tab = await Open(800, 1200);
        var touches = await tab.Page.CreateCDPSessionAsync();
        await touches.SendAsync("Emulation.setTouchEmulationEnabled", new { enabled = true });
        Task Touch(string type, double y, params double[] xs) =>
            touches.SendAsync("Input.dispatchTouchEvent", new { type, touchPoints = xs.Select((x, id) => new { x, y, id }) });
        var dot = (await tab.Box(".point > :last-child")).Centre;

        await Touch("touchStart", dot.Y, dot.X + 5);
        await Touch("touchEnd", 0);
        Assert.Equal(["place 0"], await tab.Texts(".tooltip:not([hidden]) strong"));

        var first = await Scale(tab);
        var middle = (await tab.Box(".view > svg")).Centre;
        await Touch("touchStart", middle.Y, middle.X - 50, middle.X + 50);
        await Touch("touchMove", middle.Y, middle.X - 100, middle.X + 100);
        await Touch("touchEnd", 0);
        Assert.Equal(2, await Scale(tab) / first, 0.01);
    }

    [Fact]
    public async Task Turning_a_tablet_and_printing_keep_all_that_the_map_showed()
    {
        await using var tab = await Open(800, 1200);
        await tab.Page.ClickAsync("[data-zoom=in]");
        var upright = await View(tab);

        await Turn(tab, 1200, 800);
        AssertShowsJust(upright, await View(tab));
        await Turn(tab, 800, 1200);
        Assert.Equal(upright.Width, (await View(tab)).Width, 1.0);

        await tab.Evaluate<object>("addEventListener('beforeprint', () => { window.printed = (" + ViewScript + ")() })");
        await tab.Page.PdfDataAsync(new() { PreferCSSPageSize = true });
        AssertShowsJust(upright, Tab.BoxOf(await tab.Evaluate<double[]>("window.printed")));
    }

    [Fact]
    public async Task Only_backgrounds_that_serve_a_page_on_a_disk_are_offered()
    {
        await using var tab = await Open(1280, 720);
        Assert.Equal(["none", "GSI pale map"], await tab.Texts(".background option"));
    }

    [Fact]
    public async Task Areas_and_cells_are_filled_and_an_area_has_its_name_inside()
    {
        new Report(Title, Language.English).Map(SmallMap.Cells, SmallMap.Towns).Write(folder.Root);
        await using var tab = await chromium.Open(folder.PathOf(Report.FileName));

        // The town is shaped like a C, so that its middle is outside it.
        Assert.Equal("Sea Town", (await tab.Texts(".overlay text"))[0]);
        var name = (await tab.Box(".overlay text")).Centre;
        await tab.Page.Mouse.MoveAsync((decimal)name.X, (decimal)name.Y);
        Assert.Equal(["Sea Town"], await tab.Texts(".tooltip:not([hidden]) strong"));
        var town = await tab.Box(".world .area path");
        var cell = await tab.Box(".world .area:last-of-type path:last-child");
        Assert.Equal(0.02 / 0.4, cell.Width / town.Width, 0.005);
    }

    [Fact]
    public async Task A_page_stays_under_5_MB_keeps_what_is_listed_and_says_what_it_leaves_out()
    {
        var roads = SmallMap.Lanes(60_000);
        new Report(Title, Language.English).Map(roads).Ranking(roads.Table, [59_999], roads).Write(folder.Root);

        Assert.InRange(new FileInfo(folder.PathOf(Report.FileName)).Length, 1_000_000, 4_500_000);
        await using var tab = await chromium.Open(folder.PathOf(Report.FileName));
        Assert.Contains("of 60,000", (await tab.Texts(".thinned"))[0]);
        Assert.Equal(60, await tab.Evaluate<int>($"document.querySelector('.world [color=\"{Palette.Diverging[0]}\"]').getAttribute('d')"
            + ".match(/M/g).length"));
        await tab.Page.ClickAsync("tr[data-features]");
        var middle = (await tab.Box(".highlight")).Centre;
        await tab.Page.Mouse.MoveAsync((decimal)middle.X, (decimal)middle.Y);
        Assert.Equal([roads.Table["name"].Show(59_999, Language.English)], await tab.Texts(".tooltip:not([hidden]) strong"));
    }

    private static string ViewScript => """
        () => {
          const { width, height } = document.querySelector(".view > svg").viewBox.baseVal;
          const [x, y, scale] = document.querySelector(".world").getAttribute("transform").match(/[-\d][-\d.e]*/g).map(Number);
          return [-x / scale, (width - x) / scale, -y / scale, (height - y) / scale];
        }
        """;

    private static async Task<Envelope> View(Tab tab) => Tab.BoxOf(await tab.Page.EvaluateFunctionAsync<double[]>(ViewScript));

    private static async Task<double> Scale(Tab tab) => 1 / (await View(tab)).Width;

    private static void AssertShowsJust(Envelope before, Envelope now)
    {
        Assert.Equal(1, Math.Min(now.Width / before.Width, now.Height / before.Height), 1e-6);
        Assert.Equal(0, now.Centre.Distance(before.Centre), 1e-3);
    }

    private static async Task Turn(Tab tab, int width, int height)
    {
        await tab.Page.SetViewportAsync(new ViewPortOptions { Width = width, Height = height });
        await tab.Evaluate<object>("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))");
    }

    // Ten stretches of 75 m in an area 30 km wide.
    private async Task<Tab> Open(int width, int height)
    {
        var table = Table.Numbered(10).Text("name", Title, row => $"stretch {row}");
        var shapes = table.Rows.Select(row => new Coordinate(130.35 + (0.02 * row), 33.6))
            .Select(start => new LineString([start, new(start.X + 0.00081, start.Y)]));
        var stretches = new Layer("stretches", Title, table, [.. shapes], Style.Plain(Symbol.Line, Title, Palette.Ink, 1));
        var report = new Report(Title, Language.English).Map(SmallMap.Places, stretches)
            .Heading(Phrase.Verbatim("Towns")).Ranking(SmallMap.Places.Table, [0, 2], SmallMap.Places);
        foreach (var _ in Enumerable.Range(0, 40))
            report.Paragraph(Title);
        report.Heading(Phrase.Verbatim("Stretches")).Ranking(table, table.Rows, stretches).Write(folder.Root);
        var tab = await chromium.Open(folder.PathOf(Report.FileName));
        await Turn(tab, width, height);
        return tab;
    }
}
