using NetTopologySuite.Geometries;
using RoadRel.Ingest.Census;
using RoadRel.Ingest.Features;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Noding;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Roads;

/// <summary>Reads line files into the job's features, and joins them into one graph of segments.</summary>
internal sealed class LineReader(RoadJob job, Input input)
{
    private readonly InputReader reader = job.Reader;
    private readonly RoadFields fields = job.Fields;
    private readonly FigureChoice figures = job.Figures;
    private readonly RoadFeatures features = job.Fields.Features;
    private readonly RoadLines lines = new();
    private readonly List<SectionTies> ties = [];

    /// <summary>One for each feature.</summary>
    public IReadOnlyList<SectionTies> Ties => ties;

    public void Read(IEnumerable<string> paths)
    {
        foreach (var path in paths)
            Read(path);
        fields.Finish();
    }

    public SegmentGraph Node()
    {
        var graph = Noder.Node(lines, new(job.Options.SnapMetres, job.Options.SplitCrossings, DividedSections()), reader.Cancellation);
        return graph.Graph.LinkCount > 0 ? graph : throw NoLength();
    }

    private static double LengthKm(Geometry shape) =>
        Enumerable.Range(0, shape.NumGeometries).Select(part => shape.GetGeometryN(part).Coordinates)
            .Sum(line => line.Zip(line.Skip(1), (from, to) => Ellipsoid.Metres(LonLat.Of(from), LonLat.Of(to))).Sum()) / 1000;

    private void Read(string path)
    {
        var oneWay = fields.OneWayField;
        var usesB = new Lazy<bool>(
            () => reader.Source(path, ShapeKind.Lines).Read().Any(road => road["fclass"] is not null || road[oneWay!] == "B"));
        var (layer, file, lettersAreDirections) = ((LayerDescription?)null, "", new Func<bool>(() => usesB.Value));
        foreach (var feature in reader.Features(input, path, ShapeKind.Lines))
        {
            var road = InputRecord.Of(feature);
            if (!fields.Accepts(road))
                continue;
            if (feature.Layer != layer)
                (layer, file) = (feature.Layer, Path.GetFileName(feature.Layer.Name));
            var index = fields.Add(road, file, feature.Number, () => LengthKm(feature.Shape));
            var (travel, level) = (RoadTags.TravelOf(road, oneWay, lettersAreDirections), RoadTags.LevelOf(road));
            for (var part = 0; part < feature.Shape.NumGeometries; part++)
                lines.Add(((LineString)feature.Shape.GetGeometryN(part)).CoordinateSequence, index, travel, level);
            ties.Add(figures.TiesOf(features[index], feature.Shape.NumGeometries > 1));
        }
    }

    // A census section covers both carriageways. Other section ids may well name roads that do back each other up.
    private Func<int, int>? DividedSections()
    {
        var ids = Enumerable.Range(0, features.Count)
            .Select(feature => features[feature].Section is { } id ? SectionId.Normalise(id) : null).ToList();
        var numbers = ids.OfType<string>().Distinct().Order(StringComparer.Ordinal).Index().ToDictionary(id => id.Item, id => id.Index);
        return numbers.Count == 0 ? null : feature => ids[feature] is { } id ? numbers[id] : -1;
    }

    private InputException NoLength() => new(
        $"{reader.NamesOf(input)}: no line is longer than a centimetre. Check the file's coordinate system.",
        $"{reader.NamesOf(input)}: 1 cm より長い線がありません。ファイルの座標系を確かめてください。");
}
