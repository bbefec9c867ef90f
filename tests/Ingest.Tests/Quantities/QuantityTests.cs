using RoadRel.Ingest.Products;
using RoadRel.Ingest.Quantities;

namespace RoadRel.Ingest.Tests.Quantities;

public sealed class QuantityTests
{
    private enum Role
    {
        Structure,
    }

    [Theory]
    [InlineData("浸水深さ(cm)", "70", "m", 0.7)]
    [InlineData("津波浸水深（㎝）", "20", "m", 0.2)]
    [InlineData("depth [mm]", "250", "m", 0.25)]
    [InlineData("DepthCm", "20", "m", 0.2)]
    [InlineData("DEPTHCM", "20", "m", 0.2)]
    [InlineData("depth (in feet)", "10", "m", 3.048)]
    [InlineData("depth_min", "2", "m", 2)]
    [InlineData("浸水深(想定最大規模)", "2", "m", 2)]
    [InlineData("depth(cm)", "1.5 m", "m", 1.5)]
    [InlineData("延長m", "1,200", "km", 1.2)]
    [InlineData("speed_mph", "30", "km/h", 48.28032)]
    [InlineData("speed_km_h", "30", "km/h", 30)]
    [InlineData("speed (m/s)", "10", "km/h", 36)]
    [InlineData("speed (mi/hr)", "30", "km/h", 48.28032)]
    [InlineData("速度（マイル/時）", "30", "km/h", 48.28032)]
    [InlineData("速度（メートル毎秒）", "10", "km/h", 36)]
    [InlineData("speed_feet_per_second", "100", "km/h", 109.728)]
    [InlineData("speed", "30 mph", "km/h", 48.28032)]
    [InlineData("速度", "時速４０キロ", "km/h", 40)]
    [InlineData("所要時間", "12", "min", 12)]
    [InlineData("所要時間(秒)", "90", "min", 1.5)]
    [InlineData("time_h", "2", "min", 120)]
    [InlineData("time", "1時間30分", "min", 90)]
    [InlineData("time", "1h 30m", "min", 90)]
    [InlineData("PGA (gal)", "980.665", "g", 1)]
    [InlineData("pga [m/s^2]", "9.80665", "g", 1)]
    [InlineData("事業費（単位：千円）", "1,500", "yen", 1.5e6)]
    [InlineData("事業費百万円", "3", "yen", 3e6)]
    [InlineData("cost_per_km", "3", "yen", 3)]
    [InlineData("cost", "1億2,000万円", "yen", 1.2e8)]
    public void A_stated_unit_is_converted(string heading, string cell, string wanted, double expected) =>
        Assert.Equal(expected, new QuantityColumn(heading, Unit.Named(wanted)!).Number(cell, Error)!.Value, 1e-9);

    [Theory]
    [InlineData("depth (m/s)", "2", "m/s")]
    [InlineData("depth", "30 mph", "mph")]
    [InlineData("depth", "2 fathoms", "not a number")]
    [InlineData("depth", "1-2m", "not a number")]
    public void What_cannot_be_converted_is_refused(string heading, string cell, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => new QuantityColumn(heading, Unit.Metre).Number(cell, Error)).Message);

    [Theory]
    [InlineData("0.3m未満の区域", 0, 0.3)]
    [InlineData("５０ｃｍ以上 ～ １ｍ未満", 0.5, 1)]
    [InlineData("1.0～2.0m", 1, 2)]
    [InlineData("0,5 - 1,5 m", 0.5, 1.5)]
    [InlineData("> 10 ft", 3.048, double.PositiveInfinity)]
    public void A_class_has_two_ends(string cell, double least, double limit) =>
        Assert.Equal(new Quantity(least, limit, Unit.Metre), new QuantityColumn("depth", Unit.Metre).Find(cell));

    [Theory]
    [InlineData("4", 3.5, 4.5)]
    [InlineData("5弱", 4.5, 5)]
    [InlineData("震度６強", 6, 6.5)]
    [InlineData("7", 6.5, 7)]
    public void A_JMA_class_has_the_limits_of_its_scale(string cell, double least, double limit) =>
        Assert.Equal(new Quantity(least, limit, Unit.JmaIntensity), Quantity.JmaClass(cell));

    [Fact]
    public void Values_without_sense_are_counted()
    {
        var check = new SenseCheck(new("speeds", "速度"), Unit.KmPerHour, 1, 200) { ToleratedShare = 0.4 };
        Assert.Null(check.Warning("v", [50, 60, 900], Phrase.Verbatim("")));
        Assert.Equal(
            "v: 1 of 2 speeds are unlikely, such as 900 km/h. Fix.", check.Warning("v", [50, 900, double.NaN], new("Fix.", ""))!.English);
    }

    [Fact]
    public void A_product_is_known_by_its_fields_and_gives_its_codes_a_meaning()
    {
        var structure = new ProductField<Role>(Role.Structure, "X_1", "kind") { Codes = [("2", "bridge")] };
        var catalog = new ProductCatalog<Role>(new Product<Role>("new", structure) { Unless = ["X_2"] });
        string[] fields = ["kind"];
        var field = catalog.Recognise(fields.Contains)!.FieldFor(Role.Structure, fields.Contains)!;
        Assert.Equal(("kind", "bridge", null), (field.Name, field.Meaning("０2.0"), field.Meaning("3")));
        Assert.Null(catalog.Recognise(name => name is "X_1" or "X_2"));
    }

    private static InputException Error(string english, string japanese) => new(english, japanese);
}
