using RoadRel.Ingest.Text;
using RoadRel.Studies.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>A curve for the roads of one class and structure, or of any where that is null.</summary>
internal sealed record FragilityRule(string? Class, Structure? Structure, Curve Curve);

/// <summary>How a hazard closes each kind of road.</summary>
/// <param name="Name">That of the rule or of its file.</param>
/// <param name="Rules">The most specific that fits a road holds. A road that none fits stays open.</param>
/// <param name="Words">What it assumes, for the report.</param>
internal sealed record Fragility(string Name, IReadOnlyList<FragilityRule> Rules, Phrase Words)
{
    public const string Flood = "flood", Landslide = "landslide", Intensity = "intensity";
    public const double FloodMetres = 0.3;

    public static IReadOnlyList<string> Names { get; } = [Flood, Landslide, Intensity];

    /// <summary>Closures per km from the lower end of each JMA class: 4, 5 lower, 5 upper, 6 lower, and 6 upper with 7.</summary>
    public static IReadOnlyList<(double From, double Rate)> IntensityRates { get; } =
        [(3.5, 0.0008), (4.5, 0.007), (5, 0.009), (5.5, 0.02), (6, 0.06)];

    /// <summary>That of a hazard without one: whatever lies in it closes.</summary>
    public static Fragility None { get; } = new("", [new(null, null, Curve.Constant(1))], new(
        "It closes every road that it covers, bridges and tunnels too.", "範囲内の道路は、橋やトンネルも含めて通れなくなるものとします。"));

    /// <summary>Whether it closes roads by a value, and not just by their lying in the hazard.</summary>
    public bool NeedsValues => Name is not ("" or Landslide);

    public static Fragility Named(string name) => name switch
    {
        Flood => new(name, [new(null, Structure.Bridge, Curve.Never), new(null, null, Curve.Steps(isRate: false, (FloodMetres, 1)))], new(
            "A road closes under 0.3 m of water or more (Pregnolato and others, 2017). Bridges stay open, but for low-water bridges. "
                + "A tunnel closes if a portal is under water.",
            "浸水深 0.3 m 以上で道路は通れなくなるものとします（Pregnolato ほか, 2017）。橋は通れます（沈下橋を除く）。トンネルは坑口が浸水すると通れなくなります。")),
        Landslide => new(name, [new(null, Structure.Tunnel, Curve.Never), new(null, null, Curve.Constant(1))], new(
            "It closes roads and bridges, but not tunnels.", "道路と橋は通れなくなり、トンネルは通れるものとします。")),
        _ => new(name, [new(null, null, Curve.Steps(isRate: true, IntensityRates))], new(
            "Closures fall along the roads at a rate that rises with JMA intensity, from 0.0008 a km at 4 to 0.06 from 6 upper. "
                + "These rates rest on only 28 closures of trunk roads in one earthquake (Kumamoto, 2026), "
                + "and may be off by a factor of two or more.",
            "震度に応じた 1 km あたりの通行止め発生率（震度 4 で 0.0008、6 強以上で 0.06）を使います。"
                + "この率は 1 つの地震（2026 年熊本）の幹線道路の通行止め 28 件だけに基づき、2 倍以上の誤差がありえます。")),
    };

    /// <summary>Null if no rule fits.</summary>
    public Curve? For(RoadFacts road) => Rules
        .Where(rule => (rule.Class is null || IsOfClass(road, rule.Class)) && (rule.Structure ?? road.Structure) == road.Structure)
        .MinBy(rule => (rule.Structure is null, rule.Class is null))?.Curve;

    public static bool IsOfClass(RoadFacts road, string name) => ClassKey(road.Class) == ClassKey(name);

    /// <summary>What the spellings of a class have in common.</summary>
    public static string ClassKey(string name) => Ids.Key(name).ToUpperInvariant();
}
