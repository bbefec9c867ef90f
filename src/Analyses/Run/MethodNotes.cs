using System.Text.Json.Nodes;
using RoadRel.Analyses.Methods;

namespace RoadRel.Analyses.Run;

/// <summary>What the figures of a run mean and assume, told only as far as it applies to that run.</summary>
internal static class MethodNotes
{
    /// <param name="results">The run.</param>
    /// <param name="options">Its options, as <c>summary.json</c> records them.</param>
    public static IEnumerable<Phrase> Of(RunResults results, JsonObject options)
    {
        yield return new(
            "A pair's reliability is the chance that at least one route of working roads joins its two places. "
            + "Network reliability is the mean over the pairs, weighted by demand.",
            "ODペアの信頼度とは、支障なく通れる道路だけで 2 地点を結ぶ経路が少なくとも 1 つある確率です。"
            + "ネットワーク信頼度は、それを需要で重み付けして平均した値です。");
        if (options["detour"] is { } ratio)
        {
            yield return new(
                $"Only roads on a route at most {ratio} times as long as the shortest count.", $"最短経路の {ratio} 倍以内の経路上にある道路だけを数えています。");
        }

        foreach (var assumption in Meaning.Assumptions(results.Inquiry))
            yield return assumption;
        if (Meaning.Cause(results.Study, options) is ("congestion" or "speed") and var cause)
            yield return cause == "speed" ? Speed(options) : Congestion(options);
        if (options["survival_per_km"] is { } survival)
        {
            yield return new(
                $"A road with no other figure works with a chance of {survival} for each kilometre.",
                $"ほかの値がない道路は、1 km あたり {survival} の確率で通れるものとしています。");
        }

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

    private static Phrase Speed(JsonObject options) => new(
        "A link's reliability comes from the census's measured speeds: to fail means that a trip in the peak hours takes more than "
        + $"{options["model_threshold"]} times as long as off-peak, in the worse direction. The spread from day to day, "
        + $"σ = {options["model_cv"]}, is an assumption. Where speeds were not measured, they are fitted on the table's other sections "
        + "and count as imputed.",
        $"リンクの信頼度はセンサスの実測旅行速度から求めています。朝夕の所要時間（悪い方向）が昼間の {options["model_threshold"]} 倍を"
        + $"超えることを支障とみなします。日々のばらつき σ = {options["model_cv"]} は仮定です。"
        + "未計測の区間は、同じ表のほかの区間から推定し、補完として扱っています。");

    private static Phrase Congestion(JsonObject options) => new Phrase(
        "Where a link's reliability comes from congestion (traffic divided by capacity), "
        + "to fail means to be too congested to use smoothly, and ",
        "混雑度（交通量÷交通容量）から信頼度を求めたリンクでは、混雑で円滑に走れないことを支障とみなし、")
        + options["model"]?.ToString() switch
        {
            "normal" => new Phrase(
                $"reliability is the chance that a day's traffic stays under capacity (normal, CV {options["model_cv"]}).",
                $"日交通量（変動係数 {options["model_cv"]} の正規分布）が容量を超えない確率を信頼度としています。"),
            "table" => new($"reliability is read from {options["model_table"]}.", $"{options["model_table"]} の換算表で信頼度を求めています。"),
            _ => new(
                $"reliability is {options["model_threshold"]} divided by congestion, at most 1 (Wakabayashi, 1989).",
                $"{options["model_threshold"]}÷混雑度（上限 1）を信頼度としています（若林, 1989）。"),
        }
        + new Phrase(
            " This is a planning convention, not a calibrated forecast: use the figures to compare places, roads and plans.",
            "これは計画上の取り決めであり、実測で較正した予測ではありません。地点・道路・計画案の比較に使ってください。");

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
