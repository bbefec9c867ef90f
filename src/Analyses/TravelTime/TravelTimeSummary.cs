using System.Text.Json.Nodes;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Run;
using RoadRel.Analyses.Running;

namespace RoadRel.Analyses.TravelTime;

/// <summary>A travel-time analysis in brief: its warnings, <c>summary.json</c> and the screen.</summary>
internal static class TravelTimeSummary
{
    private const int Rows = 5;

    public static void Warn(AnalysisContext context, TravelTimeResults results, double tolerance)
    {
        var solution = results.Solution;
        if (results.Pairs.Count - results.WeakestPairs.Count is > 0 and var unrouted)
        {
            context.Warn(new(
                $"Pairs without a route even when no link fails: {Numerals.Count(unrouted)}. Their reliability is 0, "
                    + "and their demand is unserved.",
                $"{Numerals.Count(unrouted)} ODペアは、支障がなくても経路がありません。信頼度は 0 で、その需要は満たされない需要に含めます。"));
        }

        if (solution.Widest > tolerance)
        {
            var (widest, asked) = (Numerals.Number(solution.Widest), Numerals.Number(tolerance));
            context.Warn(
                new Phrase($"The widest interval is {widest}, above the tolerance of {asked}.", $"最も広い区間は {widest} で、許容幅 {asked} を超えています。")
                + (solution.Distributions.Rest.Mass < solution.Widest / 2
                    ? new Phrase(" Some times lie too close to θ to call; a slightly different --theta settles them.",
                        "θ に近すぎて判定できない所要時間があります。--theta を少し変えてください。")
                    : new Phrase(" More states narrow it: raise --samples.", "--samples で状態の数を増やすと狭くなります。")));
        }

        if (solution.Unconverged > 0)
        {
            context.Warn(new(
                $"In {Numerals.Count(solution.Unconverged)} states the equilibrium fell short of its gap, so their times are approximate.",
                $"{Numerals.Count(solution.Unconverged)} 個の状態で均衡計算が収束せず、その所要時間は近似値です。"));
        }
    }

    public static void Record(JsonObject summary, TravelTimeResults results)
    {
        var (solution, unserved) = (results.Solution, results.Solution.Distributions.UnservedShare());
        summary["method"] = results.Method;
        summary["theta"] = results.Thetas[0];
        summary["network_reliability"] = RunSummary.Json(results.Network(results.Thetas[0]));
        summary["by_theta"] = new JsonArray([.. results.Thetas.Select(theta =>
            new JsonObject { ["theta"] = theta, ["network_reliability"] = RunSummary.Json(results.Network(theta)) })]);
        summary["connected"] = RunSummary.Json(results.Network(double.PositiveInfinity));
        summary["total_demand"] = results.Setup.Demand;
        summary["unrouted_demand"] = results.Scenario.Pairs.Where((_, pair) => !results.HasRoute(pair)).Sum(pair => pair.Demand);
        summary["expected_unserved_demand"] = unserved.Value * results.Setup.Demand;
        summary["unserved_share"] = RunSummary.Json(unserved);
        summary["widest_interval"] = solution.Widest;
        summary["states"] = new JsonObject
        {
            ["ordered"] = solution.States.Ordered,
            ["unvisited_probability"] = solution.Distributions.Rest.Mass,
            ["sampled"] = solution.States.Samples,
        };
    }

    public static void Say(AnalysisContext context, TravelTimeResults results)
    {
        foreach (var theta in results.Thetas.Append(double.PositiveInfinity))
        {
            var (limit, estimate) = (TravelTimeResults.Limit(theta), results.Network(theta));
            var (value, trust) = (Numerals.Probability(estimate.Value), estimate.Trust());
            context.Say(new($"Trips {limit.English}: {value} ({trust.English})", $"{limit.Japanese}: {value}（{trust.Japanese}）"));
        }

        context.Say(results.Unserved);
        context.Say(results.Setup.Model);
        context.Say(results.States);
        context.Say(
            new("Weakest pairs", "信頼度の低いODペア"),
            results.Pairs.Select("origin", "destination", "reliability", "connected", "usual_time")
                .Pick([.. results.WeakestPairs.Take(Rows)]));
    }
}
