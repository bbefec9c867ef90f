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

    private readonly FigureChoice figures = job.Figures;
    private readonly RoadFeatures features = job.Fields.Features;

    public BuiltRoads Build(IReadOnlyList<string> paths, IReadOnlyList<Site> sites)
    {
        if (job.Options.Nodes is not null)
            reader.Warn(new("--nodes is ignored: road lines have their own coordinates.", "線データは座標を持つため、--nodes は無視します。"));
        var lines = new LineReader(job, Input.Roads);
        lines.Read(paths);
        var rater = new LineFigures(job);

        reader.Stage(new("Building the network", "ネットワークを作成"));
        var graph = lines.Node();
        var located = sites.Where(site => site.Position is not null).ToList();
        (graph, var points) = located.Count == 0 ? (graph, []) : PlaceSnapping.Attach(
            graph, [.. located.Select(site => site.Position!.Value)], IsExpressway, job.MaxSnapMetres);
        var layout = new LinkLayout(graph, points.Select(point => point.Vertex).OfType<int>());

        reader.Cancellation.ThrowIfCancellationRequested();
        var (pieces, kmInMunicipalities) = rater.Cut(layout, lines.Ties);
        var network = layout.ToNetwork(link => (
            pieces.Prevailing(link, piece => figures.NameOf(features[piece.Feature]), name => name != "", StringComparer.Ordinal) ?? "",
            [.. layout.Segments.FeaturesOn(layout.Chains[link].Segments).Select(features.LabelOf)]));

        var (snapped, atNodes) = (located.Zip(points).ToDictionary(), new NodePlaces(network, job.MaxSnapMetres));
        return new(network, pieces, [.. sites.Select(site => snapped.TryGetValue(site, out var point)
            ? site.At(point.Vertex is { } vertex ? layout.JunctionAt(vertex) : null, point.Metres)
            : atNodes.Join(site))])
        {
            LengthKmInMunicipalities = kmInMunicipalities,
            Boundaries = rater.Boundaries,
            Noding = new(layout, features.LabelOf),
        };
    }

    private bool IsExpressway(int feature) => figures.ClassOf(features[feature]) == RouteClass.Expressway;
}
