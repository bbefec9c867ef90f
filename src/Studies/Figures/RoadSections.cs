using RoadRel.Topology.Graphs;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Figures;

/// <summary>The part of a link that lies in one section.</summary>
/// <param name="Link">The link.</param>
/// <param name="Spans">Where it lies, as shares of the way along the link.</param>
/// <param name="Power">It works with the link's reliability to this power.</param>
internal sealed record SectionPart(int Link, List<(double From, double To)> Spans, double Power)
{
    public double ShareOfLength => Spans.Sum(span => span.To - span.From);
}

/// <summary>A whole stretch of road that shares one chance to fail, however many places and junctions split it.</summary>
internal sealed record RoadSection(string Id, IReadOnlyList<SectionPart> Parts);

/// <summary>
/// Gathers the pieces of links into sections: a traffic count of the census, the road that one figure describes, or a row of a table.
/// Lines that are rated by the kilometre have no such stretch, and count from junction to junction. Nearly O(n).
/// </summary>
internal static class RoadSections
{
    /// <param name="network">The roads.</param>
    /// <param name="pieces">Those of its links.</param>
    /// <param name="isOpen">Whether a link can be driven. Others are in no section.</param>
    /// <param name="sectionOf">What a feature's own field names as its section, if anything.</param>
    public static List<RoadSection> Of(RoadNetwork network, LinkPieces pieces, Func<int, bool> isOpen, Func<int, string?> sectionOf)
    {
        var runs = BetweenJunctions(network.Graph);
        Key KeyOf(int link, LinkPiece piece) => piece switch
        {
            { Figure: { IsAssumed: true, PerKm: false } } => new(Kind.Link, link),
            { Figure.Count: { } count } => new(Kind.Count, 0, count),
            { Section: not null, Figure.PerKm: true } => new(Kind.Run, runs.Find(link)),
            { Section: { } section } => new(Kind.Lines, section),
            _ => sectionOf(piece.Feature) is { } name ? new(Kind.Named, 0, name) : new(Kind.Row, piece.Feature),
        };

        var sections = new OrderedDictionary<Key, List<SectionPart>>();
        foreach (var link in Enumerable.Range(0, pieces.LinkCount).Where(isOpen))
        {
            var along = pieces[link];
            var km = along.Sum(piece => piece.LengthKm);
            var hazard = along.Sum(HazardOf);
            var start = 0.0;
            foreach (var piece in along)
            {
                var key = KeyOf(link, piece);
                if (!sections.TryGetValue(key, out var parts))
                    sections[key] = parts = [];
                if (parts is not [.., var last] || last.Link != link)
                    parts.Add(new(link, [], 0));
                var end = start + (km > 0 ? piece.LengthKm / km : 1.0 / along.Count);
                var share = hazard is > 0 and < double.PositiveInfinity ? HazardOf(piece) / hazard : end - start;
                parts[^1].Spans.Add((start, end));
                parts[^1] = parts[^1] with { Power = parts[^1].Power + share };
                start = end;
            }
        }

        var taken = new HashSet<string>();
        return [.. sections.Select(section => new RoadSection(IdOf(network, section.Key, section.Value, taken), section.Value))];
    }

    private static double HazardOf(LinkPiece piece) => piece.Figure.Hazard * piece.Share;

    /// <summary>The links that follow one another without a fork, as sets.</summary>
    public static DisjointSets BetweenJunctions(Graph graph)
    {
        var runs = new DisjointSets(graph.LinkCount);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            if (graph.At(node) is [var one, var other])
                runs.Union(one.Link, other.Link);
        }

        return runs;
    }

    // One link may hold several sections.
    private static string IdOf(RoadNetwork network, Key key, List<SectionPart> parts, HashSet<string> taken)
    {
        var first = key.Text?.Replace('/', '-') ?? parts.Select(part => network.Links[part.Link].Id).Min(StringComparer.Ordinal)!;
        var id = first;
        for (var number = 2; !taken.Add(id); number++)
            id = FormattableString.Invariant($"{first}-{number}");
        return id;
    }

    private enum Kind
    {
        Link,
        Count,
        Run,
        Lines,
        Named,
        Row,
    }

    private readonly record struct Key(Kind Kind, int Number, string? Text = null);
}
