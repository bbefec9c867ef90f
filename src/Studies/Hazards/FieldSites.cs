using RoadRel.Topology.Failures;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>Gives random hazards their sites: the centre of each zone, or the middle of each section. Events share them.</summary>
internal static class FieldSites
{
    /// <summary>The fields with the sites added that these hazards need. Their contacts are changed in place.</summary>
    public static List<SpatialField> Add(IReadOnlyList<SpatialField> fields, Alignment roads, IReadOnlyList<Exposure> hazards)
    {
        var sections = new Lazy<ILookup<int, LinkSpan>>(
            () => roads.Spans.ToLookup(span => roads.Roadways[span.Roadway].Section, span => span.OnLink));
        return [.. fields.Select((field, number) =>
        {
            List<LonLat> sites = [.. field.Sites];
            var siteOf = new Dictionary<(int Section, LonLat Centre), int>();
            foreach (var hazard in hazards.Where(hazard => hazard.Rule.Source.IsRandom && hazard.Field == number))
            {
                foreach (ref var contact in hazard.Contacts.AsSpan())
                {
                    var zone = hazard.Rule.HasZones ? hazard.Map.Zones![contact.Unit] : null;
                    var key = (zone is null ? contact.Unit : -1, zone?.Centre ?? default);
                    if (siteOf.TryAdd(key, sites.Count))
                        sites.Add(zone?.Centre ?? roads.Shapes.Middle(sections.Value[contact.Unit]) ?? Anywhere(field));
                    contact = contact with { Site = siteOf[key] };
                }
            }

            return field with { Sites = sites };
        })];
    }

    // A position matters only to a field that varies with distance.
    private static LonLat Anywhere(SpatialField field) => field.RangeKm > 0 && field.SigmaWithin > 0
        ? throw new InputException(
            "A field with --range-km needs the roads' positions. Give --nodes.", "--range-km には道路の位置が必要です。--nodes を指定してください。")
        : default;
}
