using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using RoadRel.Ingest;
using RoadRel.Ingest.Census;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.OpenStreetMap;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Folding;
using RoadRel.Topology.Noding;
using RoadRel.Topology.Segments;
using RoadRel.Topology.Snapping;

namespace RoadRel.Studies.Roads;

/// <summary>Reads line files into the job's features, and joins them into one graph of segments.</summary>
internal sealed partial class LineReader(RoadJob job, Input input)
{
    private readonly InputReader reader = job.Reader;
    private readonly RoadFields fields = job.Fields;
    private readonly RoadFeatures features = job.Fields.Features;
    private readonly RoadLines lines = new();
    private readonly List<bool> isMultipart = [];
    private readonly List<LineTraits> traits = [];
    private readonly Dictionary<(string, string, string, RouteClass, int Survey, bool IsRoundabout), LineTraits> distinct = [];
    private readonly Dictionary<(string Layer, string? Merged), int> surveys = [];
    private readonly List<(Travel Travel, short Level)> courses = [];
    private readonly List<(string Name, int End)> files = [];
    private readonly RoadBarriers barriers = new(job.Fields.Selection);
    private bool isNoded = true;
    private string? oneWayField;

    /// <summary>One for each feature.</summary>
    public IEnumerable<SectionTies> Ties => isMultipart.Select((parts, feature) => job.Figures.TiesOf(features[feature], parts));

    public NodingOptions Noding =>
        new(feature => traits[feature], job.Options.SnapMetres ?? (isNoded ? null : 1), job.Options.SplitCrossings)
        {
            IsNoded = isNoded,
            Surveys = surveys.Count,
            Stops = lines.Stops,
        };

    /// <summary>Lines side by side that <see cref="Node"/> left apart.</summary>
    public IReadOnlyList<PossibleTwin> Doubtful { get; private set; } = [];

    public void Read(IEnumerable<string> paths)
    {
        fields.Input = input;
        foreach (var path in paths)
            Read(path);
        fields.Finish();
        barriers.Report(reader, reader.NamesOf(input));
    }

    public SegmentGraph Node()
    {
        var drawn = lines.Drain(feature => courses[feature]);
        var noding = Noding with { DividedSections = DividedSections() };
        (var graph, Doubtful) = Noder.Node(drawn, noding, reader.Cancellation);
        if (graph.Graph.LinkCount == 0)
            throw NoLength();
        if (input == Input.Roads)
        {
            ReportDirections(graph);
            new UnjoinedFiles(graph, files).Report(reader);
        }

        features.Measure(graph);
        features.Drawn = new(noding.Folded.On(graph));
        return job.Options.OneWayField is null ? graph.AsTwoWay() : graph;
    }

    public Access AccessOf(int feature) => traits[feature].IsExpressway == true ? Access.AtJunctions
        : features[feature].IsStructureInPart ? Access.Open
        : features[feature] is { Structure: not Structure.Road } or { Class: OsmTags.Ferry } || courses[feature].Level != 0 ? Access.AtEnds
        : Access.Open;

    private void Read(string path)
    {
        var (directions, levels) = (new Directions(job.Options.OneWayField), new Levels(job.Options.LevelField));
        var (layer, file) = ((LayerDescription?)null, "");
        var options = input == Input.Shapes ? reader.Options with { IsSideWay = IsOnNoRoute } : null;
        foreach (var feature in reader.Features(input, path, ShapeKind.Lines, options))
        {
            var isNative = feature.Layer.Format == OsmLayer.FormatName;
            if (fields.Accept(InputRecord.Of(feature), isNative, feature.Shape is LineString { IsClosed: true }) is not { } road)
                continue;
            if (feature.Layer != layer)
                (layer, file) = (feature.Layer, Path.GetFileName(feature.Layer.Name));
            var index = fields.Add(road, file, isNative && long.TryParse(feature.Id, out var way) ? way : feature.Number, () => 0);
            isNoded &= road.IsOriginal;
            directions.Add(road);
            levels.Add(road, features[index].Structure);
            AddShape(feature, index, input == Input.Roads ? barriers.StopsOn(feature, road, features[index].IsMinor) : null);
            isMultipart.Add(feature.Shape.NumGeometries > 1);
            traits.Add(TraitsOf(features[index], road, layer));
        }

        courses.AddRange(directions.Settle(reader, Path.GetFileName(path)).Zip(levels.Settle(reader, Path.GetFileName(path))));
        oneWayField ??= directions.Field;
        files.Add((Path.GetFileName(path), features.Count));
    }

    // No section of a census is traced along a street without a name or a number. It only shows where a route has a junction.
    private bool IsOnNoRoute(Func<string, string?> tags) => tags("highway") is { } highway && OsmTags.IsMinor(highway)
        && RoadRoute.Read(tags, job.FigureOptions.RouteField).IsBlank
        && (job.FigureOptions.SectionField is { } named ? tags(named) is null : SectionId.Fields.All(field => tags(field) is null));

    private void AddShape(Feature feature, int index, HashSet<long>? stops)
    {
        for (int part = 0, first = 0; part < feature.Shape.NumGeometries; part++)
        {
            var (line, offset) = (((LineString)feature.Shape.GetGeometryN(part)).CoordinateSequence, first);
            Func<int, long>? nodeOf = feature.NodeIds is { } nodes ? vertex => nodes[offset + vertex] : null;
            lines.Add(line, index, nodeOf, stops is null ? null : vertex => stops.Contains(nodeOf!(vertex)));
            first += line.Count;
        }

        if (lines.VertexCount > Limits.Vertices(Limits.MemoryBytes))
            throw Limits.TooManyVertices(reader.NamesOf(input), Limits.Vertices(Limits.MemoryBytes));
    }

    private LineTraits TraitsOf(RoadFacts facts, InputRecord road, LayerDescription layer)
    {
        // A layer that QGIS has merged tells where each feature came from.
        var source = (layer.Name, road["path"]);
        surveys.TryAdd(source, surveys.Count);
        var (kind, number) = (job.Figures.ClassOf(facts), $"{facts.Route.Number}");
        var key = (facts.Name, number, facts.Class, kind, Survey: surveys[source], IsRoundabout: OsmTags.IsRoundabout(road));
        if (distinct.TryGetValue(key, out var known))
            return known;
        var names = $"{facts.Name};{number}".Split(';', ',').Select(name => TextFolding.Key(Direction().Replace(name, "")));
        return distinct[key] = new(
            key.Survey, facts.Class.ToLowerInvariant(), [.. names.Where(name => name != "")],
            kind != RouteClass.Unknown ? kind == RouteClass.Expressway : ExpresswayWords().IsMatch(facts.Name) ? true : null)
        { IsRoundabout = key.IsRoundabout };
    }

    // A census section covers both carriageways. Other section ids may well name roads that do back each other up.
    private Func<int, int>? DividedSections()
    {
        var ids = Enumerable.Range(0, features.Count)
            .Select(feature => features[feature].Section is { } id ? SectionId.Normalise(id) : null).ToList();
        var numbers = ids.OfType<string>().Distinct().Order(StringComparer.Ordinal).Index().ToDictionary(id => id.Item, id => id.Index);
        return numbers.Count == 0 ? null : feature => ids[feature] is { } id ? numbers[id] : -1;
    }

    private void ReportDirections(SegmentGraph graph)
    {
        var (paired, oneWay) = (0.0, 0.0);
        for (var segment = 0; segment < graph.Graph.LinkCount; segment++)
        {
            var link = graph.Graph.Links[segment];
            oneWay += link.OneWay ? link.Length : 0;
            paired += graph.IsPaired(segment) ? link.Length : 0;
        }

        if (paired > 0)
        {
            reader.Remark(new(
                $"{Numerals.Number(paired)} km of road are drawn as two carriageways, which count as one road.",
                $"上下線が別々に描かれた道路 {Numerals.Number(paired)} km は、1 本の道路として扱います。"));
        }

        if (oneWay > 0 && job.Options.OneWayField is null && oneWayField is not null)
            reader.Warn(Directions.Ignored(reader.NamesOf(input), oneWayField, Phrase.Verbatim($"{Numerals.Number(oneWay)} km")));
    }

    private InputException NoLength() => new(
        $"{reader.NamesOf(input)}: no line is longer than a centimetre. Check the file's coordinate system.",
        $"{reader.NamesOf(input)}: 1 cm より長い線がありません。ファイルの座標系を確かめてください。");

    [GeneratedRegex(@"[(（\[\]'""]*((上|下)り線?|(内|外)回り|[東西南北]行き?|\b(north|south|east|west|in|out)bound\b|\b[NSEW]B\b)[)）]?|[\[\]'""]", RegexOptions.IgnoreCase)]
    private static partial Regex Direction();

    // Where a file has no classes. A frontage road is often named after its expressway.
    [GeneratedRegex(
        @"^(?!.*(?:側道|高架下|frontage|service)).*(?:自動車道|高速道路|都市高速|高速\d+号|\b(?:expressway|motorway|freeway)$)", RegexOptions.IgnoreCase)]
    private static partial Regex ExpresswayWords();
}
