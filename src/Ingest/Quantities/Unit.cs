using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Quantities;

/// <summary>What a unit measures. Only units of one dimension convert into each other.</summary>
internal enum Dimension
{
    Length,
    Speed,
    Time,
    Acceleration,
    Money,
    JmaIntensity,
}

/// <summary>A unit of measure.</summary>
/// <param name="Symbol">As messages write it.</param>
/// <param name="Dimension">What it measures.</param>
/// <param name="Size">In millimetres, metres an hour, seconds, gal or yen.</param>
internal sealed record Unit(string Symbol, Dimension Dimension, double Size)
{
    public static Unit Metre { get; } = new("m", Dimension.Length, 1000);

    public static Unit Kilometre { get; } = new("km", Dimension.Length, 1_000_000);

    public static Unit Foot { get; } = new("ft", Dimension.Length, 304.8);

    public static Unit Mile { get; } = new("mi", Dimension.Length, 1_609_344);

    public static Unit KmPerHour { get; } = new("km/h", Dimension.Speed, 1000);

    public static Unit MilePerHour { get; } = new("mph", Dimension.Speed, 1609.344);

    public static Unit CmPerSecond { get; } = new("cm/s", Dimension.Speed, 36);

    public static Unit Second { get; } = new("s", Dimension.Time, 1);

    public static Unit Minute { get; } = new("min", Dimension.Time, 60);

    public static Unit Hour { get; } = new("h", Dimension.Time, 3600);

    public static Unit Day { get; } = new("days", Dimension.Time, 86_400);

    public static Unit Gravity { get; } = new("g", Dimension.Acceleration, 980.665);

    public static Unit Yen { get; } = new("yen", Dimension.Money, 1);

    public static Unit JmaIntensity { get; } = new("JMA", Dimension.JmaIntensity, 1);

    // Each spelling is a Key.
    private static readonly (Unit Unit, string Spellings)[] Table =
    [
        (new("mm", Dimension.Length, 1), "mm millimetre millimetres millimeter millimeters ミリ ミリメートル"),
        (new("cm", Dimension.Length, 10), "cm centimetre centimetres centimeter centimeters センチ センチメートル"),
        (new("dm", Dimension.Length, 100), "dm decimetre decimetres decimeter decimeters"),
        (Metre, "m metre metres meter meters メートル"),
        (Kilometre, "km kilometre kilometres kilometer kilometers キロ キロメートル"),
        (new("in", Dimension.Length, 25.4), "in inch inches インチ"),
        (Foot, "ft foot feet ftus usft ussurveyfoot footus フィート"),
        (new("yd", Dimension.Length, 914.4), "yd yard yards"),
        (Mile, "mi mile miles マイル"),
        (KmPerHour, "km/h kmh kph kmph km/hr km/hour kmhr km/時 キロ/時 キロ km"),
        (MilePerHour, "mph mi/h mile/h miles/h miles/hour"),
        (new("knots", Dimension.Speed, 1852), "knots knot kn kt ノット"),
        (new("m/s", Dimension.Speed, 3600), "m/s m/sec m/秒 mps ms ms1 meters/second metres/second"),
        (new("m/min", Dimension.Speed, 60), "m/min m/分"),
        (new("ft/s", Dimension.Speed, 1097.28), "ft/s fps"),
        (CmPerSecond, "cm/s cm/sec cms kine カイン"),
        (Second, "s sec secs second seconds 秒"),
        (Minute, "min mins minute minutes 分 分間 m"),
        (Hour, "h hr hrs hour hours 時間"),
        (Day, "d day days 日 日間"),
        (new("weeks", Dimension.Time, 604_800), "week weeks 週 週間"),
        (Gravity, "g"),
        (new("%g", Dimension.Acceleration, 9.80665), "%g pctg"),
        (new("gal", Dimension.Acceleration, 1), "gal cm/s2 cm/s/s cm/sec2 cms2 ガル"),
        (new("m/s²", Dimension.Acceleration, 100), "m/s2 m/s/s m/sec2 ms2"),
        (Yen, "yen jpy 円"),
        (new("千円", Dimension.Money, 1e3), "千円 千 thousandyen 1000yen 1000円 1,000円"),
        (new("万円", Dimension.Money, 1e4), "万円 万"),
        (new("百万円", Dimension.Money, 1e6), "百万円 百万 100万円 millionyen millionjpy"),
        (new("千万円", Dimension.Money, 1e7), "千万円 千万"),
        (new("億円", Dimension.Money, 1e8), "億円 億"),
        (new("十億円", Dimension.Money, 1e9), "十億円 10億円 billionyen billionjpy"),
        (new("兆円", Dimension.Money, 1e12), "兆円 兆"),
    ];

    private static readonly ILookup<string, Unit> BySpelling = Table
        .SelectMany(row => row.Spellings.Split(' '), (row, spelling) => (row.Unit, Spelling: spelling))
        .ToLookup(entry => entry.Spelling, entry => entry.Unit);

    /// <summary>Every spelling, in lower case and without spaces.</summary>
    public static IEnumerable<string> Spellings => BySpelling.Select(units => units.Key);

    /// <summary>The unit of that name, or null.</summary>
    /// <param name="name">In any case and width.</param>
    /// <param name="expected">Settles a name that two units share, as m does for metres and minutes.</param>
    public static Unit? Named(string name, Dimension? expected = null)
    {
        var units = BySpelling[Key(name)];
        return units.FirstOrDefault(unit => unit.Dimension == expected) ?? units.FirstOrDefault() ?? SpeedOf(Key(name));
    }

    /// <summary>A value in this unit, in another of the same dimension.</summary>
    public double Convert(double value, Unit wanted)
    {
        if (wanted == this)
            return value;

        // The nearest decimal of 15 digits is what was meant, and meets a threshold that the last bit might miss.
        var converted = value * Size / wanted.Size;
        return Math.Abs(converted) is > 1e-9 and < 1e15 ? (double)(decimal)converted : converted;
    }

    public override string ToString() => Symbol;

    /// <summary>Text without differences of width, with the one-letter signs of units spelt out.</summary>
    public static string Fold(string text) => TextFolding.Fold(text)
        .Replace("㎝", "cm", StringComparison.Ordinal).Replace("㎜", "mm", StringComparison.Ordinal)
        .Replace("㍍", "m", StringComparison.Ordinal).Replace('²', '2').Replace("^", "", StringComparison.Ordinal);

    // Any length over any time, such as mi/hr, kilometres per hour or マイル/時.
    private static Unit? SpeedOf(string key)
    {
        if (key.Replace("毎", "/", StringComparison.Ordinal).Split('/') is not [var above, var below])
            return null;
        var length = BySpelling[above].FirstOrDefault(unit => unit.Dimension == Dimension.Length);

        // Below a length, m is a metre: cm/m is a slope.
        var time = below == "時" ? Hour : BySpelling[below].FirstOrDefault();
        return length is not null && time?.Dimension == Dimension.Time
            ? new($"{length}/{time}", Dimension.Speed, length.Size / Metre.Size * Hour.Size / time.Size)
            : null;
    }

    private static string Key(string name) => TextFolding.Key(Fold(name)).Replace("per", "/", StringComparison.Ordinal).TrimEnd('.');
}
