using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using RoadRel.Ingest.Census;

namespace RoadRel.Studies.Census.Speeds;

/// <summary>
/// Forecasts ln(peak speed / off-peak speed) from the roadside, the signals and the congestion, by least squares on the stretches
/// where it was measured. Linear in the stretches.
/// </summary>
internal sealed class SpeedFit
{
    private const int Folds = 10;

    private readonly Vector<double> weights;

    /// <param name="measured">At least one stretch.</param>
    public SpeedFit(IReadOnlyList<CountedStretch> measured)
    {
        var terms = Matrix<double>.Build.DenseOfRowVectors(measured.Select(TermsOf));
        var ratios = Vector<double>.Build.DenseOfEnumerable(measured.Select(stretch => stretch.LogRatio));

        // A slight ridge on all but the constant copes with a column that the table lacks, and with few stretches.
        var ridge = Matrix<double>.Build.DenseDiagonal(terms.ColumnCount, terms.ColumnCount, term => term == 0 ? 0 : 1);
        weights = (terms.TransposeThisAndMultiply(terms) + ridge).Cholesky().Solve(terms.TransposeThisAndMultiply(ratios));
        Error = (ratios - (terms * weights)).L2Norm() / Math.Sqrt(measured.Count);
    }

    /// <summary>The root mean square of the residuals.</summary>
    public double Error { get; }

    /// <summary>Each stretch's chance of being slow, from a fit that did not see its municipality; null if there is only one.</summary>
    public static double[]? HeldOut(IReadOnlyList<CountedStretch> measured)
    {
        var foldOf = measured.Select(stretch => stretch.Municipality).Distinct().Order(StringComparer.Ordinal).Index()
            .ToDictionary(code => code.Item, code => code.Index % Folds);
        if (foldOf.Count < 2)
            return null;
        var fits = foldOf.Values.Distinct().ToDictionary(
            fold => fold, fold => new SpeedFit([.. measured.Where(stretch => foldOf[stretch.Municipality] != fold)]));
        return [.. measured.Select(stretch => fits[foldOf[stretch.Municipality]].ChanceOfSlow(stretch))];
    }

    public double LogRatioOf(CensusRow row) => weights.DotProduct(TermsOf(row));

    private static Vector<double> TermsOf(CountedStretch stretch) =>
        stretch.Rows.Select(row => row.LengthKm * TermsOf(row)).Aggregate((sum, terms) => sum + terms)
        / stretch.Rows.Sum(row => row.LengthKm);

    private static Vector<double> TermsOf(CensusRow row) => Vector<double>.Build.Dense(
    [
        1, row.IsMotorway ? 1 : 0, Math.Log(1 + (row.SignalsPerKm ?? 0)), Math.Log(row.Congestion ?? 1), row.Congestion is null ? 1 : 0,
        .. Enumerable.Range(1, 5).Select(roadside => row.Roadside == roadside ? 1.0 : 0),
    ]);

    private double ChanceOfSlow(CountedStretch stretch) =>
        Normal.CDF(weights.DotProduct(TermsOf(stretch)), Math.Max(Error, 1e-9), Math.Log(CountedStretch.SlowRatio));
}
