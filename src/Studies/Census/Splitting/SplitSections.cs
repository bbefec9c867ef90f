using System.Globalization;
using System.Text.RegularExpressions;
using RoadRel.Ingest.Census;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Figures;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Census.Splitting;

/// <summary>
/// The sections, cut where places join them. A cut lies at a whole thousandth of its section, and a part is named by those that it
/// spans, as in 40300030010-0-350. So its id says what it is, whatever other places there are.
/// </summary>
internal sealed partial class SplitSections
{
    private const int Whole = 1000;

    private readonly Dictionary<(int Link, int At), int> junctionAt = [];
    private readonly Dictionary<string, List<(int Link, int From, int To)>> parts = [];

    /// <param name="sections">A link for each section.</param>
    /// <param name="pieces">In order along each.</param>
    /// <param name="cuts">Links with a shape, and shares of the way along them.</param>
    public SplitSections(RoadNetwork sections, LinkPieces pieces, IEnumerable<(int Link, double Share)> cuts)
    {
        var cutsOf = cuts.Select(cut => (cut.Link, At: Rounded(cut.Share))).Where(cut => cut.At is > 0 and < Whole).Distinct().Order()
            .ToLookup(cut => cut.Link, cut => cut.At);
        var (junctions, links, cutPieces) = (sections.Junctions.ToList(), new List<RoadLink>(), new List<LinkPiece[]>());
        foreach (var (number, section) in sections.Links.Index())
        {
            (junctionAt[(number, 0)], junctionAt[(number, Whole)]) = (section.From, section.To);
            var course = cutsOf.Contains(number) ? new Course(section.Shape!) : null;
            foreach (var at in cutsOf[number])
            {
                junctionAt[(number, at)] = junctions.Count;
                junctions.Add(new($"{section.Id}-{at}", course!.At((double)at / Whole).ToCoordinate()));
            }

            parts[section.Id] = [];
            foreach (var (from, to) in cutsOf[number].Prepend(0).Zip(cutsOf[number].Append(Whole)))
            {
                parts[section.Id].Add((links.Count, from, to));
                cutPieces.Add(course is null ? [.. pieces[number]]
                    : [.. Between(pieces[number], (double)from / Whole, (double)to / Whole)]);
                links.Add(course is null ? section : section with
                {
                    Id = $"{section.Id}-{from}-{to}",
                    From = junctionAt[(number, from)],
                    To = junctionAt[(number, to)],
                    LengthKm = Math.Round(section.LengthKm!.Value * (to - from) / Whole, 9),
                    Shape = course.Between((double)from / Whole, (double)to / Whole),
                });
            }
        }

        (Network, Pieces) = (new(junctions, links), LinkPieces.From(cutPieces));
    }

    /// <summary>The junctions of the sections keep their numbers.</summary>
    public RoadNetwork Network { get; }

    public LinkPieces Pieces { get; }

    public int JunctionAt(int section, double share) => junctionAt[(section, Rounded(share))];

    /// <summary>The links along a section, or along a part of one.</summary>
    public IReadOnlyList<int> PartsOf(string id)
    {
        var part = PartId().Match(TextFolding.Fold(id).Trim());
        var (from, to) = part.Success ? (Number(2), Number(3)) : (0, Whole);
        return from < to && to <= Whole
            && parts.TryGetValue(SectionId.Normalise(part.Success ? part.Groups[1].Value : id) ?? "", out var links)
            ? [.. links.Where(link => link.From < to && from < link.To).Select(link => link.Link)]
            : [];

        int Number(int group) => int.Parse(part.Groups[group].Value, CultureInfo.InvariantCulture);
    }

    private static IEnumerable<LinkPiece> Between(IReadOnlyList<LinkPiece> pieces, double from, double to)
    {
        var (km, start) = (pieces.Sum(piece => piece.LengthKm), 0.0);
        foreach (var piece in pieces)
        {
            var share = km > 0 ? piece.LengthKm / km : 1;
            if (Math.Min(to, start + share) - Math.Max(from, start) is > 0 and var overlap)
                yield return piece.Part(overlap / share);
            start += share;
        }
    }

    private static int Rounded(double share) => (int)Math.Round(share * Whole);

    [GeneratedRegex("^([0-9]+)-([0-9]{1,4})-([0-9]{1,4})$")]
    private static partial Regex PartId();
}
