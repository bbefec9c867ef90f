using RoadRel.Analyses.Methods;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Run;

/// <summary>What the figures of a run mean and assume, told only as far as it applies to that run.</summary>
internal static class MethodNotes
{
    public static Phrase NoLosses { get; } = new(
        "There is no distribution of loss. With one-way roads or a limit on time, each sampled disaster is tried on one trip for each "
        + "pair of areas, which tells the mean but not the loss of that one disaster.",
        "損失の分布は求めていません。一方通行や時間の上限があるときは、抽出した災害ごとに地域のペアあたり 1 つの移動だけを調べるため、"
        + "平均は求まりますが、個々の災害の損失はわかりません。");

    public static IEnumerable<Phrase> Of(RunResults results)
    {
        yield return new(
            "A pair's reliability is the chance that at least one route of working roads joins its two places. "
            + "Network reliability is the mean over the pairs, weighted by demand.",
            "ODペアの信頼度とは、支障なく通れる道路だけで 2 地点を結ぶ経路が少なくとも 1 つある確率です。"
            + "ネットワーク信頼度は、それを需要で重み付けして平均した値です。");
        if (results.Scenario.Demand.IsBetweenAreas)
        {
            yield return new(
                "A pair of areas has the mean over all trips from a place in one to a place in the other, each weighted by the product "
                + "of their weights. Trips inside an area do not count.",
                "地域のペアの信頼度は、一方の地点から他方の地点へのすべての移動の信頼度を、両地点の重みの積で平均した値です。地域内の移動は数えません。");
        }

        if (results.Disaster is { Losses: null })
            yield return NoLosses;
        if (results.Scenario.Service is DetourLimit { Ratio: var ratio })
        {
            yield return new(
                $"Only roads on a route at most {ratio} times as long as the shortest count.", $"最短経路の {ratio} 倍以内の経路上にある道路だけを数えています。");
        }

        foreach (var assumption in Meaning.Assumptions(results.Scenario).Concat(results.Scenario.Failures.Assumptions))
            yield return assumption;
        if (results.Sources.Imputed > 0)
        {
            yield return new(
                "A road without data takes the mean failure rate per kilometre of other roads of its class, else of the network. "
                + "It is drawn dashed.",
                "データのない道路には、同種の道路（なければ道路網全体）の 1 km あたりの平均支障率を当てはめ、破線で描いています。");
        }

        foreach (var basis in results.Solution.Pairs.Select(pair => pair.Basis).Distinct().Order())
            yield return Trust(basis);
        if (results.Samples > 0 && Numerals.Count(results.Samples) is var samples)
            yield return new($"States of the network that were drawn: {samples}.", $"抽出したネットワークの状態は {samples} 通りです。");
        if (results.Solution.Importance is not null)
        {
            yield return new(
                "A link's importance (Birnbaum, 1969) is network reliability with that link always working, less that with it closed. "
                + "The losses and gains of several links do not add up.",
                "リンクの重要度（Birnbaum, 1969）は、そのリンクが常に通れる場合と通行止めの場合とのネットワーク信頼度の差です。"
                + "複数のリンクの低下や向上を足し合わせることはできません。");
        }
    }

    private static Phrase Trust(Basis basis) => basis switch
    {
        Basis.Exact => new("Exact figures account for every combination of failures.", "厳密値は、支障のあらゆる組合せを考慮して求めた値です。"),
        Basis.Guaranteed => new(
            "A guaranteed interval is proven to hold the true value for these inputs.", "保証区間は、この入力に対する真の値を含むことが証明されている区間です。"),
        Basis.Sampled => new(
            "Sampled figures come from random trials. Their intervals hold the true value 99 times in 100.",
            "標本推定は乱数による試行で求めた値で、その区間は 99% の確率で真の値を含みます。"),
        _ => new("Heuristic figures are approximations of unknown error.", "近似値には誤差の保証がありません。"),
    };
}
