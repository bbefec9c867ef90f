using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Guaranteed;

/// <summary>One line each on why an answer is less than was asked for.</summary>
internal static class Shortfalls
{
    // Rounding alone makes an interval about this wide on a large network.
    private const double RoundingWidth = 1e-9;

    public static Phrase WiderBounds(Problem problem, IReadOnlyList<Estimate> pairs, SolveOptions options)
    {
        var wide = pairs.Where(pair => !options.Accepts(pair) && pair.Basis == Basis.Guaranteed).ToList();
        var widest = wide.Max(pair => pair.Width);
        return Cause(problem, widest) + new Phrase(
            $", so the tolerance of {options.Tolerance:0.#e+0;;0} was missed for {wide.Count:N0} of {pairs.Count:N0} pairs. "
                + $"Their intervals are proven, but up to {widest:0.#e+0} wide.",
            $"ため、{pairs.Count:N0} ペア中 {wide.Count:N0} ペアで許容幅 {options.Tolerance:0.#e+0;;0} に届きませんでした。"
                + $"区間は保証されていますが、幅は最大 {widest:0.#e+0} です。");
    }

    public static Phrase SampledPairs(Problem problem, int sampled, long samples, SolveOptions options) => Cause(problem, 1) + new Phrase(
        $", so {sampled:N0} of {problem.Pairs.Length:N0} pairs could not be guaranteed to {options.Tolerance:0.#e+0;;0} "
            + $"and are sampled instead ({samples:N0} samples, 99 % intervals).",
        $"ため、{problem.Pairs.Length:N0} ペア中 {sampled:N0} ペアは許容幅 {options.Tolerance:0.#e+0;;0} で保証できず、"
            + $"標本 {samples:N0} 回による推定値（99 % 信頼区間）としました。");

    public static Phrase Importance(Problem problem, LinkImportance importance) => Cause(problem, 1) + (importance.Basis == Basis.Sampled
        ? new Phrase(
            ", so link importance is sampled: importance_error is half a 99 % interval, not a bound.",
            "ため、リンク重要度は標本による推定値です。importance_error は誤差の上限ではなく、99 % 信頼区間の半分の幅です。")
        : new Phrase(
            $", so link importance is proven only to {importance.Errors!.Max():0.#e+0}.",
            $"ため、リンク重要度の保証誤差は最大 {importance.Errors!.Max():0.#e+0} です。"));

    private static Phrase Cause(Problem problem, double widest) =>
        widest < RoundingWidth ? new("A closer proof is beyond the limits of work and of rounding", "これ以上の証明は計算量と丸め誤差の限界を超える")
        : problem.Graph.IsDirected ? new(
            "The network, with its one-way links, is too dense for a close proof within the limits of work and memory",
            "ネットワークが密で一方通行のリンクもあり、証明が計算量とメモリの上限を超える")
        : new("The network is too dense for a close proof within the limits of work and memory", "ネットワークが密で、証明が計算量とメモリの上限を超える");
}
