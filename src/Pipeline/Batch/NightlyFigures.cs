using RoadRel.Export.Tables;
using RoadRel.Ingest.Tables;

namespace RoadRel.Pipeline.Batch;

/// <summary>The reliability of a region, or of a town or a road in it.</summary>
internal sealed record NightlyFigure(string Region, string Kind, string Id, string Name, Interval Reliability)
{
    public const string OfRegion = "region";
    public const string OfTown = "town";
    public const string OfRoad = "road";

    public (string Region, string Kind, string Id) Key => (Region, Kind, Id);
}

/// <summary>A figure as it was and as it is. One side is null if it was added or removed.</summary>
internal sealed record NightlyChange(string Change, NightlyFigure? Old, NightlyFigure? New)
{
    public NightlyFigure Latest => (New ?? Old)!;

    public double? Difference => New?.Reliability.Value - Old?.Reliability.Value;
}

/// <summary>
/// Keeps the figures of all regions, and those that they replaced. The earlier ones move on only when a region's figures differ, so
/// that repeating a run, forcing it or resubmitting a region that had none does not wipe out what the night has found.
/// </summary>
internal static class NightlyFigures
{
    public const string ChangesFile = "changes.csv";

    private const string TonightFile = "figures.csv";
    private const string BeforeFile = "figures-before.csv";

    // Sums taken in another order differ by less than this.
    private const double Rounding = 1e-12;

    /// <summary>Stages both files, and gives the changes, the greatest loss first; null if there is nothing to compare with.</summary>
    public static List<NightlyChange>? Update(string root, string staging, IEnumerable<RegionResults> regions, Action<Phrase> warn)
    {
        List<NightlyFigure>? Earlier(string name)
        {
            try
            {
                return File.Exists(Path.Combine(root, name)) ? Read(Path.Combine(root, name)) : null;
            }
            catch (InputException)
            {
                warn(new($"{name} was damaged, so the index cannot say what has changed.", $"{name} が壊れていたため、前回からの変化を示せません。"));
                return null;
            }
        }

        Write(Path.Combine(staging, TonightFile), regions.SelectMany(FiguresOf));
        if (Earlier(TonightFile) is not { } last)
            return null;

        // Read back, so that both sides have been through the same reader.
        var tonight = Read(Path.Combine(staging, TonightFile));
        var before = Shared(last, tonight).ToHashSet().SetEquals(Shared(tonight, last)) ? Earlier(BeforeFile) : last;
        if (before is null)
            return null;
        Write(Path.Combine(staging, BeforeFile), before);
        return [.. Changes([.. Shared(before, tonight)], [.. Shared(tonight, before)]).OrderBy(change => change.Difference ?? 2)];
    }

    /// <summary>The table of <see cref="ChangesFile"/>.</summary>
    public static Table<NightlyChange> ToTable(IEnumerable<NightlyChange> changes) => Table.Of(changes)
        .Text("region", RegionResults.Alias, change => change.Latest.Region)
        .Text("kind", new("Kind", "種類"), change => change.Latest.Kind)
        .Text("id", Phrase.Verbatim("ID"), change => change.Latest.Id)
        .Text("name", new("Name", "名称"), change => change.Latest.Name)
        .Text("change", new("Change", "変化"), change => change.Change, change => new(change, change switch
        {
            "closed" => "通行止め",
            "opened" => "通行再開",
            "fell" => "低下",
            "rose" => "上昇",
            "added" => "追加",
            _ => "削除",
        }))
        .Probability("reliability_old", new("Reliability before", "前回の信頼度"), change => change.Old?.Reliability.Value)
        .Probability("reliability_new", new("Reliability now", "今回の信頼度"), change => change.New?.Reliability.Value)
        .Number("difference", new("Difference", "差"), change => change.Difference, Numerals.Points);

    private static IEnumerable<NightlyFigure> FiguresOf(RegionResults region) => region.Run is not { } run ? [] :
    [
        new(region.Name, NightlyFigure.OfRegion, "", "", Interval.Of(run.Network)),
        .. (region.Places?.Towns ?? [])
            .Select(town => new NightlyFigure(region.Name, NightlyFigure.OfTown, town.Id, town.Name, town.Reliability)),
        .. run.Links.Select(link => new NightlyFigure(
            region.Name, NightlyFigure.OfRoad, link.Id, link.Name, new(link.Reliability, link.Reliability, link.Reliability))),
    ];

    // A region that is new or retired has nothing to be compared with.
    private static IEnumerable<NightlyFigure> Shared(List<NightlyFigure> figures, List<NightlyFigure> others)
    {
        var regions = others.Select(figure => figure.Region).ToHashSet();
        return figures.Where(figure => regions.Contains(figure.Region));
    }

    private static IEnumerable<NightlyChange> Changes(List<NightlyFigure> before, List<NightlyFigure> tonight)
    {
        var old = before.DistinctBy(figure => figure.Key).ToDictionary(figure => figure.Key);
        foreach (var now in tonight)
        {
            var was = old.GetValueOrDefault(now.Key);
            if ((was is null ? "added" : Judge(was.Reliability, now.Reliability, now.Kind == NightlyFigure.OfRoad)) is { } change)
                yield return new(change, was, now);
        }

        foreach (var was in before.ExceptBy(tonight.Select(figure => figure.Key), figure => figure.Key))
            yield return new("removed", was, null);
    }

    private static string? Judge(Interval was, Interval now, bool isRoad)
    {
        if (now.Upper < was.Lower - Rounding)
            return isRoad && now.Value == 0 ? "closed" : "fell";
        if (now.Lower > was.Upper + Rounding)
            return isRoad && was.Value == 0 ? "opened" : "rose";
        return null;
    }

    private static void Write(string path, IEnumerable<NightlyFigure> figures)
    {
        var none = Phrase.Verbatim("");
        CsvFile.Write(path, Table.Of(figures)
            .Text("region", none, figure => figure.Region).Text("kind", none, figure => figure.Kind)
            .Text("id", none, figure => figure.Id).Text("name", none, figure => figure.Name)
            .Number("reliability", none, figure => figure.Reliability.Value)
            .Number("lower", none, figure => figure.Reliability.Lower).Number("upper", none, figure => figure.Reliability.Upper));
    }

    private static List<NightlyFigure> Read(string path)
    {
        var table = TextTable.Read(path);
        var intervalOf = Interval.Reader(table);
        int[] texts = [table.Require("region"), table.Require("kind"), table.Require("id"), table.Require("name")];
        return [.. table.Rows.Select(row => new NightlyFigure(
            row.Text(texts[0]), row.Text(texts[1]), row.Text(texts[2]), row.Text(texts[3]),
            intervalOf(row) ?? throw row.Error(null, "has no figure.", "数値がありません。")))];
    }
}
