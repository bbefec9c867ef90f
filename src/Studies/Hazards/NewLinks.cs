using RoadRel.Studies.Roads;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>Lays a study's hazards on links that were appended to its network. Only those links are laid on.</summary>
internal sealed class NewLinks
{
    private readonly StudyHazard before;
    private readonly LaidHazards laid;
    private readonly RoadNetwork network;
    private readonly int firstLink;

    // The new links alone, numbered from 0.
    private readonly Alignment roads;
    private readonly SeenShapes seen = new();
    private readonly double?[] values;
    private readonly List<Phrase> warnings;

    public NewLinks(StudyHazard before, RoadNetwork network, IReadOnlyList<RoadFacts> facts)
    {
        this.before = before;
        this.network = network;
        laid = before.Laid!;
        firstLink = laid.Links.Km.Count;
        roads = Alignment.Of(new(network.Junctions, [.. network.Links.Skip(firstLink)]), facts);
        values = [.. before.Values, .. new double?[facts.Count]];
        warnings = [.. before.Warnings];
    }

    public StudyHazard Lay(double[] ordinary)
    {
        var maps = laid.Hazards.Select(Extended).ToList();
        List<Exposure> added = [.. laid.Hazards.Zip(maps, (hazard, map) => hazard with
        {
            Map = map with { Patches = [] },
            Contacts = new Contacts(roads, hazard.Rule, map).All,
        })];
        maps.ForEach(map => LaidHazards.NoteValues(map, values, firstLink));
        var rules = laid.Hazards.Select(hazard => hazard.Rule);
        warnings.AddRange(HazardNotes.OfExtents(roads, [.. rules.Zip(maps)], laid.Events, warnsIfMissed: true).Take(1));
        Stretches.Number(roads, added, laid.Events);
        var fields = FieldSites.Add(laid.Fields, roads, added);

        var stretches = new Dictionary<int, int>();
        var changed = laid with
        {
            Links = new(network, [.. laid.Links.Km, .. roads.Shapes.Km]),
            Hazards = [.. laid.Hazards.Zip(added, (old, own) => Joined(old, own, stretches))],
            Fields = fields,
        };
        return changed.Describe(ordinary, before, link => link >= firstLink) with { Values = values, Warnings = [.. warnings.Distinct()] };
    }

    // A zone that lies on old links too keeps its stretch and its site. All else is numbered after what there was.
    private Exposure Joined(Exposure old, Exposure added, Dictionary<int, int> stretches)
    {
        if (added.Contacts.Length == 0)
            return old;
        var zones = (old.Rule.HasZones ? old.Contacts : []).DistinctBy(contact => contact.Unit).ToDictionary(contact => contact.Unit);
        var firstSection = old.Rule.HasZones ? 0 : old.Contacts.Select(contact => contact.Unit + 1).DefaultIfEmpty().Max();
        List<Contact> contacts = [.. old.Contacts];
        foreach (var own in added.Contacts)
        {
            var contact = own with { Span = own.Span with { Link = firstLink + own.Span.Link }, Unit = firstSection + own.Unit };
            if (zones.TryGetValue(contact.Unit, out var known))
            {
                contacts.Add(contact with { Stretch = known.Stretch, Site = known.Site });
                continue;
            }

            stretches.TryAdd(own.Stretch, before.Stretches.Count + stretches.Count);
            contacts.Add(contact with { Stretch = stretches[own.Stretch] });
        }

        return added with { Contacts = [.. contacts] };
    }

    // The hazard's old spots and then the new ones, with the patches of the new links alone.
    private Footprint Extended(Exposure hazard)
    {
        if (hazard.Files.Count == 0)
        {
            warnings.Add(new(
                $"New roads have no value in {hazard.Map.Name}, and were taken to lie outside that hazard. They are not known to be safe.",
                $"新設の道路には {hazard.Map.Name} の値がないため、ハザードの範囲外としました。安全とは限りません。"));
        }

        var patches = new List<Patch>();
        var all = hazard.Map.Values.Select(old => old.ToList()).ToList();
        var zones = hazard.Map.Zones?.ToList();
        var spotOfZone = zones?.Index().ToDictionary(zone => zone.Item.Number, zone => zone.Index);
        var variant = 0;
        foreach (var file in hazard.Files.Where(_ => roads.Network.HasCoordinates))
        {
            var map = file.LayAgain(roads, seen);
            var spots = new int[map.Values[0].Length];
            for (var spot = 0; spot < spots.Length; spot++)
            {
                if (spotOfZone?.TryGetValue(map.Zones![spot].Number, out spots[spot]) == true)
                    continue;
                spots[spot] = all[0].Count;
                zones?.Add(map.Zones![spot]);
                for (var each = 0; each < all.Count; each++)
                    all[each].Add(each >= variant && each < variant + map.Values.Count ? map.Values[each - variant][spot] : double.NaN);
            }

            patches.AddRange(map.Patches.Select(patch => patch with { Spot = spots[patch.Spot] }));
            variant += map.Values.Count;
        }

        return hazard.Map with { Patches = patches, Values = all.ConvertAll(each => each.ToArray()), Zones = zones };
    }
}
