using NetTopologySuite.Geometries;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Projects;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Building;

/// <summary>A link of a project's network, and the span of a loaded link that it stands for.</summary>
internal readonly record struct LinkPart(int Link, LinkSpan OnLoaded);

/// <summary>A new road as a link.</summary>
internal sealed record BuiltLink(int Link, RoadProject Project, Work Work);

/// <summary>
/// The loaded roads, cut wherever a new road ends, and then the new roads. Junctions and links keep their numbers, and the first part of
/// a cut link keeps its id. O(m).
/// </summary>
internal sealed class ProjectNetwork
{
    // Ends that are closer than this share a junction.
    private const double SameSpotKm = 0.001;

    private readonly RoadNetwork loaded;
    private readonly List<Junction> junctions;
    private readonly List<RoadLink> links;
    private readonly HashSet<string> linkIds;
    private readonly Dictionary<RoadEnd, int> junctionOfEnd = [];
    private readonly SortedDictionary<int, List<LinkPart>> cut = [];

    public ProjectNetwork(RoadNetwork loaded, IReadOnlyList<RoadProject> projects)
    {
        this.loaded = loaded;
        junctions = [.. loaded.Junctions];
        links = [.. loaded.Links];
        var roads = projects.SelectMany(project => project.Works.Where(work => work.Road is not null), (project, work) => (project, work))
            .ToList();
        linkIds = roads.Count == 0 ? [] : links.Select(link => link.Id).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var ends = roads.SelectMany(road => new[] { road.work.Road!.From, road.work.Road.To }).Where(end => end.Spot is not null)
            .Distinct();
        foreach (var onLink in ends.GroupBy(end => end.Spot!.Value.Link).OrderBy(onLink => onLink.Key))
            CutAt(onLink.Key, onLink);
        Built = roads.ConvertAll(road => new BuiltLink(Add(road.project, road.work.Road!), road.project, road.work));
        Network = roads.Count == 0 ? loaded : new(junctions, links) { Credit = loaded.Credit };
    }

    public RoadNetwork Network { get; }

    public IReadOnlyList<BuiltLink> Built { get; }

    /// <summary>The parts of each link that was cut, in order along it. They were appended from its far end backwards.</summary>
    public IReadOnlyDictionary<int, List<LinkPart>> Cut => cut;

    public IReadOnlyList<LinkPart> PartsOf(int link) =>
        cut.GetValueOrDefault(link) ?? [new(link, new(link, 0, loaded.Graph.Links[link].Length))];

    /// <summary>Spans of the loaded links as spans of these.</summary>
    public IEnumerable<LinkSpan> Moved(IEnumerable<LinkSpan> spans) =>
        spans.SelectMany(span => !cut.TryGetValue(span.Link, out var parts) ? [span] : parts
        .Where(part => span.Km > LinkSpan.SameKm ? part.OnLoaded.OverlapKm(span) > 0 : part.OnLoaded.OverlapKm(span) >= 0)
        .Select(part => new LinkSpan(
            part.Link,
            Math.Max(span.FromKm, part.OnLoaded.FromKm) - part.OnLoaded.FromKm,
            Math.Min(span.ToKm, part.OnLoaded.ToKm) - part.OnLoaded.FromKm)));

    /// <summary>The pieces of a link that lie between two distances along it. One without length belongs to what follows it.</summary>
    public static IEnumerable<LinkPiece> Between(IReadOnlyList<LinkPiece> pieces, double fromKm, double toKm, bool isLast)
    {
        var start = 0.0;
        foreach (var piece in pieces)
        {
            var end = start + piece.LengthKm;
            var km = (isLast ? end : Math.Min(end, toKm)) - Math.Max(start, fromKm);
            if (piece.LengthKm == 0 ? start >= fromKm && (start < toKm || isLast) : km > LinkSpan.SameKm)
                yield return piece.LengthKm == 0 ? piece : piece.Part(km / piece.LengthKm);
            start = end;
        }
    }

    /// <summary>The attributes of the loaded links for these links. Each new road is one further feature.</summary>
    public LinkAttributes Extend(LinkAttributes attributes)
    {
        if (Built.Count == 0)
            return attributes;
        var pieces = new IEnumerable<LinkPiece>[links.Count];
        for (var link = 0; link < loaded.Links.Count; link++)
            pieces[link] = attributes.Pieces[link];
        foreach (var (link, parts) in cut)
        {
            foreach (var part in parts)
                pieces[part.Link] = Between(attributes.Pieces[link], part.OnLoaded.FromKm, part.OnLoaded.ToKm, isLast: part == parts[^1]);
        }

        var features = attributes.Features.Copy();
        foreach (var built in Built)
        {
            var km = Network.Graph.Links[built.Link].Length;
            var reliability = built.Work.Road!.Reliability;
            var figure = new Figure(reliability ?? 1, PerKm: false, FigureSource.Field) { IsAssumed = reliability is null };
            pieces[built.Link] = [new(features.Add(FactsOf(built), built.Project.Id, 1, km), km, figure, 1)];
        }

        return attributes.With(features, LinkPieces.From(pieces));
    }

    public static RoadFacts FactsOf(BuiltLink built) =>
        RoadFacts.None with { Name = built.Project.Name, Structure = built.Work.Road!.Structure };

    private void CutAt(int link, IEnumerable<RoadEnd> ends)
    {
        var whole = links[link];
        var course = new Course(whole.Shape!);
        var wholeKm = loaded.Graph.Links[link].Length;
        RoadLink Part(string id, int from, int to, LinkSpan span) => whole with
        {
            Id = id,
            From = from,
            To = to,
            LengthKm = whole.LengthKm is null ? null : span.Km,
            Shape = course.Between(span.FromKm / wholeKm, span.ToKm / wholeKm),
        };

        var parts = cut[link] = [];
        var lastJunction = whole.To;
        var lastKm = wholeKm;
        foreach (var end in ends.OrderByDescending(end => end.Spot!.Value.FromKm))
        {
            var span = new LinkSpan(link, end.Spot!.Value.FromKm, lastKm);
            if (span.Km > SameSpotKm)
            {
                var id = FreeId(FormattableString.Invariant($"{whole.Id}@{1000 * span.FromKm:F0}"));
                junctions.Add(new(id, course.At(span.FromKm / wholeKm).ToCoordinate()));
                parts.Insert(0, new(links.Count, span));
                links.Add(Part(id, junctions.Count - 1, lastJunction, span));
                lastJunction = junctions.Count - 1;
                lastKm = span.FromKm;
            }

            junctionOfEnd[end] = lastJunction;
        }

        parts.Insert(0, new(link, new(link, 0, lastKm)));
        links[link] = Part(whole.Id, whole.From, lastJunction, parts[0].OnLoaded);
    }

    private int Add(RoadProject project, NewRoad road)
    {
        var id = FreeId(project.Id);
        var from = JunctionAt(road.From, $"{id}@start");
        var to = JunctionAt(road.To, $"{id}@end");
        var points = new CoordinateList();
        Coordinate?[] all = [junctions[from].Position, .. road.Line?.Coordinates ?? [], junctions[to].Position];
        points.Add([.. all.OfType<Coordinate>()], allowRepeated: false);
        var shape = points.Count > 1 && loaded.HasCoordinates ? new LineString([.. points]) : null;
        var km = road.LengthKm ?? (
            shape is null || loaded.Links.All(link => link.LengthKm is null) ? null : new Course(shape).Metres / 1000);
        links.Add(new(id, project.Name, from, to, OneWay: false, km, shape, [])
        {
            IsSketched = loaded.Links[0].IsSketched is null ? null : false,
            IsStraightLine = road.Line is null && shape is not null,
        });
        return links.Count - 1;
    }

    private int JunctionAt(RoadEnd end, string id)
    {
        if (end.Junction is { } junction)
            return junction;
        if (junctionOfEnd.TryAdd(end, junctions.Count))
            junctions.Add(new(id, end.InTheOpen!.Value.ToCoordinate()));
        return junctionOfEnd[end];
    }

    private string FreeId(string stem)
    {
        var id = stem;
        for (var use = 2; !linkIds.Add(id); use++)
            id = FormattableString.Invariant($"{stem}-{use}");
        return id;
    }
}
