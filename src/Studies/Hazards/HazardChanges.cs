using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>The changes to a study's hazard that only cut its contacts. See <see cref="StudyHazard"/>.</summary>
internal static class HazardChanges
{
    public static StudyHazard Protect(StudyHazard hazard, List<LinkSpan> spans)
    {
        var guarded = spans.ToLookup(span => span.Link);
        var laid = Changed(hazard.Laid!, guarded.Contains, contact => Protected(contact, guarded[contact.Span.Link]));
        return laid.Describe(hazard.Disaster.Ordinary, hazard, guarded.Contains);
    }

    public static StudyHazard Split(StudyHazard hazard, RoadNetwork network, int link, double atKm, double[] ordinary)
    {
        var laid = hazard.Laid!;
        var second = laid.Links.Km.Count;
        List<double> km = [.. laid.Links.Km, laid.Links.Km[link] - atKm];
        km[link] = atKm;
        IEnumerable<Contact> Parts(Contact contact)
        {
            var span = contact.Span;
            var reachesSecond = span.ToKm > atKm + LinkSpan.SameKm;
            if (span.FromKm < atKm - LinkSpan.SameKm || !reachesSecond)
                yield return contact with { Span = span with { ToKm = Math.Max(span.FromKm, Math.Min(span.ToKm, atKm)) } };
            if (reachesSecond)
                yield return contact with { Span = new(second, Math.Max(0, span.FromKm - atKm), span.ToKm - atKm) };
        }

        laid = Changed(laid, each => each == link, Parts) with { Links = new(network, km) };
        var changed = laid.Describe(ordinary, hazard, each => each == link || each == second);
        return changed with { Values = [.. hazard.Values, hazard.Values[link]] };
    }

    private static LaidHazards Changed(LaidHazards laid, Func<int, bool> touches, Func<Contact, IEnumerable<Contact>> change)
    {
        Exposure ChangedHazard(Exposure hazard) => !hazard.Contacts.Any(contact => touches(contact.Span.Link)) ? hazard : hazard with
        {
            Contacts = Exposure.InOrder(hazard.Contacts.SelectMany(contact => touches(contact.Span.Link) ? change(contact) : [contact])),
        };
        return laid with { Hazards = [.. laid.Hazards.Select(ChangedHazard)] };
    }

    // The guarded spans are apart and in order.
    private static IEnumerable<Contact> Protected(Contact contact, IEnumerable<LinkSpan> guarded)
    {
        // A line that is drawn to the end of a road may stop a hair short of it.
        const double SlackKm = 1e-6;
        var rest = contact.Span;
        foreach (var guard in guarded)
        {
            if (guard.OverlapKm(rest) < (rest.Km > SlackKm ? SlackKm : -SlackKm))
                continue;
            if (guard.FromKm > rest.FromKm + SlackKm)
            {
                yield return contact with { Span = rest with { ToKm = guard.FromKm } };
                rest = rest with { FromKm = guard.FromKm };
            }

            if (guard.ToKm >= rest.ToKm - SlackKm)
            {
                yield return contact with { Span = rest, IsProtected = true };
                yield break;
            }

            yield return contact with { Span = rest with { ToKm = guard.ToKm }, IsProtected = true };
            rest = rest with { FromKm = guard.ToKm };
        }

        yield return contact with { Span = rest };
    }
}
