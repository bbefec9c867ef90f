using RoadRel.Studies.Reading;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>One map of one hazard, as a part of an event.</summary>
/// <param name="Hazard">Index into <see cref="LaidHazards.Hazards"/>.</param>
/// <param name="Variant">Index into that hazard's values.</param>
/// <param name="Key">Tells it from the other maps of its event, in every run.</param>
internal readonly record struct EventMap(int Hazard, int Variant, ulong Key);

/// <summary>An event, and all the maps that act in it.</summary>
internal sealed record Occasion(string Name, double Weight, IReadOnlyList<EventMap> Hazards)
{
    /// <summary>The listed event that it is, or is one variant of.</summary>
    public ListedEvent? Listed { get; init; }
}

/// <summary>All of a study's hazards on its links. A <see cref="StudyHazard"/> is this as the solvers and the results want it.</summary>
/// <param name="Links">The network.</param>
/// <param name="Hazards">Their contacts know their stretches and sites.</param>
/// <param name="Events">At least one.</param>
/// <param name="Fields">Those of the random hazards.</param>
internal sealed record LaidHazards(
    LinkShapes Links, IReadOnlyList<Exposure> Hazards, IReadOnlyList<Occasion> Events, IReadOnlyList<SpatialField> Fields)
{
    private const int MostNames = 3;

    /// <summary>The study's hazard, in time that grows with the contacts.</summary>
    /// <param name="ordinary">Each link's reliability without the hazards.</param>
    /// <param name="before">The hazard that this was derived from, whose stretches keep their ids.</param>
    /// <param name="hasChanged">Whether a link's contacts differ from those before. Other stretches are taken over as they are.</param>
    public StudyHazard Describe(double[] ordinary, StudyHazard? before = null, Func<int, bool>? hasChanged = null)
    {
        List<StretchLabel> labels = [.. before?.Stretches ?? []];
        List<Stretch> stretches = [.. before?.Disaster.Stretches ?? []];
        var taken = new Lazy<HashSet<string>>(() => [.. labels.Select(label => label.Id)]);
        foreach (var (number, parts) in Gather(hasChanged ?? (_ => true)).Index())
        {
            if (parts is null)
                continue;
            var spans = LinkSpan.Merge(parts.Spans);
            var label = number < labels.Count ? labels[number] : Label(parts, taken.Value);
            label = label with
            {
                Value = double.IsNaN(parts.Worst) ? null : HazardValues.Shown(parts.Worst),
                Shape = Links.Lines(spans),
                Spans = spans.ToArray(),
            };
            if (number == labels.Count)
            {
                labels.Add(label);
                stretches.Add(StretchOf(spans));
            }
            else
            {
                labels[number] = label;
                stretches[number] = StretchOf(spans);
            }
        }

        return new(new(ordinary, HazardEvents(), stretches) { Fields = Fields }, labels)
        {
            ExposedKm = ExposedKm(labels),
            Values = before?.Values ?? [],
            Areas = before?.Areas ?? [],
            Warnings = before?.Warnings ?? [],
            Laid = this,
        };
    }

    /// <summary>Raises the value of each link to the worst that it meets in a map.</summary>
    public static void NoteValues(Footprint map, double?[] values, int firstLink = 0)
    {
        var worst = Array.ConvertAll(map.Worst(), value => double.IsNaN(value) ? value : HazardValues.Shown(value));
        foreach (var patch in map.Patches)
        {
            var link = firstLink + patch.Span.Link;
            if (!double.IsNaN(worst[patch.Spot]) && !(values[link] >= worst[patch.Spot]))
                values[link] = worst[patch.Spot];
        }
    }

    private static Stretch StretchOf(List<LinkSpan> spans)
    {
        if (spans is [var only])
            return new([only.Link], [only.Km]);
        var links = spans.AggregateBy(span => span.Link, 0.0, (km, span) => km + span.Km).ToList();
        return new([.. links.Select(link => link.Key)], [.. links.Select(link => link.Value)]);
    }

    private StretchLabel Label(StretchParts parts, HashSet<string> taken)
    {
        var stem = parts.Zone?.Id ?? Links.Network.Links[parts.FirstLink].Id;
        var id = stem;
        for (var use = 2; !taken.Add(id); use++)
            id = FormattableString.Invariant($"{stem}/{use}");
        var names = string.Join(", ", parts.Hazards.Take(MostNames)) + (parts.Hazards.Count > MostNames ? ", …" : "");
        return new(id, parts.Zone?.Name ?? "", null, null) { Hazard = names };
    }

    // By the number of the stretch; null for those that lie on no changed link.
    private StretchParts?[] Gather(Func<int, bool> hasChanged)
    {
        var all = new StretchParts?[Hazards.SelectMany(hazard => hazard.Contacts).Select(each => each.Stretch + 1).DefaultIfEmpty().Max()];
        foreach (var contact in Hazards.SelectMany(hazard => hazard.Contacts).Where(contact => hasChanged(contact.Span.Link)))
            all[contact.Stretch] ??= new();
        foreach (var hazard in Hazards)
        {
            var worst = hazard.Map.Worst();
            foreach (var contact in hazard.Contacts)
                all[contact.Stretch]?.Add(hazard, contact, worst[contact.Spot]);
        }

        return all;
    }

    private double?[] ExposedKm(List<StretchLabel> labels)
    {
        var exposed = new double[Links.Km.Count];
        foreach (var span in LinkSpan.Merge(labels.SelectMany(label => label.Spans)))
            exposed[span.Link] += span.Km;
        return [.. exposed.Select((km, link) => Links.Network.Links[link].LengthKm is { } whole ? Math.Min(whole, km) : (double?)null)];
    }

    private List<HazardEvent> HazardEvents()
    {
        var causes = Hazards.Select(hazard => new Lazy<Causes>(() => new(hazard, Links.Network))).ToList();
        return [.. Events.Select(each =>
        {
            IReadOnlyList<Threat> Threats() =>
                [.. each.Hazards.SelectMany(map => causes[map.Hazard].Value.Threats(Hazards[map.Hazard].Map.Values[map.Variant], map.Key))];
            var once = new Lazy<IReadOnlyList<Threat>>(Threats);
            return new HazardEvent(each.Name, each.Weight, Events.Count == 1 ? () => once.Value : Threats);
        })];
    }

    private sealed class StretchParts
    {
        public List<LinkSpan> Spans { get; } = new(1);

        public List<string> Hazards { get; } = new(1);

        public Zone? Zone { get; private set; }

        public int FirstLink { get; private set; } = int.MaxValue;

        public double Worst { get; private set; } = double.NaN;

        public void Add(Exposure hazard, Contact contact, double value)
        {
            Zone ??= hazard.Rule.HasZones ? hazard.Map.Zones![contact.Unit] : null;
            FirstLink = Math.Min(FirstLink, contact.Span.Link);
            Worst = double.MaxNumber(Worst, value);
            if (Hazards.Count <= MostNames && !Hazards.Contains(hazard.Map.Name))
                Hazards.Add(hazard.Map.Name);
            if (contact.IsProtected)
                return;
            if (Spans is [.., var last] && last.Link == contact.Span.Link && last.OverlapKm(contact.Span) >= -LinkSpan.SameKm)
                Spans[^1] = new(last.Link, Math.Min(last.FromKm, contact.Span.FromKm), Math.Max(last.ToKm, contact.Span.ToKm));
            else
                Spans.Add(contact.Span);
        }
    }
}
