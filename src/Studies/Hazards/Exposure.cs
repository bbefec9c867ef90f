using RoadRel.Ingest.Grids;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Hazards;

/// <summary>One hazard on the roads with its fragility: where it can close them, and the threats of each of its events.</summary>
internal sealed class Exposure
{
    // Beyond this many sigmas nothing happens.
    private const double Sigmas = 8;

    private readonly Alignment roads;
    private readonly Fragility fragility;
    private readonly Dictionary<RoadFacts, Curve> curves = new(ReferenceEqualityComparer.Instance);
    private readonly double factor;
    private readonly bool isAdditive;
    private readonly List<Group> groups = [];

    public Exposure(Alignment roads, HazardSource source, Footprint map, Fragility fragility)
    {
        (this.roads, this.fragility, Source, Map, factor) = (roads, fragility, source, map, source.Probability ?? 1);
        isAdditive = map.Measure == HazardMeasure.JmaIntensity || fragility.Name == Fragility.Intensity;
        Worst = new double[map.Values[0].Length];
        Array.Fill(Worst, double.NaN);
        foreach (var values in map.Values)
        {
            for (var spot = 0; spot < values.Length; spot++)
                Worst[spot] = double.MaxNumber(Worst[spot], values[spot]);
        }

        var farthest = Sigmas * (source.SigmaBetween + source.SigmaWithin);
        bool CanClose(Curve curve, int spot) => map.Values.Count == 1 || !curve.EverFalls
            ? Level(curve, Worst[spot], farthest) > 0
            : map.Values.Any(values => Level(curve, values[spot], 0) > 0);
        Exposed = factor > 0 ? [.. map.Patches.Where(patch => CanClose(CurveOf(patch), patch.Spot))] : [];
    }

    public HazardSource Source { get; }

    public Footprint Map { get; }

    /// <summary>The greatest value that any event has in each spot.</summary>
    public double[] Worst { get; }

    /// <summary>The patches on which the chance or rate of closure is above 0.</summary>
    public List<Patch> Exposed { get; }

    /// <summary>Whether whatever lies deep enough in it surely closes. Its polygons are then only the classes of one flood.</summary>
    public bool IsFlood => fragility.Name == Fragility.Flood || (fragility.NeedsValues && Map.Measure != HazardMeasure.JmaIntensity
        && (Map.Measure == HazardMeasure.Depth || fragility.Rules.All(rule => rule.Curve.IsThreshold)));

    /// <summary>Whether each polygon is ranked, and bought, as a whole.</summary>
    public bool HasZones =>
        Map.Zones is not null && !(IsFlood && factor == 1 && !Source.IsRandom && fragility.Rules.All(rule => rule.Curve.IsThreshold));

    /// <summary>Whether some chance is one for each section, and so depends on what a feature is.</summary>
    public bool RestsOnSections => Map.Zones is null && Exposed.Exists(
        patch => CurveOf(patch) is { IsRate: false } curve && (!curve.IsThreshold || factor < 1 || Source.IsRandom));

    public Phrase Words => fragility.Words;

    /// <summary>The chance that a value closes an ordinary road, or a kilometre of it.</summary>
    public double ChanceAt(double value) => fragility.Rules.Where(rule => (rule.Structure ?? Structure.Road) == Structure.Road)
        .DefaultIfEmpty(fragility.Rules[0])
        .Max(rule => Level(rule.Curve, value, 0) is var level && rule.Curve.IsRate ? 1 - Math.Exp(-factor * level) : factor * level);

    /// <summary>Groups the exposed patches into causes of closure, each with a draw of its own.</summary>
    /// <param name="stretches">The number of each exposed patch's stretch.</param>
    /// <param name="field">The number of the spatial field, if the hazard is random.</param>
    /// <param name="sites">That field's sites, which are added to.</param>
    public void Arrange(int[] stretches, int field, List<LonLat> sites)
    {
        var siteOf = new Dictionary<int, int>();
        int Site(Patch patch)
        {
            var key = HasZones ? patch.Spot : roads.SectionOf(patch.Span);
            if (siteOf.TryAdd(key, sites.Count))
                sites.Add((HasZones ? Map.Zones![key].Centre : roads.MiddleOf(key)) ?? Anywhere());
            return siteOf[key];
        }

        // The roads of a zone share one draw for its chance. Rates, and all else, fall on each link by itself.
        int LinkOf(Patch patch) => HasZones && !CurveOf(patch).IsRate ? -1 : patch.Span.Link;
        var causes = Exposed.Zip(stretches).GroupBy(
            each => (Stretch: each.Second, Site: Source.IsRandom ? Site(each.First) : -1, Link: LinkOf(each.First)), each => each.First);
        foreach (var cause in causes)
        {
            var links = cause.GroupBy(patch => patch.Span.Link).Select(link => (link.Key, Terms(link)));
            groups.Add(new(cause.Key.Stretch, field, cause.Key.Site, cause.Key.Link < 0, [.. links]));
        }
    }

    public IEnumerable<Threat> Threats(int eventIndex)
    {
        var values = Map.Values[eventIndex];
        foreach (var group in groups)
        {
            double Chance(int position, double shift) => ChanceOf(group.Links[position].Terms, group.IsZone, values, shift);
            var threat = new Threat(
                [.. group.Links.Select(link => link.Link)], [.. group.Links.Select((_, position) => Chance(position, 0))], group.Stretch);
            if (group.Site >= 0 || threat.Chances.Any(chance => chance > 0))
                yield return group.Site < 0 ? threat : threat with { Shaking = new(group.Field, group.Site, Chance) };
        }
    }

    // A position matters only to a field that varies with distance.
    private LonLat Anywhere() => Source.RangeKm > 0 && Source.SigmaWithin > 0
        ? throw new InputException(
            "A field with --range-km needs the roads' positions. Give --nodes.", "--range-km には道路の位置が必要です。--nodes を指定してください。")
        : default;

    private Term[] Terms(IEnumerable<Patch> patches) => [.. patches
        .GroupBy(patch => (patch.Spot, Curve: CurveOf(patch), SectionKm: roads.SectionKmOf(patch.Span)))
        .Select(same => new Term(same.Key.Spot, same.Key.Curve, same.Sum(patch => patch.Span.Km), same.Key.SectionKm))];

    private double ChanceOf(Term[] terms, bool isZone, double[] values, double shift)
    {
        if (isZone)
            return factor * terms.Max(term => Level(term.Curve, values[term.Spot], shift));

        // A section of length L with the chance p has the rate −ln(1 − p) / L, so that cutting it changes nothing.
        var open = 1.0;
        foreach (var (spot, curve, km, sectionKm) in terms)
        {
            var level = factor * Level(curve, values[spot], shift);
            open *= curve.IsRate ? Math.Exp(-level * km) : level == 1 ? 0 : Math.Pow(1 - level, sectionKm > 0 ? km / sectionKm : 1);
        }

        return 1 - open;
    }

    // Without a need for values, a polygon acts wherever it lies, and a grid wherever its value is above 0.
    private double Level(Curve curve, double value, double shift) =>
        !fragility.NeedsValues ? Map.Zones is not null || value > 0 ? curve.At(value) : 0
        : double.IsNaN(value) ? 0
        : curve.At(shift == 0 ? value : isAdditive ? value + shift : value * Math.Exp(shift));

    private Curve CurveOf(Patch patch) => roads.Features[patch.Span.Feature] is var road && curves.TryGetValue(road, out var curve)
        ? curve
        : curves[road] = fragility.For(road) ?? Curve.Never;

    private readonly record struct Term(int Spot, Curve Curve, double Km, double SectionKm);

    private sealed record Group(int Stretch, int Field, int Site, bool IsZone, (int Link, Term[] Terms)[] Links);
}
