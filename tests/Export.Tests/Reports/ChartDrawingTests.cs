using System.Xml.Linq;
using RoadRel.Export.Charts;
using RoadRel.Export.Reports;

namespace RoadRel.Export.Tests.Reports;

public sealed class ChartDrawingTests
{
    private static readonly Phrase Name = new("<b>&", "名前");

    [Fact]
    public void Points_lie_where_the_axes_say()
    {
        var figure = Draw(new Series(Name, [(0, 0), (5, 0.25), (10, 1)]));
        var ticks = figure.Descendants("text").Where(text => (string?)text.Attribute("class") == "x").ToList();
        Assert.Equal(["0", "2", "4", "6", "8", "10"], ticks.Select(tick => tick.Value));
        Assert.Equal("100%", ticks[^1].Attribute("x")!.Value);
        Assert.Equal("M0 100L50 75L100 0", figure.Descendants("title").Single().Parent!.Attribute("d")!.Value);
    }

    [Fact]
    public void Awkward_series_give_a_sound_picture()
    {
        (double, double)[][] awkward = [[], [(3, 0.5)], [(1, 1), (1, 1)], [(0, double.NaN), (1, 0.5), (double.PositiveInfinity, 1)]];
        foreach (var figure in awkward.SelectMany(points => Enum.GetValues<Mark>().Select(mark => Draw(new(Name, points, mark)))))
        {
            Assert.DoesNotMatch("NaN|Infinity|∞", figure.ToString());
            Assert.Equal(Name.English, figure.Descendants("li").Single().Value);
        }
    }

    private static XElement Draw(Series series) =>
        XElement.Parse(new ChartDrawing(new(new(Name), new(Name) { Percent = true }, [series]), Language.English).Render().ToString());
}
