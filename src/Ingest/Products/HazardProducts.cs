using RoadRel.Ingest.Quantities;
using Field = RoadRel.Ingest.Products.ProductField<RoadRel.Ingest.Products.HazardRole>;

namespace RoadRel.Ingest.Products;

/// <summary>What a field of a hazard map is for.</summary>
internal enum HazardRole
{
    /// <summary>The hazard's value. Its codes stand for classes.</summary>
    Value,

    Name,

    /// <summary>
    /// Features that agree in all such fields are one zone. The first is the zone's number, without which a feature is alone.
    /// </summary>
    ZoneKey,

    /// <summary>Its codes mark the features that lie outside the hazard.</summary>
    Outside,

    /// <summary>Marks a layer that comes in the same download, but maps something else.</summary>
    OtherSubject,

    /// <summary>Marks a map of all earthquakes over many years.</summary>
    Probabilistic,
}

/// <summary>The hazard maps whose fields are known.</summary>
internal static class HazardProducts
{
    private static readonly Phrase Envelope = new(
        "an official flood map is the envelope of many breaches, and not one flood. It is a worst case.",
        "浸水想定区域は多数の破堤点を重ね合わせたもので、1 回の水害ではありません。最悪の場合とお考えください。");

    // 1 to 6 are today's ranks. The edition of 2012 has five from 11, or seven from 21.
    private static readonly (string, string)[] FloodRanks =
    [
        ("1", "0-0.5m"), ("2", "0.5-3m"), ("3", "3-5m"), ("4", "5-10m"), ("5", "10-20m"), ("6", "20m-"),
        ("11", "0-0.5m"), ("12", "0.5-1m"), ("13", "1-2m"), ("14", "2-5m"), ("15", "5m-"),
        ("21", "0-0.5m"), ("22", "0.5-1m"), ("23", "1-2m"), ("24", "2-3m"), ("25", "3-4m"), ("26", "4-5m"), ("27", "5m-"),
    ];

    /// <summary>The grid of the USGS, which is known by its format. It states the unit of each field.</summary>
    public static Product<HazardRole> ShakeMap { get; } = new("ShakeMap", new Field(HazardRole.Value, "PGA"));

    public static Product<HazardRole> OpenQuake { get; } = new("OpenQuake", new Field(HazardRole.Value, "gmv_PGA") { Unit = Unit.Gravity });

    /// <summary>Landslide zones as prefectures and towns publish them, of which only the slope's number and kind are known.</summary>
    public static Product<HazardRole> NumberedSlopes { get; } = new(
        "Numbered slopes",
        new(HazardRole.ZoneKey, "箇所番号", "KASHO_NO", "渓流番号", "区域番号"),
        new(HazardRole.ZoneKey, "現象の種類", "自然現象の種類", "現象名", "GENSHOMEI"));

    /// <summary>The largest flood comes before the planned one.</summary>
    public static ProductCatalog<HazardRole> Catalog { get; } = new(
        Flood("A31 by river", ["A31_205", "A31a_205", "A31_105", "A31a_105"]),
        Flood("A31b", ["A31b_201", "A31b_101"]),

        // In the editions by river, these fields hold the river's code.
        Flood("A31 by mesh", ["A31_201", "A31_101"]) with { Unless = ["A31_202", "A31_102", "A31_205", "A31_105"] },
        Flood("A31 of 2012", ["A31_001"]),
        new("A31, duration and collapsing houses", new Field(
            HazardRole.OtherSubject,
            "A31_301", "A31_305", "A31_401", "A31_405", "A31a_301", "A31a_305", "A31a_401", "A31a_405", "A31b_301", "A31b_401")),
        Depths("A40", "A40_003", new(
            "an official tsunami map is the envelope of several tsunamis, and not one. It is a worst case.",
            "津波浸水想定は複数の津波を重ね合わせたもので、1 回の津波ではありません。最悪の場合とお考えください。")),
        Depths("A49", "A49_003", Envelope),
        Depths("A51", "A51_005", null),
        new(
            "A33",
            new(HazardRole.Value, "A33_002"),
            new(HazardRole.Name, "A33_005"),
            new(HazardRole.ZoneKey, "A33_004"),
            new(HazardRole.ZoneKey, "A33_001"),
            new(HazardRole.ZoneKey, "A33_003"))
        {
            Caveat = new(
                "warning zones are drawn only near homes, so remote roads look safer than they are.",
                "土砂災害警戒区域は人家の周辺にだけ指定されるため、山間の道路は実際より安全に見えます。"),
        },
        new("J-SHIS, probabilistic map", new Field(HazardRole.Probabilistic,
        [
            "T30_I45_PS", "T30_I50_PS", "T30_I55_PS", "T30_I60_PS",
            .. new[] { "T30_P03", "T30_P06", "T50_P02", "T50_P05", "T50_P10", "T50_P39" }
                .SelectMany(chance => new[] { $"{chance}_SI", $"{chance}_BV", $"{chance}_SV" }),
        ])),
        new("J-SHIS, conditional probabilities", new Field(HazardRole.Value, "AVE_SI") { Unit = Unit.JmaIntensity }),
        new("J-SHIS, scenario map", new Field(HazardRole.Value, "SI") { Unit = Unit.JmaIntensity }) { Marks = ["CODE", "SI"] },
        OpenQuake,
        Fema(new(HazardRole.Outside, "SFHA_TF") { Codes = [("F", "outside"), ("false", "outside")] }),
        Fema(new(HazardRole.Outside, "FLD_ZONE")
        {
            Codes = [.. new[] { "X", "X500", "B", "C", "D", "OPEN WATER", "AREA NOT INCLUDED" }.Select(zone => (zone, "outside"))],
        }));

    /// <summary>What is known of a field that holds values, or null.</summary>
    /// <param name="name">The field.</param>
    /// <param name="has">Whether its file has a field.</param>
    public static Field? ValueField(string name, Func<string, bool> has) => Catalog.Products
        .Where(product => product.Fits(has)).SelectMany(product => product.Fields)
        .FirstOrDefault(field => field.Role == HazardRole.Value && field.Names.Contains(name, StringComparer.OrdinalIgnoreCase));

    /// <summary>Why a map cannot stand for one disaster, or null if it can.</summary>
    /// <param name="has">Whether the map has a field.</param>
    public static Phrase? Objection(Func<string, bool> has) => Catalog.NamesFor(HazardRole.Probabilistic).FirstOrDefault(has) is { } field
        ? new(
            $"it is a probabilistic map ({field}), which sums all earthquakes over many years and is not one event. "
                + "Use the map of one earthquake: J-SHIS has them as scenario maps and as conditional probabilities.",
            $"確率論的地震動予測地図（{field}）は長期間のすべての地震を合わせたもので、1 回の地震ではありません。"
                + "J-SHIS の想定地震地図か条件付超過確率地図を使ってください。")
        : null;

    private static Product<HazardRole> Flood(string name, string[] rankFields) => new(
        name,
        new(HazardRole.Value, rankFields) { Unit = Unit.Metre, Codes = FloodRanks },
        new(HazardRole.Name, "A31_202", "A31a_202", "A31_102", "A31a_102"))
    { Caveat = Envelope };

    private static Product<HazardRole> Depths(string name, string field, Phrase? caveat) =>
        new(name, new Field(HazardRole.Value, field) { Unit = Unit.Metre }) { Caveat = caveat };

    // Its field DEPTH is filled only in zones of shallow flooding, and so is no value of the hazard.
    private static Product<HazardRole> Fema(Field outside) => new("FEMA flood zones", outside, new(HazardRole.Name, "FLD_ZONE"))
    {
        Caveat = new(
            "FEMA's special flood hazard areas are the envelope of the floods with a chance of 1 % a year, and not one flood.",
            "FEMA の特別洪水危険区域は年超過確率 1 % の洪水を重ね合わせたもので、1 回の水害ではありません。"),
    };
}
