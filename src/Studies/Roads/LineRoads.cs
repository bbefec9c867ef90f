using NetTopologySuite.Geometries;
using RoadRel.Ingest.Census;
using RoadRel.Ingest.Features;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Chains;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Noding;
using RoadRel.Topology.Segments;
using RoadRel.Topology.Snapping;

namespace RoadRel.Studies.Roads;

/// <summary>Builds the network from line features: joins them, joins the places to them, and gives each piece its figure.</summary>
internal sealed class LineRoads(RoadJob job)
{
    private readonly InputReader reader = job.Reader;
    private readonly RoadFields fields = job.Fields;
    private readonly FigureChoice figures = job.Figures;
    private readonly RoadFeatures features = job.Fields.Features;
    private readonly RoadLines lines = new();
    private readonly List<SectionTies> ties = [];

    public BuiltRoads Build(IReadOnlyList<string> paths, IReadOnlyList<Site> sites)
    {
        if (job.Options.Nodes is not null)
            reader.Warn(new("--nodes is ignored: road lines have their own coordinates.", "線データは座標を持つため、--nodes は無視します。"));
        foreach (var path in paths)
            Read(path);
        fields.Finish();
        var areas = Municipalities.Read(reader, job.FigureOptions.Municipalities, figures.HasCensus);

        reader.Stage(new("Building the network", "ネットワークを作成"));
        var options = new NodingOptions(job.Options.SnapMetres, job.Options.SplitCrossings, DividedSections());
        var graph = Noder.Node(lines, options, reader.Cancellation);
        if (graph.Graph.LinkCount == 0)
            throw NoLength();
        var located = sites.Where(site => site.Position is not null).ToList();
        (graph, var points) = located.Count == 0 ? (graph, []) : PlaceSnapping.Attach(
            graph, [.. located.Select(site => site.Position!.Value)], IsExpressway, job.MaxSnapMetres);
        var layout = new LinkLayout(graph, points.Select(point => point.Vertex).OfType<int>());

        reader.Cancellation.ThrowIfCancellationRequested();
        var cutter = new PieceCutter(
            layout, new(layout.Segments, [.. ties]), areas.Count > 0 ? new(areas) : null,
            (feature, district) => figures.Of(features[feature], district), features.Compare);
        var pieces = cutter.Cut(figures.HasCensus ? (feature, district, km) => figures.Measure(features[feature], district, km) : null);
        var network = layout.ToNetwork(link => (
            pieces.Prevailing(link, piece => figures.NameOf(features[piece.Feature]), name => name != "", StringComparer.Ordinal) ?? "",
            [.. layout.Segments.FeaturesOn(layout.Chains[link].Segments).Select(features.LabelOf)]));

        var (snapped, atNodes) = (located.Zip(points).ToDictionary(), new NodePlaces(network, job.MaxSnapMetres));
        return new(network, pieces, [.. sites.Select(site => snapped.TryGetValue(site, out var point)
            ? site.At(point.Vertex is { } vertex ? layout.JunctionAt(vertex) : null, point.Metres)
            : atNodes.Join(site))])
        {
            LengthKmInMunicipalities = areas.Count > 0 ? cutter.KmInDistricts : null,
            Boundaries = [.. areas.Select(area => area.Shape)],
            Noding = new(layout, features.LabelOf),
        };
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
        foreach (var feature in reader.Features(Input.Roads, path, ShapeKind.Lines))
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

    private bool IsExpressway(int feature) => figures.ClassOf(features[feature]) == RouteClass.Expressway;

    // A census section covers both carriageways. Other section ids may well name roads that do back each other up.
    private Func<int, int>? DividedSections()
    {
        var ids = Enumerable.Range(0, features.Count)
            .Select(feature => features[feature].Section is { } id ? SectionId.Normalise(id) : null).ToList();
        var numbers = ids.OfType<string>().Distinct().Order(StringComparer.Ordinal).Index().ToDictionary(id => id.Item, id => id.Index);
        return numbers.Count == 0 ? null : feature => ids[feature] is { } id ? numbers[id] : -1;
    }

    private InputException NoLength() => new(
        $"{reader.NamesOf(Input.Roads)}: no line is longer than a centimetre. Check the file's coordinate system.",
        $"{reader.NamesOf(Input.Roads)}: 1 cm より長い線がありません。ファイルの座標系を確かめてください。");
}
