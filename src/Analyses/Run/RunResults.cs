using RoadRel.Analyses.Results;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Solving;
using RoadRel.Studies;

namespace RoadRel.Analyses.Run;

/// <summary>A solved study: the three tables of <c>run</c>, and their rows in the order of concern.</summary>
internal sealed class RunResults
{
    private readonly double[]? importance;

    public RunResults(Study study, Solution solution, SourceShares sources)
    {
        (Study, Solution, importance) = (study, solution, solution.Importance?.Values);
        PlaceReliabilities = StudyTables.PlaceReliabilities(study, solution.Pairs);
        WeakestPlaces = [.. Enumerable.Range(0, study.Places.Count)
            .Where(place => PlaceReliabilities[place] is not null).OrderBy(place => PlaceReliabilities[place])];
        WeakestPairs = [.. Enumerable.Range(0, study.Pairs.Count).OrderBy(pair => solution.Pairs[pair].Value)];
        RankedLinks = LinksBy(Importance);
        (Sources, Whereabouts) = (sources, new(study));
        Links = LinkTable();
        Pairs = StudyTables.Pairs(study, solution.Pairs, solution.MethodOf).WithNames(study);
        Places = StudyTables.Places(study, PlaceReliabilities);
    }

    public Study Study { get; }

    public Solution Solution { get; }

    public Table<int> Links { get; }

    public Table<int> Pairs { get; }

    public Table<int> Places { get; }

    public SourceShares Sources { get; }

    public Whereabouts Whereabouts { get; }

    public Phrase Size => (Numerals.Count(Places.Count), Numerals.Count(Pairs.Count), Numerals.Count(Links.Count)) switch
    {
        var (places, pairs, links) =>
            new($"Places: {places}, pairs: {pairs}, road links: {links}", $"{places} 地点、{pairs} ODペア、道路 {links} リンク"),
    };

    public IReadOnlyList<double?> PlaceReliabilities { get; }

    /// <summary>The places that are in a pair with demand, the least reliable first.</summary>
    public IReadOnlyList<int> WeakestPlaces { get; }

    /// <summary>All pairs, the least reliable first.</summary>
    public IReadOnlyList<int> WeakestPairs { get; }

    /// <summary>All links, the most important first; none if importance was not computed.</summary>
    public IReadOnlyList<int> RankedLinks { get; }

    /// <summary>Birnbaum importance: network reliability with the link certain, less that with it closed.</summary>
    public double? Importance(int link) => importance?[link];

    /// <summary>What network reliability loses if the link is closed.</summary>
    public double? ClosureLoss(int link) => Study.Ratings[link].Reliability * Importance(link);

    /// <summary>What network reliability gains if the link is made certain.</summary>
    public double? Improvement(int link) => (1 - Study.Ratings[link].Reliability) * Importance(link);

    /// <summary>The links with the greatest figures above zero, one for each stretch of road.</summary>
    public IReadOnlyList<int> Leading(Func<int, double?> figure, int count) =>
        [.. Whereabouts.OnePerStretch(LinksBy(figure).TakeWhile(link => figure(link) > 0)).Take(count)];

    private IReadOnlyList<int> LinksBy(Func<int, double?> figure) => [.. Enumerable.Range(0, Study.Ratings.Count)
        .Where(link => figure(link) is not null).OrderByDescending(figure)
        .ThenBy(link => Study.Network.Links[link].Id, StringComparer.Ordinal)];

    // A share of the failures cannot pass 1, but a ratio of two estimates can.
    private double? Criticality(int link) =>
        Solution.Network.Value < 1 && Improvement(link) is { } gain ? Math.Min(1, gain / (1 - Solution.Network.Value)) : null;

    private Table<int> LinkTable()
    {
        var ranks = new long?[Study.Ratings.Count];
        foreach (var (index, link) in RankedLinks.Index())
            ranks[link] = index + 1;
        return StudyTables.RatedLinks(Study)
            .Number("importance", new("Importance", "重要度"), Importance)
            .Number("importance_error", new("Error of importance", "重要度の誤差"), link => Solution.Importance?.Errors?[link])
            .Number("closure_loss", new("Loss if closed", "通行止め時の低下"), ClosureLoss, Numerals.Points)
            .Number("improvement", new("Gain if made certain", "強化時の向上"), Improvement, Numerals.Points)
            .Probability("criticality", new("Criticality", "クリティカリティ"), Criticality)
            .Integer("rank", new("Rank", "順位"), link => ranks[link])
            .WithDetails(Study);
    }
}
