using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Tests.Styles;

public sealed class ScalesTests
{
    [Theory]
    [InlineData(0, "under 50%")]
    [InlineData(0.5, "50% – 75%")]
    [InlineData(0.8999999, "75% – 90%")]
    [InlineData(0.9, "90% – 99%")]
    [InlineData(0.99, "99% – 99.9%")]
    [InlineData(1, "99.9% or more")]
    public void A_reliability_class_holds_its_lower_break(double value, string label) =>
        Assert.Equal(label, LabelOf(Scales.Reliability(Symbol.Line, "x"), value));

    [Fact]
    public void A_link_without_congestion_is_still_drawn() => Assert.Equal("no data", LabelOf(Scales.Congestion("x"), null));

    [Theory]
    [InlineData(0.2, "0.1 or more")]
    [InlineData(0.07, "0.03 or more")]
    [InlineData(25000, "10,000 or more")]
    public void The_greatest_amount_is_in_the_first_class(double greatest, string label)
    {
        var style = Scales.Magnitude("x", greatest);
        Assert.Equal((label, label), (style.Classes[0].Label.English, LabelOf(style, greatest)));
        Assert.Equal(style.Classes[^1].Label.English, LabelOf(style, 0));
    }

    private static string LabelOf(Style style, double? value) =>
        style.Classes[style.Classify(Table.Numbered(1).Number("x", new("x", "x"), _ => value))(0)].Label.English;
}
