using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;

namespace RoadRel.Studies.Hazards;

/// <summary>
/// Collects what is ranked and bought as a whole: each zone, each connected flooded stretch, and under shaking each link.
/// </summary>
internal sealed class Stretches(Alignment roads)
{
    // A bridge, or a dry spot shorter than this, does not end a flooded stretch.
    private const double DryKm = 0.1;

    private readonly Dictionary<string, int> uses = [];

    public List<Stretch> All { get; } = [];

    public List<StretchLabel> Labels { get; } = [];

    /// <summary>Adds those of a hazard, and returns the number of each exposed patch's.</summary>
    public int[] Add(Exposure hazard)
    {
        var patches = hazard.Exposed;
        var keys = hazard.HasZones ? patches.ConvertAll(patch => patch.Spot) : hazard.IsFlood
            ? Connected(patches) : patches.ConvertAll(patch => patch.Span.Link);
        var numbers = new int[patches.Count];
        foreach (var members in Enumerable.Range(0, patches.Count).GroupBy(patch => keys[patch]))
        {
            foreach (var member in members)
                numbers[member] = All.Count;
            var (own, zone) = (members.Select(member => patches[member]).ToList(), hazard.HasZones ? hazard.Map.Zones![members.Key] : null);
            var links = own.GroupBy(patch => patch.Span.Link, patch => patch.Span).ToList();
            All.Add(new([.. links.Select(link => link.Key)], [.. links.Select(Covered)]));

            var id = zone?.Id ?? roads.Network.Links[links[0].Key].Id;
            var worst = own.Select(patch => hazard.Worst[patch.Spot]).Aggregate(double.MaxNumber);
            Labels.Add(new(
                (uses[id] = uses.GetValueOrDefault(id) + 1) == 1 ? id : FormattableString.Invariant($"{id}/{uses[id]}"), zone?.Name ?? "",
                double.IsNaN(worst) ? null : HazardValues.Shown(worst),
                Alignment.Lines(own.Select(patch => patch.Span)) is { IsEmpty: false } lines ? lines : null)
            { Hazard = hazard.Map.Name });
        }

        return numbers;
    }

    /// <summary>The kilometres of one link that lie in any of these spans.</summary>
    public static double Covered(IEnumerable<Span> spans)
    {
        var (km, reached) = (0.0, 0.0);
        foreach (var span in spans.OrderBy(span => span.StartKm))
            (km, reached) = (km + Math.Max(0, span.EndKm - Math.Max(reached, span.StartKm)), Math.Max(reached, span.EndKm));
        return km;
    }

    private List<int> Connected(List<Patch> patches)
    {
        var (junctions, spansOf) = (roads.Network.Junctions.Count, roads.Spans.ToLookup(span => span.Link));
        var sets = new DisjointSets(junctions + patches.Count);
        bool IsBridged(int link, double from, double to) => to - from <= DryKm || spansOf[link]
            .Where(span => roads.Features[span.Feature].Structure != Structure.Bridge)
            .Sum(span => Math.Max(0, Math.Min(to, span.EndKm) - Math.Max(from, span.StartKm))) <= DryKm;
        foreach (var members in Enumerable.Range(0, patches.Count).GroupBy(patch => patches[patch].Span.Link))
        {
            var (link, last, reached) = (roads.Network.Links[members.Key], roads.Network.Links[members.Key].From, 0.0);
            foreach (var member in members)
            {
                if (IsBridged(members.Key, reached, patches[member].Span.StartKm))
                    sets.Union(last, junctions + member);
                (last, reached) = (junctions + member, Math.Max(reached, patches[member].Span.EndKm));
            }

            if (IsBridged(members.Key, reached, spansOf[members.Key].Last().EndKm))
                sets.Union(last, link.To);
        }

        return [.. Enumerable.Range(junctions, patches.Count).Select(sets.Find)];
    }
}
