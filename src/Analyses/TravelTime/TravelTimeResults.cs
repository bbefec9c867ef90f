using System.Globalization;
using RoadRel.Analyses.Results;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.TravelTime;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.TravelTime;

/// <summary>A solved travel-time study: its tables, and their rows in the order of concern. The first θ is the main one.</summary>
internal sealed class TravelTimeResults
{
    private readonly TimeDistributions distributions;
    private readonly AreaSpread? spread;

    /// <param name="setup">The trips that were solved.</param>
    /// <param name="solution">Their distributions.</param>
    /// <param name="thetas">The ratios asked for.</param>
    /// <param name="percentiles">The percentiles asked for.</param>
    /// <param name="spread">Null unless those trips stand for pairs of areas.</param>
    public TravelTimeResults(
        TrafficSetup setup, TravelTimeSolution solution, IReadOnlyList<double> thetas, IReadOnlyList<double> percentiles,
            AreaSpread? spread)
    {
        this.spread = spread;
        Scenario = spread is null ? setup.Scenario : setup.Scenario with { Demand = spread.Summed(setup.Scenario.Pairs) };
        (Setup, Solution, Thetas, Percentiles, distributions) = (setup, solution, thetas, percentiles, solution.Distributions);
        Estimates = AllPairs(thetas[0]);
        PlaceReliabilities = StudyTables.PlaceReliabilities(Scenario, Estimates);
        WeakestPlaces = [.. Enumerable.Range(0, Scenario.Places.Count)
            .Where(place => PlaceReliabilities[place] is not null).OrderBy(place => PlaceReliabilities[place])];
        WeakestPairs = [.. Enumerable.Range(0, Scenario.Pairs.Count).Where(HasRoute).OrderBy(pair => Estimates[pair].Value)];
        (Pairs, Places) = (PairTable(), StudyTables.Places(Scenario, PlaceReliabilities));
    }

    public TrafficSetup Setup { get; }

    public Scenario Scenario { get; }

    /// <summary>Null if the study has no areas.</summary>
    public AreaResults? Areas => field ??= AreaResults.Of(Scenario, Estimates);

    public TravelTimeSolution Solution { get; }

    public IReadOnlyList<double> Thetas { get; }

    /// <summary>From 0 to 100.</summary>
    public IReadOnlyList<double> Percentiles { get; }

    /// <summary>Each pair's reliability at the main θ.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    public IReadOnlyList<double?> PlaceReliabilities { get; }

    public IReadOnlyList<int> WeakestPlaces { get; }

    /// <summary>The pairs that have a route on a usual day, the least reliable first.</summary>
    public IReadOnlyList<int> WeakestPairs { get; }

    public Table<int> Pairs { get; }

    public Table<int> Places { get; }

    public string Method =>
        Solution.States.Samples == 0 ? "ordered-states" : Solution.States.Ordered == 0 ? "sampling" : "ordered-states+sampling";

    /// <summary>How the figures were found, in one sentence.</summary>
    public Phrase States =>
        (Numerals.Count(Solution.States.Ordered), Numerals.Percent(1 - distributions.Rest.Mass), Solution.States.Samples) switch
        {
            ("0", _, var samples) => new($"Network states sampled: {Numerals.Count(samples)}.", $"{Numerals.Count(samples)} 状態を抽出しました。"),
            var (count, share, samples) => new Phrase(
                $"Network states visited in order of probability: {count}, covering {share}.",
                $"発生確率の高い順に {count} 状態（確率の合計 {share}）を調べました。")
                + (samples == 0
                    ? Phrase.Verbatim("")
                    : new($" Sampled from the rest: {Numerals.Count(samples)}.", $"残りから {Numerals.Count(samples)} 状態を抽出しました。")),
        };

    public Phrase Unserved => distributions.UnservedShare() switch
    {
        var share => new(
            $"Expected unserved demand: {Numerals.Number(share.Value * Setup.Demand)} of {Numerals.Number(Setup.Demand)} trips, "
            + $"or {Numerals.Percent(share.Value)} ({share.Trust(percent: true).English})",
            $"満たされない需要の期待値: {Numerals.Number(Setup.Demand)} トリップのうち {Numerals.Number(share.Value * Setup.Demand)}、"
            + $"{Numerals.Percent(share.Value)}（{share.Trust(percent: true).Japanese}）"),
    };

    /// <summary>Such as "within 1.5 × the usual time"; infinity stands for any route.</summary>
    public static Phrase Limit(double theta) => double.IsFinite(theta)
        ? new($"within {theta} × the usual time", $"平常時の {theta} 倍以内")
        : new("by any route", "経路が残る");

    /// <summary>The name of a column for a θ other than the main one, such as <c>reliability_1_25</c>.</summary>
    public static string Suffixed(string name, double number) =>
        $"{name}{number.ToString(CultureInfo.InvariantCulture).Replace('.', '_').Replace("+", "")}";

    public bool HasRoute(int pair) => double.IsFinite(UsualTime(pair));

    /// <summary>For two areas, the mean over the trips that have a route.</summary>
    public double UsualTime(int pair)
    {
        var routed = TripsOf(pair).Where(trip => double.IsFinite(Solution.Usual.Times[trip.Pair])).ToList();
        return routed.Count == 0
            ? double.PositiveInfinity
            : routed.Sum(trip => trip.Weight * Solution.Usual.Times[trip.Pair]) / routed.Sum(trip => trip.Weight);
    }

    /// <summary>
    /// The chance of a trip within θ times its own usual time. Where a few places stand for an area, no bounds are claimed.
    /// </summary>
    public Estimate Within(int pair, double theta)
    {
        if (spread is null)
            return distributions.Within(pair, theta);
        var mean = WeightedMean.Of(TripsOf(pair).Select(trip => (distributions.Within(trip.Pair, theta), trip.Weight)));
        return spread.PlacesPerArea is null ? mean : Estimate.Heuristic(mean.Value);
    }

    /// <summary>The mean over the pairs, weighted by demand.</summary>
    public Estimate Network(double theta) =>
        WeightedMean.Of(Scenario.Pairs.Select((pair, index) => (Within(index, theta), pair.Demand)));

    public string PairName(int pair) => Scenario.Demand.LabelOf(pair);

    /// <summary>Each pair's distribution function, at the ratios where it rises and at every θ asked for.</summary>
    public Table Distribution()
    {
        var (origins, destinations) = (Pairs["origin"], Pairs["destination"]);
        var steps = Enumerable.Range(0, Scenario.Pairs.Count).SelectMany(
            pair => TripsOf(pair).SelectMany(trip => distributions.Rises(trip.Pair)).Where(double.IsFinite).Union(Thetas).Order(),
            (pair, theta) => (Pair: pair, Theta: theta, Estimate: Within(pair, theta)));
        return Table.Of(steps)
            .Text(origins.Name, origins.Alias, step => (string?)origins.Value(step.Pair))
            .Text(destinations.Name, destinations.Alias, step => (string?)destinations.Value(step.Pair))
            .Number("theta", Phrase.Verbatim("θ"), step => step.Theta)
            .Number("time", Setup.WithUnit("Time", "所要時間"), step => step.Theta * UsualTime(step.Pair))
            .Estimates(step => step.Estimate);
    }

    private Estimate[] AllPairs(double theta) =>
        [.. Enumerable.Range(0, Scenario.Pairs.Count).Select(pair => Within(pair, theta))];

    private IEnumerable<WeightedPair> TripsOf(int pair) =>
        spread?.OfPair[pair].Select(trip => new WeightedPair(trip.Trip, trip.Share)) ?? [new(pair)];

    private Table<int> PairTable()
    {
        var table = StudyTables.Pairs(Scenario, Estimates, _ => Method)
            .Number("theta", Phrase.Verbatim("θ"), _ => Thetas[0])
            .Probability("connected", new("Any route", "連結信頼度"), pair => Within(pair, double.PositiveInfinity).Value)
            .Number("usual_time", Setup.WithUnit("Usual time", "平常時の所要時間"), pair => UsualTime(pair));
        foreach (var percent in Percentiles)
        {
            var alias = Setup.WithUnit($"{percent}% within", $"{percent}% タイル");
            table = table.Number(Suffixed("time_p", percent), alias, pair => distributions.Percentile(TripsOf(pair), percent / 100));
        }

        foreach (var theta in Thetas.Skip(1))
        {
            var (estimates, at) = (AllPairs(theta), Phrase.Verbatim($" θ = {theta}"));
            table = table.Probability(Suffixed("reliability_", theta), StudyTables.Reliability + at, pair => estimates[pair].Value)
                .Probability(Suffixed("lower_", theta), new Phrase("Lower bound", "下限") + at, pair => estimates[pair].Lower)
                .Probability(Suffixed("upper_", theta), new Phrase("Upper bound", "上限") + at, pair => estimates[pair].Upper);
        }

        return table.WithNames(Scenario);
    }
}
