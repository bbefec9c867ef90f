using RoadRel.Studies.Roads;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>
/// Finds what is ranked and bought as a whole: each zone, each connected flooded stretch, and under shaking each link. A stretch belongs
/// to the road. All floods share theirs, and so does all shaking; a zone shares its with whatever lies there in other events.
/// </summary>
internal sealed class Stretches
{
    // A bridge, or a dry spot shorter than this, does not end a flooded stretch.
    private const double DryKm = 0.1;

    private readonly Alignment roads;
    private readonly IReadOnlyList<Exposure> hazards;

    // The junctions come first, then the links, and then the contacts, hazard by hazard.
    private readonly DisjointSets sets;
    private readonly int[] firstContact;

    private Stretches(Alignment roads, IReadOnlyList<Exposure> hazards)
    {
        this.roads = roads;
        this.hazards = hazards;
        firstContact = new int[hazards.Count + 1];
        firstContact[0] = roads.Network.Junctions.Count + roads.Network.Links.Count;
        foreach (var (index, hazard) in hazards.Index())
            firstContact[index + 1] = firstContact[index] + hazard.Contacts.Length;
        sets = new(firstContact[^1]);
    }

    /// <summary>Gives each contact the number of its stretch, in the order in which they first appear.</summary>
    /// <param name="roads">What the contacts lie on.</param>
    /// <param name="hazards">Their contacts are changed in place.</param>
    /// <param name="events">All of them, by which it is known which hazards never happen together.</param>
    public static void Number(Alignment roads, IReadOnlyList<Exposure> hazards, IReadOnlyList<Occasion> events)
    {
        var stretches = new Stretches(roads, hazards);
        for (var hazard = 0; hazard < hazards.Count; hazard++)
            stretches.JoinUnits(hazard);
        stretches.JoinFloods();
        if (events.Count > 1 && hazards.Any(hazard => hazard.Rule.HasZones))
            stretches.JoinAcrossEvents(events);

        var numbers = new Dictionary<int, int>();
        foreach (var (index, hazard) in hazards.Index())
        {
            for (var contact = 0; contact < hazard.Contacts.Length; contact++)
            {
                var set = stretches.sets.Find(stretches.firstContact[index] + contact);
                numbers.TryAdd(set, numbers.Count);
                hazard.Contacts[contact] = hazard.Contacts[contact] with { Stretch = numbers[set] };
            }
        }
    }

    // What shares a draw is one stretch.
    private void JoinUnits(int hazard)
    {
        var rule = hazards[hazard].Rule;
        var firstOfUnit = new Dictionary<int, int>();
        foreach (var (index, contact) in hazards[hazard].Contacts.Index())
        {
            var member = firstContact[hazard] + index;
            if ((rule.HasZones || rule.SharesDraw(contact.Curve)) && !firstOfUnit.TryAdd(contact.Unit, member))
                sets.Union(firstOfUnit[contact.Unit], member);
            if (!rule.HasZones && !rule.IsFlood)
                sets.Union(roads.Network.Junctions.Count + contact.Span.Link, member);
        }
    }

    private void JoinFloods()
    {
        foreach (var members in ByLink(rule => rule.IsFlood && !rule.HasZones))
        {
            var link = members[0].Span.Link;
            var bridges = roads.PartsOf(link, Structure.Bridge);
            bool IsBridged(double from, double to) =>
                to - from - bridges.Sum(bridge => Math.Max(0, bridge.OverlapKm(new(link, from, to)))) <= DryKm;
            var last = roads.Network.Links[link].From;
            var reached = 0.0;
            foreach (var member in members)
            {
                if (member.Span.FromKm <= reached || IsBridged(reached, member.Span.FromKm))
                    sets.Union(last, member.Number);
                last = member.Number;
                reached = Math.Max(reached, member.Span.ToKm);
            }

            if (IsBridged(reached, roads.Shapes.Km[link]))
                sets.Union(last, roads.Network.Links[link].To);
        }
    }

    private void JoinAcrossEvents(IReadOnlyList<Occasion> events)
    {
        var together = events.SelectMany(each => each.Hazards.SelectMany(_ => each.Hazards, (one, other) => (one.Hazard, other.Hazard)))
            .ToHashSet();
        foreach (var members in ByLink(_ => true))
        {
            foreach (var (position, zone) in members.Index().Where(member => hazards[member.Item.Hazard].Rule.HasZones))
            {
                // Two zones are looked at from the earlier one.
                for (var next = 0; next < members.Count && members[next].Span.FromKm <= zone.Span.ToKm; next++)
                {
                    var other = members[next];
                    if ((next > position || !hazards[other.Hazard].Rule.HasZones) && zone.Span.OverlapKm(other.Span) >= 0
                        && sets.Find(zone.Number) != sets.Find(other.Number) && !together.Contains((zone.Hazard, other.Hazard)))
                    {
                        sets.Union(zone.Number, other.Number);
                    }
                }
            }
        }
    }

    // The contacts of some hazards on each link that has any, in order along it. The list is used again for the next link.
    private IEnumerable<List<Member>> ByLink(Func<ClosureRule, bool> counts)
    {
        var chosen = Enumerable.Range(0, hazards.Count).Where(hazard => counts(hazards[hazard].Rule)).ToList();
        var next = new int[hazards.Count];
        var members = new List<Member>();
        for (var link = 0; link < roads.Network.Links.Count && chosen.Count > 0; link++)
        {
            members.Clear();
            foreach (var hazard in chosen)
            {
                var contacts = hazards[hazard].Contacts;
                for (; next[hazard] < contacts.Length && contacts[next[hazard]].Span.Link == link; next[hazard]++)
                    members.Add(new(firstContact[hazard] + next[hazard], hazard, contacts[next[hazard]].Span));
            }

            members.Sort((one, other) => (one.Span.FromKm, one.Number).CompareTo((other.Span.FromKm, other.Number)));
            if (members.Count > 0)
                yield return members;
        }
    }

    private readonly record struct Member(int Number, int Hazard, LinkSpan Span);
}
