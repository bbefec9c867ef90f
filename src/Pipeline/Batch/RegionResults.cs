using NetTopologySuite.Geometries;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Saved;
using RoadRel.Export.Tables;

namespace RoadRel.Pipeline.Batch;

/// <summary>What a region of a batch has published. If it has failed, these are its last good results, or none.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Folder">Its folder within the batch's.</param>
/// <param name="Report">The path of its report from the batch's folder, if it has one.</param>
/// <param name="Failure">Why it has no new results, if so.</param>
internal sealed record RegionResults(string Name, string Folder, string? Report, Phrase? Failure)
{
    public const string Failed = "failed";

    public static readonly Phrase Alias = new("Region", "地域");

    public SavedRun? Run { get; init; }

    public SavedCurve? Curve { get; init; }

    public RegionPlaces? Places { get; init; }

    /// <summary>Whether it has results, but an input for new ones has not arrived.</summary>
    public bool IsStale { get; init; }

    public string Status => Failure is null ? "ok" : IsStale ? "stale" : Failed;

    /// <summary>The median of its roads, so that a prefecture's remote islands do not pull it out to sea.</summary>
    public Point? Middle => field ??= MedianOf(Run?.Links.Select(link => link.Shape?.Coordinate).OfType<Coordinate>().ToList() ?? []);

    public Phrase Label => Prefectures.Label(Name, Middle);

    /// <summary>Network reliability without the pairs that no road joins.</summary>
    public double? ByRoad => Places?.ByRoad ?? Run?.Network.Value;

    public string? WeakestByRoad =>
        Places?.Towns.Where(town => !Places.Apart.Contains(town.Id)).MinBy(town => town.Reliability.Value)?.Name;

    /// <summary>The table of <c>regions.csv</c>.</summary>
    public static Table<RegionResults> ToTable(IEnumerable<RegionResults> regions, Language language) => Table.Of(regions)
        .Text("region", Alias, region => region.Name)
        .Text("folder", new("Folder", "フォルダー"), region => region.Folder)
        .Text("status", new("Status", "状態"), region => region.Status, status => status switch
        {
            "ok" => new(status, "正常"),
            "stale" => new(status, "未更新"),
            _ => new(status, "失敗"),
        })
        .Probability("reliability", new("Network reliability", "ネットワーク信頼度"), region => region.Run?.Network.Value)
        .Probability("lower", new("Lower bound", "下限"), region => region.Bounded?.Lower)
        .Probability("upper", new("Upper bound", "上限"), region => region.Bounded?.Upper)
        .Text("basis", new("Basis", "根拠"), region => region.Run?.Network.Basis.Name(), Vocabulary.BasisNamed)
        .Integer("links", new("Links", "リンク数"), region => region.Run?.Links.Count)
        .Integer("places", new("Places", "地点数"), region => region.Run?.Places.Count)
        .Integer("pairs", new("Pairs", "ODペア数"), region => region.Run?.PairCount)
        .Number("length_km", new("Length (km)", "延長（km）"), region => region.LengthKm)
        .Probability("imputed_share", new("Imputed", "補完の割合"), region => region.Run?.ImputedShare)
        .Text(
            "weakest_place", new("Weakest place", "信頼度が最も低い地点"),
            region => (region.Run?.Areas is [_, ..] areas ? areas : region.Run?.Places)?.MinBy(place => place.Reliability ?? 2)?.Label)
        .Number("p", Phrase.Verbatim("p"), region => region.Curve?.P)
        .Number("q", Phrase.Verbatim("q"), region => region.Curve?.Q)
        .Number("r2", Phrase.Verbatim("R²"), region => region.Curve?.R2)
        .Integer("warnings", new("Warnings", "警告"), region => region.Run?.WarningCount)
        .Text("error", new("Cause", "原因"), region => region.Failure?.In(language))
        .Probability("assumed_share", new("Assumed", "仮定値の割合"), region => region.Run?.AssumedShare)
        .Text("label", Alias, region => region.Label.In(language))
        .Probability("reliability_by_road", new("Reliability, islands apart", "信頼度（離島を除く）"), region => region.ByRoad)
        .Integer("places_apart", new("Places on islands", "離島などの地点数"), region => region.Places?.Apart.Count);

    private Estimate? Bounded => StudyTables.Bounded(Run?.Network);

    private double? LengthKm => Run?.Links.Any(link => link.LengthKm is not null) == true ? Run.Links.Sum(link => link.LengthKm) : null;

    private static Point? MedianOf(List<Coordinate> points)
    {
        double Median(Func<Coordinate, double> ordinate) => points.Select(ordinate).Order().ElementAt(points.Count / 2);
        return points.Count == 0 ? null : new(Median(point => point.X), Median(point => point.Y));
    }
}
