using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>
/// Groups a hazard's contacts into causes of closure, each with a draw of its own, and gives their chances in any event. Cutting a link
/// in two changes no chance, and where contacts of one zone or section overlap only the worst counts. Safe for several threads.
/// </summary>
internal sealed class Causes
{
    private readonly ClosureRule rule;
    private readonly int field;
    private readonly List<Cause> causes = [];
    private readonly List<Term> terms = [];
    private readonly Dictionary<ulong, ulong> uses = [];

    // The terms of each target, which is one link of one cause; unused where chances are spread over sections.
    private readonly List<Range> targets = [];

    // The terms of each section whose chance is spread over its links.
    private readonly List<Range> sections = [];

    public Causes(Exposure hazard, RoadNetwork network)
    {
        rule = hazard.Rule;
        field = hazard.Field;
        if (!rule.HasZones && !rule.Source.IsRandom)
        {
            Spread(hazard.Contacts, network);
            return;
        }

        var groups = hazard.Contacts.GroupBy(
            contact => (contact.Unit, contact.Stretch, Link: rule.SharesDraw(contact.Curve) ? -1 : contact.Span.Link));
        foreach (var group in groups)
        {
            var links = group.GroupBy(contact => contact.Span.Link).ToList();
            var zone = rule.HasZones ? KeyOf(hazard.Map.Zones![group.Key.Unit].Id) : 0;
            var key = zone != 0 && group.Key.Link < 0 ? zone : SplitMix.Mix(zone + KeyOf(network.Links[links[0].Key].Id));
            var strikesFirst = links.Count > 1 && group.Any(contact => contact.Curve.IsRate);
            int[] numbers = [.. links.Select(link => link.Key)];
            causes.Add(new(numbers, targets.Count, group.Key.Stretch, group.First().Site, Unique(key), strikesFirst));
            foreach (var link in links)
            {
                var first = terms.Count;
                AddTerms([.. link.Where(contact => !contact.IsProtected)], _ => targets.Count);
                targets.Add(first..terms.Count);
            }
        }
    }

    /// <summary>A hash of a name that is the same on every machine (FNV-1a, mixed).</summary>
    public static ulong KeyOf(string name)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var letter in name)
            hash = (hash ^ letter) * 0x100000001B3;
        return SplitMix.Mix(hash);
    }

    /// <param name="values">The value in each spot.</param>
    /// <param name="hazardKey">Tells this hazard from the others of its event.</param>
    public IEnumerable<Threat> Threats(double[] values, ulong hazardKey)
    {
        var spread = sections.Count > 0 ? SpreadChances(values) : null;
        foreach (var cause in causes)
        {
            var chances = new double[cause.Links.Length];
            for (var position = 0; position < chances.Length; position++)
                chances[position] = spread?[cause.FirstTarget] ?? ChanceOf(targets[cause.FirstTarget + position], values, 0);
            if (!rule.Source.IsRandom && Array.TrueForAll(chances, chance => chance == 0))
                continue;
            yield return new(cause.Links, chances, cause.Stretch)
            {
                Key = SplitMix.Mix(hazardKey + cause.Key),
                Strike = cause.StrikesFirst ? rule.Strike : null,
                Shaking = rule.Source.IsRandom ? ShakingOf(cause, values) : null,
            };
        }
    }

    private Shaking ShakingOf(Cause cause, double[] values)
    {
        var first = cause.FirstTarget;
        return new(field, cause.Site, (position, shift) => ChanceOf(targets[first + position], values, shift));
    }

    private ulong Unique(ulong key)
    {
        var earlier = uses.GetValueOrDefault(key);
        uses[key] = earlier + 1;
        return key + earlier;
    }

    // Links then fail independently: each link's part of a stretch is one cause, whatever sections it is made of.
    private void Spread(Contact[] contacts, RoadNetwork network)
    {
        var causeOf = new Dictionary<(int Link, int Stretch), int>();
        foreach (var contact in contacts)
        {
            var link = contact.Span.Link;
            if (causeOf.TryAdd((link, contact.Stretch), causes.Count))
                causes.Add(new([link], causes.Count, contact.Stretch, 0, Unique(KeyOf(network.Links[link].Id)), StrikesFirst: false));
        }

        Func<Contact, int> targetOf = contact => contact.IsProtected ? -1 : causeOf[(contact.Span.Link, contact.Stretch)];
        var onLink = new List<Contact>();
        foreach (var section in contacts.GroupBy(contact => contact.Unit))
        {
            var first = terms.Count;
            foreach (var contact in section)
            {
                if (onLink.Count > 0 && onLink[0].Span.Link != contact.Span.Link)
                {
                    AddTerms(onLink, targetOf);
                    onLink.Clear();
                }

                onLink.Add(contact);
            }

            AddTerms(onLink, targetOf);
            onLink.Clear();
            sections.Add(first..terms.Count);
        }
    }

    // Cuts the contacts of one link wherever one starts or ends, so that terms lie either on the same piece of road or apart.
    private void AddTerms(List<Contact> contacts, Func<Contact, int> targetOf)
    {
        var open = new List<Contact>();
        var at = 0.0;
        for (var next = 0; next < contacts.Count || open.Count > 0;)
        {
            if (open.Count == 0)
                at = contacts[next].Span.FromKm;
            while (next < contacts.Count && contacts[next].Span.FromKm <= at + LinkSpan.SameKm)
                open.Add(contacts[next++]);
            var end = next < contacts.Count ? contacts[next].Span.FromKm : double.PositiveInfinity;
            foreach (var contact in open)
                end = Math.Min(end, contact.Span.ToKm);
            for (var index = 0; index < open.Count; index++)
                terms.Add(new(open[index].Spot, targetOf(open[index]), Math.Max(0, end - at), open[index].Curve, index + 1 < open.Count));
            at = end;
            for (var index = open.Count - 1; index >= 0; index--)
            {
                if (open[index].Span.ToKm <= at + LinkSpan.SameKm)
                    open.RemoveAt(index);
            }
        }
    }

    // The worst of the terms on one piece of road, which starts at the given term. Moves on to the next piece.
    private Piece NextPiece(ref int index, double[] values, double shift)
    {
        var chance = 0.0;
        var rate = 0.0;
        while (true)
        {
            var term = terms[index++];
            var level = rule.Level(term.Curve, values[term.Spot], shift);
            if (term.Curve.IsRate)
                rate = Math.Max(rate, level);
            else
                chance = Math.Max(chance, level);
            if (!term.SharesWithNext)
                return new(term.Target, term.Km, chance, rate * term.Km);
        }
    }

    private double ChanceOf(Range target, double[] values, double shift)
    {
        var worst = 0.0;
        var closures = 0.0;
        for (var index = target.Start.Value; index < target.End.Value;)
        {
            var piece = NextPiece(ref index, values, shift);
            worst = Math.Max(worst, piece.Chance);
            closures += piece.Closures;
        }

        return rule.Strike * (closures == 0 ? worst : 1 - ((1 - worst) * Math.Exp(-closures)));
    }

    private double[] SpreadChances(double[] values)
    {
        var open = new double[causes.Count];
        Array.Fill(open, 1);
        var pieces = new List<Piece>();
        foreach (var section in sections)
        {
            pieces.Clear();
            for (var index = section.Start.Value; index < section.End.Value;)
            {
                var piece = NextPiece(ref index, values, 0);
                if (piece.Chance > 0 || piece.Closures > 0)
                    pieces.Add(piece);
            }

            SectionChance.Spread(pieces, rule.Strike, open);
        }

        return Array.ConvertAll(open, chance => 1 - chance);
    }

    /// <summary>A piece of road in one spot.</summary>
    private readonly record struct Term(int Spot, int Target, double Km, Curve Curve, bool SharesWithNext);

    private readonly record struct Cause(int[] Links, int FirstTarget, int Stretch, int Site, ulong Key, bool StrikesFirst);
}
