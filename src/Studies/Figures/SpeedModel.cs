using MathNet.Numerics.Distributions;

namespace RoadRel.Studies.Figures;

/// <summary>
/// A road works if its peak trip takes at most a multiple of its off-peak trip, whose logarithm is normal from day to day.
/// </summary>
/// <param name="Threshold">That multiple.</param>
/// <param name="Sigma">The standard deviation of that logarithm.</param>
internal sealed record SpeedModel(double Threshold = SpeedModel.DefaultThreshold, double Sigma = SpeedModel.DefaultSigma)
{
    public const double DefaultThreshold = 1.5;

    /// <summary>The census has no spread from day to day. This is that of the change from 2015 to 2021 in Fukuoka.</summary>
    public const double DefaultSigma = 0.22;

    public Phrase Assumption => new(
        $"A road works if its peak trip takes at most {Threshold} times its off-peak trip. The spread from day to day, σ = {Sigma} "
        + "(--model-cv), is an assumption: the census does not measure it.",
        $"朝夕の所要時間が昼間の {Threshold} 倍以内であれば支障なしとします。日々のばらつき σ = {Sigma}（--model-cv）は仮定で、センサスの実測値ではありません。");

    /// <summary>The same at length, for a report's method.</summary>
    public Phrase Method => new(
        "A link's reliability comes from the census's measured speeds: to fail means that a trip in the peak hours takes more than "
        + $"{Threshold} times as long as off-peak, in the worse direction. The spread from day to day, σ = {Sigma}, is an assumption. "
        + "Where speeds were not measured, they are fitted on the table's other sections and count as imputed.",
        $"リンクの信頼度はセンサスの実測旅行速度から求めています。朝夕の所要時間（悪い方向）が昼間の {Threshold} 倍を"
        + $"超えることを支障とみなします。日々のばらつき σ = {Sigma} は仮定です。未計測の区間は、同じ表のほかの区間から推定し、補完として扱っています。");

    /// <summary>r = Φ(ln(threshold × peak speed / off-peak speed) / σ).</summary>
    /// <param name="logRatio">ln(peak speed / off-peak speed).</param>
    /// <param name="error">Its standard error where it was fitted, which widens σ.</param>
    public double Reliability(double logRatio, double error = 0) =>
        Normal.CDF(0, double.Hypot(Sigma, error), Math.Log(Threshold) + logRatio);
}
