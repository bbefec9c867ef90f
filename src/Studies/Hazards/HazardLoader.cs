using NetTopologySuite.Geometries;
using RoadRel.Ingest.Grids;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Hazards;

/// <summary>Lays all of a study's hazards on its roads, and makes them one disaster.</summary>
internal sealed class HazardLoader(InputReader reader, Alignment roads)
{
    private const int MostAreas = 25_000;

    private readonly FragilityChoice fragilities = new(reader, roads);
    private readonly Stretches stretches = new(roads);
    private readonly List<SpatialField> fields = [];
    private readonly List<Exposure> exposures = [];
    private readonly Dictionary<HazardSource, HashSet<(Geometry, double)>> polygons = [];

    /// <param name="options">The hazards.</param>
    /// <param name="ordinary">Each link's reliability without them.</param>
    public StudyHazard Load(HazardOptions options, double[] ordinary)
    {
        reader.Stage(new("Laying the hazards on the roads", "ハザードを道路に重ね合わせ"));
        var always = options.Sources.Distinct().Select(source => Expose(source, fields.Count, polygons)).ToList();
        var events = options.Events is { } table ? Listed(table) : [new("", 1, [])];
        if (always.FindAll(hazard => hazard.Map.Events.Count > 1) is [var varying, .. var others])
        {
            always.Remove(varying);
            events = others is [] && options.Events is null ? [.. Variants(new("", 1, [varying]))] : throw SeveralSets(varying);
        }

        Describe(events.Count);
        var disaster = new Disaster(ordinary, [.. events.Select(each =>
        {
            IReadOnlyList<Threat> Threats() =>
            [
                .. always.SelectMany(hazard => hazard.Threats(0)),
                .. each.Hazards.SelectMany(hazard => hazard.Threats(hazard.Map.Events.Count > 1 ? each.Variant : 0)),
            ];
            var once = new Lazy<IReadOnlyList<Threat>>(Threats);
            return new HazardEvent(each.Name, each.Weight, events.Count == 1 ? () => once.Value : Threats);
        })], stretches.All)
        { Fields = fields };
        return Summarised(new(disaster, stretches.Labels));
    }

    // Only one event happens, so all share one field.
    private List<Occasion> Listed(HazardSource table)
    {
        var (loaded, field) = (new Dictionary<string, Exposure>(), fields.Count);
        Exposure Load(string path) =>
            loaded.TryGetValue(path, out var known) ? known : loaded[path] = Expose(table with { Path = path }, field, []);
        return [.. EventTable.Read(reader, table.Path!)
            .SelectMany(each => Variants(new(each.Name, each.Weight, [.. each.Paths.Distinct().Select(Load)])))];
    }

    // A file of several events shares out the weight of the event that names it.
    private static IEnumerable<Occasion> Variants(Occasion whole) => whole.Hazards.FindAll(hazard => hazard.Map.Events.Count > 1) switch
    {
        [] => [whole],
        [var only] => only.Map.Events.Select((name, variant) =>
            whole with { Name = $"{whole.Name} {name}".Trim(), Weight = whole.Weight / only.Map.Events.Count, Variant = variant }),
        [var first, ..] => throw SeveralSets(first),
    };

    private static InputException SeveralSets(Exposure hazard) => new(
        $"{hazard.Map.Name} holds many events, and so does another input. Which go together is not known: "
            + "list them all in one --events table.",
        $"{hazard.Map.Name} のほかにも複数のイベントを持つ入力があり、組合せがわかりません。1 つの --events の表にまとめてください。");

    private Exposure Expose(HazardSource source, int field, Dictionary<HazardSource, HashSet<(Geometry, double)>> seen)
    {
        seen.TryAdd(source with { Path = null }, []);
        var map = source.Path is null ? GridFootprint.OfAttribute(reader, roads, source.Field!)
            : !roads.Network.HasCoordinates ? throw new InputException(
                $"{Path.GetFileName(source.Path)} cannot be laid on roads without coordinates. Give --nodes for a link table, "
                    + "or --shapes for the census.",
                $"座標のない道路には {Path.GetFileName(source.Path)} を重ねられません。リンク表には --nodes、センサスには --shapes を指定してください。")
            : HazardGrid.Handles(source.Path) ? Grid(source)
            : new ZoneFootprint(reader, roads, source, seen[source with { Path = null }]).Read();
        if (source.BufferMetres > 0 && map.Zones is null)
        {
            reader.Warn(new($"--hazard-buffer widens only polygons, and so not {map.Name}.",
                $"--hazard-buffer はポリゴンにだけ適用され、{map.Name} には適用されません。"));
        }

        var hazard = new Exposure(roads, source, map, fragilities.For(source, map));
        if (source.IsRandom && field == fields.Count)
            fields.Add(new(source.SigmaBetween, source.SigmaWithin, source.RangeKm ?? 0, new List<LonLat>()));
        hazard.Arrange(stretches.Add(hazard), field, source.IsRandom ? (List<LonLat>)fields[field].Sites : []);
        exposures.Add(hazard);
        return hazard;
    }

    private Footprint Grid(HazardSource source)
    {
        var (name, grid) = (reader.Open(Input.Hazard, source.Path!), HazardGrid.Read(source.Path!, source.Field, reader.Options));
        var map = GridFootprint.Of(reader, roads, grid, name);
        reader.NoteInputs(grid.Files);
        reader.Note(new(Input.Hazard, name, grid.Format, map.Values[0].Length, grid.Fields, CoordinateSystem: grid.Crs));
        return map;
    }

    private void Describe(int events)
    {
        reader.Remark(new(
            "Congestion closes no road here, and roads outside the hazard stay open unless they were given a reliability of their own.",
            "この計算では混雑による支障は考えません。ハザードの範囲外の道路は、信頼度を与えない限り常に通れるものとします。"));
        if (events > 1)
        {
            reader.Remark(new($"One of {Numerals.Count(events)} events happens, by their weights.",
                $"{Numerals.Count(events)} 個のイベントのうち 1 つが、重みに応じて起こるものとします。"));
        }

        foreach (var alike in exposures.GroupBy(HazardNotes.Of))
        {
            var names = alike.Select(hazard => hazard.Map.Name).Distinct().ToList();
            reader.Remark(Phrase.Verbatim($"{string.Join(", ", names.Take(5))}{(names.Count > 5 ? ", …" : "")}: ") + alike.Key);
        }

        reader.WarnAll(exposures.SelectMany(HazardNotes.Warnings).Take(10));
        if (exposures.Exists(hazard => hazard.Source.Path is not null))
            reader.WarnAll(HazardNotes.OfShapes(roads.Network));
    }

    private StudyHazard Summarised(StudyHazard hazard)
    {
        var values = new double?[roads.Network.Links.Count];
        foreach (var (exposure, patch) in exposures.SelectMany(exposure => exposure.Map.Patches, (exposure, patch) => (exposure, patch)))
        {
            if (exposure.Worst[patch.Spot] is var value && !double.IsNaN(value) && !(values[patch.Span.Link] >= value))
                values[patch.Span.Link] = value;
        }

        var exposed = exposures.SelectMany(exposure => exposure.Exposed).ToLookup(patch => patch.Span.Link, patch => patch.Span);
        return hazard with
        {
            Values = Array.ConvertAll(values, value => value is null ? value : HazardValues.Shown(value.Value)),
            ExposedKm = [.. roads.Network.Links.Select(
                (link, index) => link.LengthKm is { } km ? Math.Min(km, Stretches.Covered(exposed[index])) : (double?)null)],
            Areas = [.. exposures.SelectMany(exposure => exposure.Map.Outlines.Select(outline => new HazardArea(
                    exposure.Map.Name, outline.Shape, double.IsNaN(outline.Value) ? null : HazardValues.Shown(outline.Value),
                    exposure.ChanceAt(outline.Value))))
                .Where(area => area.Chance > 0).Take(MostAreas)],
        };
    }

    private sealed record Occasion(string Name, double Weight, List<Exposure> Hazards, int Variant = 0);
}
