using NetTopologySuite.Geometries;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>A row of a link table, from the junction where it may be entered.</summary>
internal sealed record LinkRow(string Id, InputRecord Record, int Feature, int From, int To, bool OneWay, double? LengthKm)
{
    /// <summary>The shape that the table gives it, if any.</summary>
    public LineString? Shape { get; init; }
}

/// <summary>Finds the rows that are the two directions of one road, and would pass for two roads where all are taken as two-way.</summary>
internal static class OppositeRows
{
    private const int FewestUnmarked = 3;

    /// <summary>Each row with its opposite or null, in order and without the opposites.</summary>
    public static List<(LinkRow Row, LinkRow? Opposite)> Pair(InputReader reader, List<LinkRow> rows, string? field)
    {
        var files = reader.NamesOf(Input.Roads);
        var paired = Pair(rows, (row, other) => row.OneWay && other.OneWay);
        if (paired.Count < rows.Count)
        {
            reader.Remark(new(
                $"{files}: opposite one-way rows between the same two nodes count as one two-way road, under the id of the first.",
                $"{files}: 同じ 2 ノード間で逆向きの一方通行の行は、1 本の双方向道路（id は先の行）として扱います。"));
        }

        if (paired.Count(link => link is { Row.OneWay: true, Opposite: null }) is > 0 and var alone && field is not null)
            reader.Warn(Directions.Ignored(files, field, new($"{Numerals.Count(alone)} rows", $"{Numerals.Count(alone)} 行")));

        // A table that lists nearly every road in both directions says the same without a column.
        var twins = Pair(rows, (row, other) => row.OneWay == other.OneWay
            && (row.OneWay || Math.Abs((row.LengthKm - other.LengthKm) ?? 0) < 0.002));
        var (unmarked, left) = (paired.Count - twins.Count, twins.Count(link => link is { Row.OneWay: false, Opposite: null }));
        if (unmarked < FewestUnmarked || unmarked < 4 * left)
        {
            WarnOfMirrors(reader, files, twins);
            return paired;
        }

        reader.Warn(new(
            $"{files}: nearly every row has a reverse, so each such pair was taken as one road, under the id of the first. "
                + "To keep parallel roads apart, write them with the same from and to.",
            $"{files}: ほぼすべての行に逆向きの行があるため、その対を 1 本の道路（id は先の行）として扱いました。"
                + "並行する別の道路であれば、from と to を同じ向きで書いてください。"));
        return twins;
    }

    // Two real roads between the same nodes hardly agree in every figure.
    private static void WarnOfMirrors(InputReader reader, string files, List<(LinkRow Row, LinkRow? Opposite)> twins)
    {
        static bool AreAlike(LinkRow row, LinkRow other) =>
            row.Record.Fields.Count(field => row.Record.Peek(field) != other.Record.Peek(field) && row.Record.Peek(field) != row.Id) <= 2;
        var all = twins.FindAll(link => link is { Row.OneWay: false, Opposite: { } other } && AreAlike(link.Row, other));
        if (all is not [var first, ..])
            return;
        var (one, two, count) = (first.Row.Id, first.Opposite!.Id, Numerals.Count(all.Count));
        reader.Warn(new(
            $"{files}: the rows {one} and {two} run in opposite directions and are otherwise alike (such pairs: {count}). They count as "
                + "two roads that back each other up. If they are the two directions of one, keep one row, or add a column oneway with 1.",
            $"{files}: 行 {one} と {two} は向きだけが逆で（このような対は {count} 組）、互いの代替になる 2 本の道路として数えます。"
                + "1 本の道路の上下であれば、片方を削除するか、列 oneway に 1 を入れてください。"));
    }

    private static List<(LinkRow Row, LinkRow? Opposite)> Pair(List<LinkRow> rows, Func<LinkRow, LinkRow, bool> match)
    {
        var (links, waiting) = (new List<(LinkRow Row, LinkRow? Opposite)>(), new Dictionary<(int, int), List<int>>());
        foreach (var row in rows)
        {
            var partners =
                waiting.GetValueOrDefault((row.To, row.From))?.FindAll(link => row.From != row.To && match(links[link].Row, row));
            if (partners is [_, ..])
            {
                var link = partners.MinBy(other => Math.Abs((links[other].Row.LengthKm - row.LengthKm) ?? 0));
                links[link] = (links[link].Row, row);
                waiting[(row.To, row.From)].Remove(link);
                continue;
            }

            waiting.TryAdd((row.From, row.To), []);
            waiting[(row.From, row.To)].Add(links.Count);
            links.Add((row, null));
        }

        return links;
    }
}
