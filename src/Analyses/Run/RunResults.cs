using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Solving;
using RoadRel.Studies;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Run;

/// <summary>A solved study: the three tables of <c>run</c>, and their rows in the order of concern.</summary>
internal sealed class RunResults
{
    private readonly double[]? importance;
    private readonly Lazy<Phrase?> joiningDoubt;

    public RunResults(Study study, RiskSolution answer, Solution? connected)
    {
        var scenario = study.Scenario;
        var solution = answer.Solution;
        Study = study;
        Solution = solution;
        Connected = connected;
        Samples = answer.Samples;
        joiningDoubt = new(() => Run.JoiningDoubt.Of(this));
        importance = solution.Importance?.Values;
        PlaceReliabilities = StudyTables.PlaceReliabilities(scenario, solution.Pairs);
        Sources = SourceShares.Of(study);
        Whereabouts = new(scenario);
        Situation = Situation.Of(scenario, Whereabouts, Meaning.Counted(scenario));
        Places = StudyTables.Places(scenario, PlaceReliabilities);
        Places = Situation?.WithMinutes(Places) ?? Places;
        WeakestPlaces = [.. Places.Rows.Where(place => PlaceReliabilities[place] is not null).OrderBy(place => PlaceReliabilities[place])];
        WeakestPairs = [.. Enumerable.Range(0, scenario.Pairs.Count).OrderBy(pair => solution.Pairs[pair].Value)];
        RankedLinks = LinksBy(Importance);
        Links = LinkTable();
        Pairs = StudyTables.Pairs(scenario, solution.Pairs, solution.MethodOf).WithNames(scenario);
        if (connected is not null)
        {
            Pairs = Pairs.Probability(
                "connected", new("Any route", "経路が残る確率"), pair => Math.Max(connected.Pairs[pair].Value, solution.Pairs[pair].Value));
        }

        Areas = AreaResults.Of(scenario, solution.Pairs);
        Hamlets = scenario.Demand.HasFacilities ? Results.Hamlets.AtRisk(scenario, solution.Pairs) : [];
        Isolation = Scenario.Demand.HasFacilities ? new(scenario, solution) : null;
        Disaster = scenario.Hazard is null ? null : new(scenario, answer, Whereabouts);
    }

    public Study Study { get; }

    public Scenario Scenario => Study.Scenario;

    /// <summary>With a limit, the chance of any route.</summary>
    public Solution? Connected { get; }

    /// <summary>How many states of a disaster, or for a limit, were drawn for the pairs or the losses.</summary>
    public long Samples { get; }

    public Isolation? Isolation { get; }

    public DisasterResults? Disaster { get; }

    /// <summary>Null without closures or without facilities.</summary>
    public Situation? Situation { get; }

    /// <summary>Whether the situation is all that there is to tell, since nothing else can fail.</summary>
    public bool IsSituation => Situation is not null && Scenario.Failures.Cause == FailureCause.Closures;

    /// <summary>Null if the study has no areas.</summary>
    public AreaResults? Areas { get; }

    /// <summary>With facilities, the places that can be cut off, as a report lists them.</summary>
    public IReadOnlyList<HamletRisk> Hamlets { get; }

    /// <summary>Null in a disaster. Their gains take further work, which is done when they are first asked for.</summary>
    public SectionResults? Sections => field ??= FindSections?.Invoke();

    public Func<SectionResults?>? FindSections { private get; init; }

    /// <summary>Null unless a weak point's figure hangs on where it joins the roads.</summary>
    public Phrase? JoiningDoubt => joiningDoubt.Value;

    public SlowTripNote? SlowTrips { get; init; }

    /// <summary>The membership curves, if the links are fuzzy.</summary>
    public FuzzyResults? Fuzzy { get; init; }

    /// <summary>The places that can be cut off: with facilities by the people expected to be, and otherwise by their chance.</summary>
    public IEnumerable<int> PlacesAtRisk =>
        Isolation?.PairsAtRisk.Select(pair => Scenario.Pairs[pair].Origin)
            ?? WeakestPlaces.TakeWhile(place => PlaceReliabilities[place] < 1 - 1e-12);

    public Solution Solution { get; }

    public Table<int> Links { get; }

    public WholeLinks WholeLinks => field ??= new(Scenario, Importance);

    /// <summary>Null unless the events have rates.</summary>
    public YearlyResults? Yearly { get; init; }

    public Table<int> Pairs { get; }

    public Table<int> Places { get; }

    public SourceShares Sources { get; }

    public Whereabouts Whereabouts { get; }

    public Phrase Size
    {
        get
        {
            var places = Numerals.Count(Scenario.Demand.Sites.Count);
            var pairs = Numerals.Count(Pairs.Count);
            var links = Numerals.Count(Links.Count);
            if (Areas is null)
                return new($"Places: {places}, pairs: {pairs}, road links: {links}", $"{places} 地点、{pairs} ODペア、道路 {links} リンク");
            var areas = Numerals.Count(Areas.Table.Count);
            places = Numerals.Count(Areas.Totals.Numbers.Sum(area => Areas.Totals.PlacesOf(area).Count));
            return new(
                $"Areas: {areas}, places in them: {places}, pairs: {pairs}, road links: {links}",
                $"{areas} 地域（{places} 地点）、{pairs} ODペア、道路 {links} リンク");
        }
    }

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
    public double? ClosureLoss(int link) => Solution.Importance?.ClosureLoss(link, Scenario.ReliabilityOf(link));

    /// <summary>What network reliability gains if the link is made certain.</summary>
    public double? Improvement(int link) => Solution.Importance?.Improvement(link, Scenario.ReliabilityOf(link));

    /// <summary>The links with the greatest figures above zero, one for each stretch of road.</summary>
    public IReadOnlyList<int> Leading(Func<int, double?> figure, int count) =>
        [.. Whereabouts.OnePerStretch(LinksBy(link => figure(link) is > 0 and var value ? value : null)).Take(count)];

    private IReadOnlyList<int> LinksBy(Func<int, double?> figure) => [.. Enumerable.Range(0, Scenario.Network.Links.Count)
        .Where(link => figure(link) is not null).OrderByDescending(figure)
        .ThenBy(link => Scenario.Network.Links[link].Id, StringComparer.Ordinal)];

    // A share of the failures cannot pass 1, but a ratio of two estimates can.
    private double? Criticality(int link) =>
        Solution.Network.Value < 1 && Improvement(link) is { } gain ? Math.Min(1, gain / (1 - Solution.Network.Value)) : null;

    private Table<int> LinkTable()
    {
        var ranks = new long?[Scenario.Network.Links.Count];
        foreach (var (index, link) in RankedLinks.Index())
            ranks[link] = index + 1;
        return StudyTables.RatedLinks(Scenario)
            .Number("importance", new("Importance", "重要度"), Importance, Numerals.Points)
            .Number("importance_error", new("Error of importance", "重要度の誤差"), link => Solution.Importance?.Errors?[link], Numerals.Points)
            .Number("closure_loss", new("Loss if closed", "通行止め時の低下"), ClosureLoss, Numerals.Points)
            .Number("improvement", new("Gain if made certain", "強化時の向上"), Improvement, Numerals.Points)
            .Probability("criticality", new("Criticality", "クリティカリティ"), Criticality)
            .Integer("rank", new("Rank", "順位"), link => ranks[link])
            .WithDetails(Scenario);
    }
}
