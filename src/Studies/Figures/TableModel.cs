namespace RoadRel.Studies.Figures;

/// <summary>The user's own curve: straight lines between its points, and level before the first and after the last.</summary>
internal sealed class TableModel : ICongestionModel
{
    private readonly (double Congestion, double Reliability)[] points;

    public TableModel(IEnumerable<(double Congestion, double Reliability)> points)
    {
        this.points = [.. points.Distinct().Order()];
        if (this.points.Length < 2)
        {
            throw new InputException(
                "The table model needs at least two points of congestion and reliability.",
                "表形式のモデルには、混雑度と信頼度の組が 2 つ以上必要です。");
        }

        for (var index = 0; index < this.points.Length; index++)
            Check(index);
    }

    /// <summary>That of its file.</summary>
    public string Name { get; init; } = "";

    public Phrase Words => new($"reliability is read from {Name}.", $"{Name} の換算表で信頼度を求めています。");

    public double Reliability(double congestion)
    {
        var next = Array.FindIndex(points, point => point.Congestion > congestion);
        if (next <= 0)
            return next == 0 ? points[0].Reliability : points[^1].Reliability;
        var (left, right) = (points[next - 1], points[next]);
        var share = (congestion - left.Congestion) / (right.Congestion - left.Congestion);
        return Math.Clamp(left.Reliability + (share * (right.Reliability - left.Reliability)), 0, 1);
    }

    private void Check(int index)
    {
        var (congestion, reliability) = points[index];
        if (!(congestion >= 0 && double.IsFinite(congestion) && reliability is >= 0 and <= 1))
        {
            throw new InputException(
                $"The table model has congestion {congestion} with reliability {reliability}. "
                + "Congestion must be 0 or more, and reliability from 0 to 1.",
                $"表形式のモデルに混雑度 {congestion}、信頼度 {reliability} の組があります。混雑度は 0 以上、信頼度は 0 から 1 にしてください。");
        }

        if (index > 0 && points[index - 1].Congestion == congestion)
        {
            throw new InputException(
                $"The table model gives two reliabilities for congestion {congestion}. Keep one of them.",
                $"表形式のモデルで、混雑度 {congestion} に信頼度が 2 つあります。どちらか一方にしてください。");
        }
    }
}
