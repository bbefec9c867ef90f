using RoadRel.Ingest.Census;

namespace RoadRel.Studies.Census;

/// <summary>Finds the census rows of a road's route, by name and by number.</summary>
internal sealed class RouteIndex
{
    private const int HighestUrbanNumber = 40;

    private static readonly char[] Separators = [';', ',', '；', '，', '、', '/', '／'];

    private readonly ILookup<string, CensusRow> byKey;
    private readonly ILookup<string, CensusRow> byNickname;
    private readonly ILookup<(RouteClass, int?), CensusRow> byNumber;
    private readonly ILookup<ExpresswayName, CensusRow> expressways;

    public RouteIndex(IReadOnlyList<CensusRow> rows)
    {
        var routes = rows.GroupBy(row => row.RouteName)
            .Select(route => (Text: route.Key, RouteName.Parse(route.Key).Key, Rows: route)).ToList();

        ILookup<T, CensusRow> Index<T>(Func<(string Text, string Key), IEnumerable<T>> keys) =>
            routes.SelectMany(route => keys((route.Text, route.Key)).SelectMany(key => route.Rows.Select(row => (key, row))))
                .ToLookup(entry => entry.key, entry => entry.row);

        byKey = Index<string>(route => route.Key.Length > 0 ? [route.Key] : []);
        byNickname = Index(route => RouteName.Nicknames(route.Text));
        expressways = Index<ExpresswayName>(route => ExpresswayName.Parse(route.Key) is { } name ? [name] : []);
        byNumber = rows.Where(row => row.RouteNumber is not null).ToLookup(row => (row.Class, row.RouteNumber));
    }

    /// <summary>The rows of each route that the road may belong to, the likeliest route first.</summary>
    public List<CensusRow[]> Candidates(RoadRoute road)
    {
        var (spellings, numbers) = ($"{road.Name};{road.Aliases}", Split(road.Number).ToList());
        List<RouteName> names = [.. Split(spellings), .. RouteName.Remarks(spellings)];
        var branch = RouteName.Parse(road.Branch).Key;
        var named = names.SelectMany(name => Named(name, branch, road.Class));
        var numbered = names.Concat(numbers).Select(name => Numbered(name, road.Class));
        var signed = names.Concat(numbers).SelectMany(name => ExpresswayName.SignedAs(name.Key)).SelectMany(Fitting);
        var motorways = numbers.Where(_ => road.Class == RouteClass.Expressway).SelectMany(number => Motorways(number.Number, names));
        return [.. named.Concat(numbered).Concat(signed).Concat(motorways).Select(rows => rows.ToArray()).Where(rows => rows.Length > 0)];
    }

    private static IEnumerable<RouteName> Split(string text) =>
        text.Split(Separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(RouteName.Parse);

    private IEnumerable<IEnumerable<CensusRow>> Named(RouteName name, string branch, RouteClass kind) =>
    [
        byKey[name.Key + branch], byKey[name.Key], byNickname[name.Key],
        .. kind is RouteClass.Expressway or RouteClass.Unknown && ExpresswayName.Parse(name.Key + branch) is { } expressway
            ? Fitting(expressway)
            : [],
    ];

    private IEnumerable<IEnumerable<CensusRow>> Fitting(ExpresswayName name) =>
        expressways.GroupBy(route => name.Fit(route.Key)).Where(fit => fit.Key > 0).OrderByDescending(fit => fit.Key)
            .Select(routes => routes.SelectMany(rows => rows).Where(row => row.Class is not (RouteClass.Prefectural or RouteClass.Local)));

    // A motorway's plain number is that of a city's expressway, or of the national route whose bypass it is.
    private IEnumerable<IEnumerable<CensusRow>> Motorways(int? number, List<RouteName> names)
    {
        var city = names.Where(name => name.Key.Contains("高速", StringComparison.Ordinal))
            .Select(name => ExpresswayName.Parse(name.Key)?.Stem).FirstOrDefault();
        if (city is null)
            yield return byNumber[(RouteClass.National, number)].Where(row => row.IsMotorway || number > HighestUrbanNumber);
        yield return expressways
            .Where(route => route.Key.Branch.StartsWith($"{number}号", StringComparison.Ordinal))
            .Where(route => route.Key.Stem == (city ?? route.Key.Stem))
            .SelectMany(rows => rows);
    }

    // A number without a class is used only if one class has it: national route 201 is not prefectural route 201.
    private IEnumerable<CensusRow> Numbered(RouteName name, RouteClass kind)
    {
        var national = byNumber[(RouteClass.National, name.Number)];
        var prefectural = byNumber[(RouteClass.Prefectural, name.Number)];
        return (name.Class == RouteClass.Unknown ? kind : name.Class) switch
        {
            RouteClass.National => national,
            RouteClass.Prefectural => prefectural,
            RouteClass.Unknown when national.Any() != prefectural.Any() => national.Concat(prefectural),
            _ => [],
        };
    }
}
