namespace RoadRel.Studies.Figures;

/// <summary>r = min(1, threshold / x): a road is certain up to the threshold, and inversely proportional to congestion above it.</summary>
internal sealed class InverseModel(double threshold = InverseModel.DefaultThreshold) : ICongestionModel
{
    /// <summary>The constant that reproduces Wakabayashi's table for Kyoto.</summary>
    public const double DefaultThreshold = 0.81;

    private readonly double threshold = threshold > 0 && double.IsFinite(threshold)
        ? threshold
        : throw new InputException(
            $"The inverse model's threshold is {threshold}. Give a congestion above 0, such as {DefaultThreshold}.",
            $"反比例モデルのしきい値が {threshold} です。{DefaultThreshold} など、0 より大きい混雑度を指定してください。");

    public double Threshold => threshold;

    public Phrase Words => new(
        $"reliability is {threshold} divided by congestion, at most 1 (Wakabayashi, 1989).",
        $"{threshold}÷混雑度（上限 1）を信頼度としています（若林, 1989）。");

    public double Reliability(double congestion) => congestion <= threshold ? 1 : threshold / congestion;
}
