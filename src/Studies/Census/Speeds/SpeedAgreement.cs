using MathNet.Numerics.Statistics;
using RoadRel.Ingest.Census;
using RoadRel.Studies.Figures;

namespace RoadRel.Studies.Census.Speeds;

/// <summary>How well chances of failure tell which counted stretches were measured to be slow. O(n log n).</summary>
/// <param name="Stretches">How many were scored.</param>
/// <param name="Auc">The chance that a slow stretch was given a higher chance than another; 0.5 is no better than a guess.</param>
/// <param name="Skill">1 − the Brier score over that of a constant, the share that were slow.</param>
internal sealed record SpeedAgreement(int Stretches, double Auc, double Skill)
{
    private const int LeastStretches = 20;

    /// <summary>Null where there are too few stretches, or they are all alike.</summary>
    public static SpeedAgreement? Of(IReadOnlyList<bool> isSlow, IReadOnlyList<double> chances)
    {
        var (count, slow) = (isSlow.Count, (double)isSlow.Count(outcome => outcome));
        if (count < LeastStretches || slow == 0 || slow == count)
            return null;
        var rankSum = chances.Select(chance => Math.Round(chance, 12)).Ranks(RankDefinition.Average)
            .Where((_, stretch) => isSlow[stretch]).Sum();
        var brier = chances.Select((chance, stretch) => Math.Pow(chance - (isSlow[stretch] ? 1 : 0), 2)).Sum();
        return new(count, (rankSum - (slow * (slow + 1) / 2)) / slow / (count - slow), 1 - (brier * count / slow / (count - slow)));
    }

    /// <summary>A congestion model learns nothing from the speeds, so no stretch need be held out.</summary>
    public static SpeedAgreement? Of(IEnumerable<CensusRow> rows, ICongestionModel model)
    {
        var measured = CountedStretch.Of(rows.Where(row => row.Congestion is not null));
        return Of(
            measured.ConvertAll(stretch => stretch.IsSlow),
            measured.ConvertAll(stretch => 1 - Math.Exp(stretch.Mean(row => Math.Log(model.Reliability(row.Congestion!.Value))))));
    }

    public static SpeedAgreement? OfFit(IEnumerable<CensusRow> rows)
    {
        var measured = CountedStretch.Of(rows);
        return SpeedFit.HeldOut(measured) is { } chances ? Of(measured.ConvertAll(stretch => stretch.IsSlow), chances) : null;
    }

    /// <summary>The sentence for a report on a congestion model, or with null on the speed model.</summary>
    public static Phrase Tell(CensusTable table, ICongestionModel? model)
    {
        if ((model is null ? OfFit(table.Rows) : Of(table.Rows, model)) is not var (stretches, auc, skill))
        {
            return new(
                $"The model could not be checked against measured speeds: {table.Name} has too few peak and off-peak speeds.",
                $"{table.Name} には朝夕と昼間の実測旅行速度が少ないため、モデルを実測速度と照合できません。");
        }

        var subject = model is null
            ? new Phrase("The values fitted for unmeasured roads, tried on held-out municipalities, have", "未計測区間に使う推定値（推定に使わなかった市区町村で検証）は")
            : new Phrase("The congestion model has", "混雑度のモデルは");
        var verdict = skill > 0 ? new Phrase("better than a constant.", "一定値より良い予測です。")
            : new Phrase("no better than a constant. Compare with --model speed.", "一定値より良い予測ではありません。--model を speed にした結果とも比べてください。");
        return new Phrase(
            $"Checked against the measured speeds of {Numerals.Count(stretches)} counted stretches (is the peak speed under "
            + $"{CountedStretch.SlowRatio} of the off-peak?). {subject.English} an AUC of {auc:0.00} (0.5 is a guess, 1 is perfect) "
            + $"and a Brier skill of {skill:0.00}: ",
            $"交通量調査単位区間 {Numerals.Count(stretches)} 区間の実測旅行速度（朝夕が昼間の {CountedStretch.SlowRatio} 倍未満か）と照合すると、"
            + $"{subject.Japanese} AUC {auc:0.00}（0.5 で当て推量、1 で完全）、ブライアスキル {skill:0.00} で、") + verdict;
    }
}
