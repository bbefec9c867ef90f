using RoadRel.Studies.Roads;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Hazards;

/// <summary>Decides on which of a hazard's patches it can close a road, given the road's class and structure there.</summary>
internal sealed class Contacts
{
    // Parts of one slope touch or overlap. Farther apart, they are different places that were given one number.
    private const double OneSlopeMetres = 500;

    private readonly Alignment roads;
    private readonly ClosureRule rule;
    private readonly Footprint map;
    private readonly double[] worst;
    private readonly int[]? zoneOf;
    private readonly Dictionary<RoadFacts, Curve[]> curves = new(ReferenceEqualityComparer.Instance);
    private readonly List<Contact> found = [];

    public Contacts(Alignment roads, ClosureRule rule, Footprint map)
    {
        this.roads = roads;
        this.rule = rule;
        this.map = map;
        worst = map.Worst();
        zoneOf = rule.HasZones ? ZoneNumbers(map.Zones!) : null;

        // An attribute says of each road itself what lies on it.
        var crossings = rule.IsWater && rule.Source.Path is not null ? new WaterCrossings(roads, rule, map.Patches) : null;
        foreach (var (number, patch) in map.Patches.Index())
        {
            var before = found.Count;
            if (crossings?.IsAbutment(number) == true)
            {
                AbutmentKm += CanClose(patch, rule.CurveOf(FactsOf(patch))) ? patch.Span.Km : 0;
            }
            else if (crossings?.AtPortals(patch) is { } portals)
            {
                portals.ForEach(span => Add(patch with { Span = span }));
            }
            else
            {
                Add(patch);
            }

            if (found.Count == before && !SparesStructures && FactsOf(patch).Structure != Structure.Road)
                SparesStructures = CanClose(patch, rule.CurveOf(FactsOf(patch) with { Structure = Structure.Road }));
        }

        All = Exposure.InOrder(found);
    }

    public Contact[] All { get; }

    /// <summary>Whether it would have closed a bridge or a tunnel, had that been ordinary road.</summary>
    public bool SparesStructures { get; }

    /// <summary>The road that was left open because it only leads onto a bridge, within the river's own cell or outline.</summary>
    public double AbutmentKm { get; }

    /// <summary>The features that it closes only because it is not known where on them a bridge or tunnel lies.</summary>
    public HashSet<int> PartlyStructures { get; } = [];

    /// <summary>For each shape, the first of those that are one zone with it. Further shapes change no earlier number.</summary>
    public static int[] ZoneNumbers(IReadOnlyList<Zone> zones)
    {
        var numbers = new int[zones.Count];
        var groups = new Dictionary<string, List<int>>();
        foreach (var (spot, zone) in zones.Index())
        {
            numbers[spot] = spot;
            if (zone.Group is null)
                continue;
            groups.TryAdd(zone.Group, []);
            var near = zone.Bounds.With(new LocalPlane(zone.Centre).Around(OneSlopeMetres));
            var earlier = groups[zone.Group].FindIndex(other => zones[other].Bounds.Meets(near));
            if (earlier >= 0)
                numbers[spot] = numbers[groups[zone.Group][earlier]];
            groups[zone.Group].Add(spot);
        }

        return numbers;
    }

    private RoadFacts FactsOf(Patch patch) => roads.Roadways[patch.Roadway].Facts;

    private bool CanClose(Patch patch, Curve curve) => rule.CanClose(curve, map, worst, patch.Spot);

    private void Add(Patch patch)
    {
        var roadway = roads.Roadways[patch.Roadway];
        var choices = CurvesOf(roadway.Facts);
        foreach (var curve in choices)
        {
            if (CanClose(patch, curve))
                found.Add(new(patch.Span, patch.Spot, curve, zoneOf?[patch.Spot] ?? roadway.Section));
        }

        var isTunnelInWater = rule.IsWater && roadway.Facts.Structure == Structure.Tunnel;
        if (choices is [var asStructure, var asRoad] && CanClose(patch, asRoad) && (isTunnelInWater || !CanClose(patch, asStructure)))
            PartlyStructures.Add(roadway.Feature);
    }

    // A low-water bridge is built to go under. Where a line is a structure only in part, the worse of the two curves holds all along.
    private Curve[] CurvesOf(RoadFacts road)
    {
        if (curves.TryGetValue(road, out var known))
            return known;
        Curve Plain() => rule.CurveOf(road with { Structure = Structure.Road });
        return curves[road] = road.IsLowWater && rule.IsWater ? [Plain()]
            : road.IsStructureInPart && road.Structure != Structure.Road ? [rule.CurveOf(road), Plain()]
            : [rule.CurveOf(road)];
    }
}
