using MathNet.Numerics.Distributions;

namespace RoadRel.Studies.Figures;

/// <summary>r = Φ((1/x − 1) / cv): the chance that a day's traffic, normal with variation cv, stays under capacity.</summary>
internal sealed class NormalModel(double variation = NormalModel.DefaultVariation) : ICongestionModel
{
    public const double DefaultVariation = 0.2;

    private readonly double variation = variation > 0 && double.IsFinite(variation)
        ? variation
        : throw new InputException(
            $"The normal model's coefficient of variation is {variation}. Give a number above 0, such as {DefaultVariation}.",
            $"正規分布モデルの変動係数が {variation} です。{DefaultVariation} など、0 より大きい値を指定してください。");

    public double Variation => variation;

    public Phrase Words => new(
        $"reliability is the chance that a day's traffic stays under capacity (normal, CV {variation}).",
        $"日交通量（変動係数 {variation} の正規分布）が容量を超えない確率を信頼度としています。");

    public double Reliability(double congestion) => congestion <= 0 ? 1 : Normal.CDF(0, variation, (1 / congestion) - 1);
}
