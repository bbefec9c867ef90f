using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.Solvers;

/// <summary>One line each on why an answer is less than was asked for.</summary>
internal static class Shortfalls
{
    // Rounding alone makes an interval about this wide on a large network.
    private const double RoundingWidth = 1e-9;

    /// <param name="question">What was asked.</param>
    /// <param name="disaster">What closes links.</param>
    /// <param name="pairs">As they are reported.</param>
    /// <param name="importance">Null unless it was asked for and is not closely proven.</param>
    /// <param name="samples">Behind the sampled pairs.</param>
    /// <param name="options">With the tolerance.</param>
    public static IEnumerable<Phrase> Of(
        Question question, Disaster disaster, Estimate[] pairs, LinkImportance? importance, long samples, SolveOptions options)
    {
        var missed = pairs.Where(pair => !options.Accepts(pair)).ToLookup(pair => pair.Basis, pair => pair.Width);
        var sampled = pairs.Count(pair => pair.Basis == Basis.Sampled);
        var cause = new Lazy<Phrase>(() => Cause(question, disaster));
        if (missed.Contains(Basis.Sampled))
            yield return cause.Value + SampledPairs(sampled, pairs.Length, missed[Basis.Sampled].Max(), samples, options.Tolerance);
        if (missed.Contains(Basis.Guaranteed))
        {
            var widest = missed[Basis.Guaranteed].Max();
            var rounding = new Phrase("A closer proof is beyond the limits of work and of rounding", "これ以上の証明は計算量と丸め誤差の限界を超える");
            yield return (widest < RoundingWidth ? rounding : cause.Value)
                + WiderBounds(missed[Basis.Guaranteed].Count(), pairs.Length, widest, options.Tolerance);
        }

        if (importance is not null && (sampled == 0 || importance.Basis != Basis.Sampled))
            yield return cause.Value + Importance(importance);
    }

    public static Phrase FewerSamples(long samples, long ofPairs) => new(
        $"Link importance is costly on this network, so it rests on {samples:N0} samples and the pairs on {ofPairs:N0}. "
        + "importance_error allows for that; a larger --samples raises both.",
        $"このネットワークではリンク重要度の計算量が大きいため、重要度は {samples:N0} 回、OD ペアは {ofPairs:N0} 回の標本から求めました。"
        + "importance_error はこれを反映しています。--samples を増やすと両方とも増えます。");

    public static InputException Unproven(Question question, Disaster disaster) => new(
        new Phrase("--method guaranteed cannot prove this: ", "--method guaranteed では証明できません。")
        + (question.IsLimited && disaster.Fields.Count == 0
            ? new Phrase("there are too many routes within the limit", "上限以内の経路が多すぎます")
            : new Phrase("links fail together in too many ways", "リンクが同時に止まる場合の数が多すぎます"))
        + new Phrase(". Use --method auto, which samples where it must.", "。必要なときに標本推定を行う --method auto を使ってください。"));

    private static Phrase WiderBounds(int wide, int pairs, double widest, double tolerance) => new(
        $", so the tolerance of {tolerance:0.#e+0;;0} was missed for {wide:N0} of {pairs:N0} pairs. "
        + $"Their intervals are proven, but up to {widest:0.#e+0} wide.",
        $"ため、{pairs:N0} ペア中 {wide:N0} ペアで許容幅 {tolerance:0.#e+0;;0} に届きませんでした。"
        + $"区間は保証されていますが、幅は最大 {widest:0.#e+0} です。");

    private static Phrase SampledPairs(int sampled, int pairs, double widest, long samples, double tolerance) => new(
        $", so {sampled:N0} of {pairs:N0} pairs could not be guaranteed to {tolerance:0.#e+0;;0} "
        + $"and are sampled instead ({samples:N0} samples, 99 % intervals up to {widest:0.#e+0} wide).",
        $"ため、{pairs:N0} ペア中 {sampled:N0} ペアは許容幅 {tolerance:0.#e+0;;0} で保証できず、"
        + $"標本 {samples:N0} 回による推定値（99 % 信頼区間、幅は最大 {widest:0.#e+0}）としました。");

    private static Phrase Importance(LinkImportance importance) => importance.Basis == Basis.Sampled
        ? new(
            ", so link importance is sampled: importance_error is half a 99 % interval, not a bound.",
            "ため、リンク重要度は標本による推定値です。importance_error は誤差の上限ではなく、99 % 信頼区間の半分の幅です。")
        : new(
            $", so link importance is proven only to {importance.Errors!.Max():0.#e+0}.",
            $"ため、リンク重要度の保証誤差は最大 {importance.Errors!.Max():0.#e+0} です。");

    private static Phrase Cause(Question question, Disaster disaster)
    {
        if (question.IsLimited && disaster.Fields.Count == 0)
            return new("There are too many routes within the limit for a proof", "上限以内の経路が多く、証明が計算量の上限を超える");
        if (!disaster.IsIndependent())
            return new("Links fail together in too many ways for a proof", "リンクが同時に止まる場合の数が多く、証明が計算量の上限を超える");
        return question.Problem.Graph.IsDirected
            ? new(
                "The network, with its one-way links, is too dense for a close proof within the limits of work and memory",
                "ネットワークが密で一方通行のリンクもあり、証明が計算量とメモリの上限を超える")
            : new("The network is too dense for a close proof within the limits of work and memory",
                "ネットワークが密で、証明が計算量とメモリの上限を超える");
    }
}
