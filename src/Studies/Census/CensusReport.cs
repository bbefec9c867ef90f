using RoadRel.Ingest.Census;

namespace RoadRel.Studies.Census;

/// <summary>A route that only one side of the join has, and the most similar name on the other side, if any is close.</summary>
internal sealed record UnmatchedRoute(string Name, double LengthKm, string? LikelyPartner);

/// <summary>What a join left over. Finding partners takes time in the product of the two sides' route counts.</summary>
internal sealed class CensusReport
{
    private const double LeastSimilarity = 0.5;
    private const int Examples = 3;

    private readonly CensusTable table;

    public CensusReport(CensusTable table, CensusJoin join, IEnumerable<(CensusQuery Query, double LengthKm)> roads)
    {
        this.table = table;
        var (located, pooled, unknown) = (new HashSet<string>(), new HashSet<RoadRoute>(), new SortedSet<string>(StringComparer.Ordinal));
        var strays = new List<(string Name, double LengthKm)>();
        foreach (var same in roads.GroupBy(road => road.Query, road => road.LengthKm))
        {
            var (query, row) = (same.Key, join.RowOf(same.Key.SectionId));
            var figure = join.Find(query);
            MatchedKm += figure is null ? 0 : same.Sum();
            if (row is not null)
                located.Add(row.Id);
            else if (!string.IsNullOrWhiteSpace(query.SectionId))
                unknown.Add(query.SectionId);

            if (figure is { PerKm: false })
                continue;
            if (join.RoutesOf(query.Route).Count > 0)
                pooled.Add(query.Route);
            else if (row is null && !query.Route.IsBlank)
                strays.Add((query.Route.ToString(), same.Sum()));
        }

        var pooledRows = pooled.SelectMany(join.RoutesOf).SelectMany(route => route).Select(row => row.Id).ToHashSet();
        var unused = table.Rows.GroupBy(row => RouteName.Parse(row.RouteName).Key)
            .Where(route => !route.Any(row => located.Contains(row.Id) || pooledRows.Contains(row.Id)))
            .SelectMany(route => route.Select(row => (route.First().RouteName, row.LengthKm)));
        UnknownSections = [.. unknown];
        UnplacedClosures = [.. table.Rows.Where(row => row.IsClosed && pooledRows.Contains(row.Id) && !located.Contains(row.Id))];
        RoadsOnly = WithPartners(strays, table.Rows.Select(row => row.RouteName));
        CensusOnly = WithPartners(unused, RoadsOnly.Select(route => route.Name));
    }

    /// <summary>The length of road that took a figure from the census.</summary>
    public double MatchedKm { get; }

    /// <summary>Routes of the road files that the census lacks, the longest first.</summary>
    public IReadOnlyList<UnmatchedRoute> RoadsOnly { get; }

    /// <summary>Routes of the census that no road belongs to, the longest first.</summary>
    public IReadOnlyList<UnmatchedRoute> CensusOnly { get; }

    /// <summary>Section ids on the roads that have no row.</summary>
    public IReadOnlyList<string> UnknownSections { get; }

    /// <summary>Closed rows of the routes that were joined by name, which cannot tell where they lie.</summary>
    public IReadOnlyList<CensusRow> UnplacedClosures { get; }

    public IEnumerable<Phrase> Warnings
    {
        get
        {
            if (MatchedKm == 0)
            {
                yield return new(
                    $"No road matches {table.Name}. Check that it covers the same prefecture, or name the attribute to join on "
                    + "with --section-field or --route-field.",
                    $"{table.Name} に対応する道路がありません。同じ都道府県の表かを確かめるか、結合に使う属性を --section-field か --route-field で指定してください。");
            }

            if (UnknownSections.Count > 0)
            {
                var examples = string.Join(", ", UnknownSections.Take(Examples));
                yield return new(
                    $"Section ids on the roads that are not in {table.Name}: {UnknownSections.Count}, such as {examples}. "
                    + "Check that both are of the same census year.",
                    $"道路データの区間番号のうち {UnknownSections.Count} 件（{examples} など）が {table.Name} にありません。調査年度が同じかを確かめてください。");
            }

            if (UnplacedClosures.Count > 0)
            {
                var (count, length) = (UnplacedClosures.Count, UnplacedClosures.Sum(row => row.LengthKm));
                var examples = string.Join(", ", UnplacedClosures.Select(row => row.RouteName).Distinct().Take(Examples));
                yield return new(
                    $"Sections of {table.Name} that are impassable or only partly open: {count} ({length:0.0} km), on routes such as "
                    + $"{examples}. The run cannot locate them on the lines, so the roads count as open. Close them with --close.",
                    $"{table.Name} には交通不能区間・部分供用区間が {count} 区間（{length:0.0} km、{examples} など）あります。"
                    + "道路上の位置が分からないため、通行できるものとして扱います。必要なら --close で通行止めにしてください。");
            }
        }
    }

    private static List<UnmatchedRoute> WithPartners(IEnumerable<(string Name, double LengthKm)> pieces, IEnumerable<string> others)
    {
        var partners = others.Distinct().Select(name => (Name: name, RouteName.Parse(name).Key)).ToList();

        // Numbers that look alike are different roads.
        string? Partner(RouteName name) => name.Class == RouteClass.National || name.Key.Length == 0
            ? null
            : partners.Select(other => (other.Name, Score: RouteName.Similarity(name.Key, other.Key)))
                .Where(other => other.Score >= LeastSimilarity).OrderByDescending(other => other.Score).FirstOrDefault().Name;

        return
        [
            .. pieces.GroupBy(piece => piece.Name, piece => piece.LengthKm).Where(route => route.Key.Length > 0)
                .Select(route => new UnmatchedRoute(route.Key, route.Order().Sum(), Partner(RouteName.Parse(route.Key))))
                .OrderByDescending(route => route.LengthKm).ThenBy(route => route.Name, StringComparer.Ordinal),
        ];
    }
}
