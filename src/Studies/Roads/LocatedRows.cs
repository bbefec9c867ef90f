using NetTopologySuite.Geometries;
using RoadRel.Ingest.Census;
using RoadRel.Studies.Census;
using RoadRel.Studies.Census.Tracing;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Roads;

/// <summary>
/// The rows of <c>--census</c> that were found on the lines of <c>--roads</c>. Each is a stretch, numbered as in the table.
/// </summary>
internal sealed class LocatedRows : IStretchFigures
{
    private const double MuchLacking = 0.1;

    // A closure that overshoots a junction by this little would close the next link through the table's rounding alone.
    private const double OvershootKm = 0.1;

    private readonly RoadJob job;
    private readonly SegmentGraph graph;
    private readonly Dictionary<int, List<StretchPart>> parts = [];
    private readonly double[] km;

    private LocatedRows(RoadJob job, SegmentGraph graph, CensusNetwork census, NamedLines lines, Traces traces)
    {
        (this.job, this.graph, Rows, km) = (job, graph, census.Rows, new double[census.Rows.Count]);

        // A line with a section id says itself where that row lies.
        foreach (var (link, row) in Rows.Index().Where(row => lines.OfSection(row.Item) is null).OrderBy(row => !row.Item.IsClosed))
        {
            // A road that is not all there seldom has its stated length. But an unfinished bypass must not close the old road.
            if (traces[link] is { } trace && (trace.Agrees || row is { IsClosed: true, IsBypass: false }))
                Lay(link, row.IsClosed ? WithoutOvershoot(trace.Way) : trace.Way);
        }

        Tell(job.Reader, lines);
    }

    public IReadOnlyList<CensusRow> Rows { get; }

    public SegmentGraph Graph => graph;

    /// <summary>The segments that have a row.</summary>
    public IEnumerable<int> Segments => parts.Keys;

    /// <summary>Null without a census, or if it does not tell how its rows connect.</summary>
    public static LocatedRows? Find(RoadJob job, SegmentGraph graph, IEnumerable<(string Code, Geometry Shape)> municipalities)
    {
        if (job.Figures.Census is not { } join || !CensusNetwork.CanBuild(join.Table))
            return null;
        var (census, lines) = (CensusNetwork.Build(join.Table), LineLabels.Named(graph, job.Fields.Features, join));
        return lines.HasRoutes
            ? new(job, graph, census, lines, Tracer.Trace(census, lines, new(municipalities, census.Rows), job.Reader.Cancellation))
            : null;
    }

    public IEnumerable<StretchPart> On(int segment) => parts.GetValueOrDefault(segment) ?? [];

    public (Figure Figure, double Km)? Of(int stretch, int feature) =>
        job.Figures.OfRow(job.Fields.Features[feature], Rows[stretch]) is { } figure ? (figure, km[stretch]) : null;

    // A row takes only what no other has, and its chance is spread over that.
    private void Lay(int link, Way way)
    {
        foreach (var leg in way.Legs.Where(leg => leg.Segment != Leg.Leap))
        {
            if (!parts.TryGetValue(leg.Segment, out var on))
                on = parts[leg.Segment] = [];
            var (from, to) = (Math.Min(leg.From, leg.To), Math.Max(leg.From, leg.To));
            var taken = on.FindAll(other => other.To > from && other.From < to);
            foreach (var other in taken.OrderBy(other => other.From).Append(new(to, to, link)))
            {
                if (other.From > from)
                {
                    on.Add(new(from, other.From, link));
                    km[link] += (other.From - from) * graph.Graph.Links[leg.Segment].Length;
                }

                from = other.To;
            }
        }
    }

    private Way WithoutOvershoot(Way way)
    {
        var (forks, done) = (new List<double>(), 0.0);
        foreach (var leg in way.Legs)
        {
            done += leg.Km;
            if (Tracer.EndsAtFork(leg, graph))
                forks.Add(done);
        }

        var margin = Math.Min(OvershootKm, way.Km / 3);
        return way.Between(forks.LastOrDefault(fork => fork < margin), forks.FirstOrDefault(fork => fork > way.Km - margin, way.Km));
    }

    private void Tell(InputReader reader, NamedLines lines)
    {
        var (table, roads, all) = (job.Figures.Census!.Table.Name, reader.NamesOf(Input.Roads), Rows.Sum(row => row.LengthKm));
        if (all == 0)
            return;
        var left = Rows.Where((row, link) => km[link] == 0 && lines.OfSection(row) is null).ToList();
        var (located, lackingKm) =
            (1 - (left.Sum(row => row.LengthKm) / all), left.Where(row => lines.OfRoute(row) is null).Sum(row => row.LengthKm));
        reader.Remark(new(
            $"{Numerals.Percent(located)} of the length of {table} was located on the roads, where each section rates its own stretch.",
            $"{table} の延長の {Numerals.Percent(located)} は道路上の位置が分かり、区間ごとの値を使っています。"));
        if (lackingKm < MuchLacking * all)
            return;
        var (share, length) = (Numerals.Percent(lackingKm / all), Numerals.Number(lackingKm));
        reader.Warn(new(
            $"The lines of {roads} lack {share} of the census's length ({length} km), so detours along those routes are missing. "
            + $"To use every section, give the table as the roads and the lines as its shapes: --roads {table} --shapes {roads}.",
            $"{roads} にはセンサスの延長の {share}（{length} km）の路線がないため、それらを通る迂回路を含みません。"
            + $"全区間を使うには、表を道路、線データを形状として --roads {table} --shapes {roads} と指定してください。"));
    }
}
