using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;

namespace RoadRel.Studies.Hazards;

/// <summary>Lays all of a study's hazards on its roads, and makes them one disaster.</summary>
internal sealed class HazardLoader(InputReader reader, Alignment roads)
{
    private const int MostWarnings = 10;

    // The points of shapes that all files together may keep in memory, for roads that are built later: about 50 MB.
    private const long MostKeptPoints = 1_000_000;

    private readonly List<Loaded> loaded = [];
    private readonly List<SpatialField> fields = [];
    private readonly SeenShapes seen = new();
    private long keptPoints;

    /// <summary>Those that stand inside a hazard are named in a warning.</summary>
    public IReadOnlyList<Place> Places { get; init; } = [];

    public IReadOnlyList<Place> Facilities { get; init; } = [];

    /// <param name="options">The hazards.</param>
    /// <param name="ordinary">Each link's reliability without them.</param>
    public StudyHazard Load(HazardOptions options, double[] ordinary)
    {
        var progress = reader.Stage(new("Laying the hazards on the roads", "ハザードを道路に重ね合わせ"));
        var sites = new SitesInHazard(Places, Facilities);
        var ground = new HazardGround(roads, sites.Positions());
        var sources = options.Sources.Distinct().ToList();
        var listed = EventTable.Read(reader, options);
        var paths = listed.SelectMany(each => each.Paths).Distinct().ToList();
        var done = 0;
        NoteEvents(listed.Count);

        // The files take about half of the time.
        ground.Progress = share => progress.Report(0.6 * (done + share) / (sources.Count + paths.Count));
        EventFile Next(HazardSource source, bool isEvent)
        {
            var file = Read(ground, source, isEvent);
            done++;
            return file;
        }

        var always = sources.ConvertAll(source => Next(source, isEvent: false));
        var files = paths.ToDictionary(path => path, path => Next(options.Events! with { Path = path }, isEvent: true));
        if (options.Events is not null && always.Find(file => file.Variants.Count > 1) is { } varying)
            throw SeveralSets(varying);
        var events = listed.SelectMany(each => Variants(each, [.. always, .. each.Paths.Distinct().Select(path => files[path])])).ToList();
        NoteEvents(events.Count);

        var hazards = Expose(events);
        progress.Report(0.75);
        Stretches.Number(roads, hazards, events);
        var laid = new LaidHazards(roads.Shapes, hazards, events, FieldSites.Add(fields, roads, hazards));
        reader.WarnAll(sites.Warnings(hazards));
        progress.Report(0.85);

        var values = new double?[roads.Network.Links.Count];
        loaded.ForEach(each => LaidHazards.NoteValues(each.Map, values));
        var tableName = Path.GetFileName(options.Events?.Path ?? "");
        var areas = HazardAreas.Of(reader, roads, hazards[..always.Count], hazards[always.Count..], tableName);
        return laid.Describe(ordinary) with { Values = values, Areas = areas };
    }

    // A file of several events shares out the weight of the event that names it.
    private static IEnumerable<Occasion> Variants(ListedEvent whole, List<EventFile> files)
    {
        var varying = files.FindAll(file => file.Variants.Count > 1);
        if (varying.Count > 1)
            throw SeveralSets(varying[0]);
        var names = varying is [var only] ? only.Variants : [""];
        var keys = files.Select((file, index) =>
            SplitMix.Mix(Causes.KeyOf(file.Name) + (ulong)files.Take(index).Count(earlier => earlier.Name == file.Name))).ToList();
        List<EventMap> Maps(int variant) =>
            [.. files.Zip(keys, (file, key) => new EventMap(file.Hazard, file.FirstVariant + (varying.Contains(file) ? variant : 0), key))];
        return names.Select((name, variant) =>
            new Occasion($"{whole.Name} {name}".Trim(), whole.Weight / names.Count, Maps(variant)) { Listed = whole });
    }

    private static InputException SeveralSets(EventFile file) => new(
        $"{file.Name} holds many events, and so does another input. Which go together is not known: "
            + "list them all in one --events table.",
        $"{file.Name} のほかにも複数のイベントを持つ入力があり、組合せがわかりません。1 つの --events の表にまとめてください。");

    private void NoteEvents(int count)
    {
        if (count > 1)
            reader.NoteSize(new($"The hazard: {Numerals.Count(count)} events", $"ハザード: イベント {Numerals.Count(count)} 件"));
    }

    private EventFile Read(HazardGround ground, HazardSource source, bool isEvent)
    {
        reader.Cancellation.ThrowIfCancellationRequested();
        if (source.Path is not null && !roads.Network.HasCoordinates)
        {
            throw new InputException(
                $"{Path.GetFileName(source.Path)} cannot be laid on roads without coordinates. Give --nodes for a link table, "
                    + "or --shapes for the census.",
                $"座標のない道路には {Path.GetFileName(source.Path)} を重ねられません。リンク表には --nodes、センサスには --shapes を指定してください。");
        }

        var file = source.Path is null ? null : new HazardMap(source, reader.Options, isEvent);
        var map = file?.Lay(reader, ground, seen, MostKeptPoints - keptPoints) ?? GridFootprint.OfAttribute(reader, roads, source.Field!);
        keptPoints += file?.KeptPoints ?? 0;

        // Grids of events that have the same cells are one hazard with many sets of values, so that each further one costs only those.
        var hazard = isEvent && map is { Zones: null, Patches.Count: > 0 }
            ? loaded.FindIndex(other => other.IsEvent && other.Map.Zones is null && other.Map.Field == map.Field
                && other.Map.Measure == map.Measure && other.Map.Patches.SequenceEqual(map.Patches))
            : -1;
        if (hazard < 0)
        {
            loaded.Add(new(source, map, file is null ? [] : [file], isEvent));
            return new(map.Name, loaded.Count - 1, 0, map.Events);
        }

        var first = loaded[hazard].Map;
        var atPositions = first.AtPositions.ToDictionary();
        foreach (var (position, value) in map.AtPositions)
            atPositions[position] = double.MaxNumber(value, atPositions.GetValueOrDefault(position, double.NaN));
        loaded[hazard].Files.Add(file!);
        var name = HazardNotes.Names(loaded[hazard].Files.Select(each => each.Name));
        loaded[hazard] = loaded[hazard] with
        {
            Map = first with { Name = name, Values = [.. first.Values, .. map.Values], AtPositions = atPositions },
        };
        return new(map.Name, hazard, first.Values.Count, map.Events);
    }

    private List<Exposure> Expose(List<Occasion> events)
    {
        var fragilities = new FragilityChoice(reader, roads);
        var rules = loaded.ConvertAll(each =>
        {
            var (source, fragility) = Severity.Apply(each.Source, fragilities.For(each.Source, each.Map));
            return new ClosureRule(source, fragility, each.Map);
        });
        var contacts = loaded.Zip(rules, (each, rule) => new Contacts(roads, rule, each.Map)).ToList();
        var hazards = new List<Exposure>();
        foreach (var (index, (source, map, files, isEvent)) in loaded.Index())
        {
            // Only one event happens, so all share one field.
            if (source.IsRandom && !(isEvent && index > 0 && loaded[index - 1].IsEvent))
                fields.Add(new(source.SigmaBetween, source.SigmaWithin, source.RangeKm ?? 0, []));
            hazards.Add(new(rules[index], map with { Patches = [] }, contacts[index].All, files) { Field = fields.Count - 1 });
        }

        Tell(hazards, contacts, events);
        return hazards;
    }

    private void Tell(List<Exposure> hazards, List<Contacts> contacts, List<Occasion> events)
    {
        reader.Remark(new(
            "Congestion closes no road here, and roads outside the hazard stay open unless they were given a reliability of their own.",
            "この計算では混雑による支障は考えません。ハザードの範囲外の道路は、信頼度を与えない限り常に通れるものとします。"));
        if (events.Count > 1)
        {
            reader.Remark(new($"One of {Numerals.Count(events.Count)} events happens, by their weights.",
                $"{Numerals.Count(events.Count)} 個のイベントのうち 1 つが、重みに応じて起こるものとします。"));
        }

        foreach (var alike in hazards.GroupBy(HazardNotes.Of))
            reader.Remark(Phrase.Verbatim($"{HazardNotes.Names(alike.Select(hazard => hazard.Map.Name))}: ") + alike.Key);
        var structures = hazards.SelectMany((hazard, index) => HazardNotes.OfStructures(hazard.Map.Name, contacts[index]));
        foreach (var remark in structures.Distinct().Take(MostWarnings))
            reader.Remark(remark);

        if (loaded.FindAll(each => each.Source.BufferMetres > 0 && each.Map.Zones is null) is [_, ..] unwidened)
        {
            var names = HazardNotes.Names(unwidened.Select(each => each.Map.Name));
            reader.Warn(new($"--hazard-buffer widens only polygons, lines and points, and so not {names}.",
                $"--hazard-buffer はポリゴン、線、点にだけ適用され、{names} には適用されません。"));
        }

        // A dry tile, or a mild event, is no sign of a wrong unit while others of its kind close roads.
        object KindOf(Exposure hazard) => (hazard.Rule.Source with { Path = null }, hazard.Rule.Fragility.Name, hazard.Rule.HasShapes);
        var closing = hazards.Where(hazard => hazard.Contacts.Length > 0).Select(KindOf).ToHashSet();
        var maps = loaded.ConvertAll(each => each.Map);
        var extents = HazardNotes.OfExtents(roads, [.. hazards.Select(hazard => hazard.Rule).Zip(maps)], events, warnsIfMissed: false);
        reader.WarnAll(extents.Take(MostWarnings));
        var idle = hazards.SelectMany((each, index) =>
            IdleHazard.Causes(roads, each.Rule, maps[index], contacts[index], closing.Contains(KindOf(each)))).ToList();
        reader.WarnAll(idle.Where(cause => cause.IsDoubtful).Select(cause => cause.Words).Take(MostWarnings));
        foreach (var cause in idle.Where(cause => !cause.IsDoubtful).Take(MostWarnings))
            reader.Remark(cause.Words);
        reader.WarnAll(SplitMaps.Warnings(hazards, maps, events).Take(MostWarnings));
        reader.WarnAll(hazards.SelectMany(HazardNotes.OfScattered).Take(MostWarnings));
        reader.WarnAll(HazardNotes.OfPartlyStructures(roads.Features, contacts.SelectMany(each => each.PartlyStructures).ToHashSet()));
        reader.WarnAll(HazardNotes.OfLengths(roads.Network, hazards));
        if (hazards.Exists(hazard => hazard.Files.Count > 0))
            reader.WarnAll(HazardNotes.OfShapes(roads.Network));
    }

    private sealed record Loaded(HazardSource Source, Footprint Map, List<HazardMap> Files, bool IsEvent);

    /// <summary>A file as a part of one of the loaded hazards.</summary>
    private sealed record EventFile(string Name, int Hazard, int FirstVariant, IReadOnlyList<string> Variants);
}
