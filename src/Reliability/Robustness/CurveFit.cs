using MathNet.Numerics;

namespace RoadRel.Reliability.Robustness;

/// <summary>Oyama and Morohosi's f(x) = (1 − x^p)^q / (x^pq + (1 − x^p)^q), fitted to the mean curve by least squares.</summary>
/// <param name="P">The larger, the longer the network holds together.</param>
/// <param name="Q">The larger, the faster it then falls apart.</param>
/// <param name="R2">The share of the curve's variance that the fit explains.</param>
internal sealed record CurveFit(double P, double Q, double R2)
{
    // The curve is smooth, so more points than this would change nothing.
    private const int MostPoints = 2000;

    /// <summary>Null if the curve has too few points between 0 and 1 to settle two parameters.</summary>
    public static CurveFit? Of(StableConnectedness curve)
    {
        var links = curve.Points.Count - 1;
        var step = 1 + (links / MostPoints);
        var points = curve.Points.Select((point, removed) => (X: (double)removed / links, Y: point.Mean))
            .Where((_, at) => at % step == 0).ToList();
        if (points.Count(point => point.Y is > 0 and < 1) < 2)
            return null;

        // The curve passes one half where x^p does. Logarithms keep both parameters above 0.
        var half = Math.Clamp(points.MinBy(point => Math.Abs(point.Y - 0.5)).X, 0.5 / links, 1 - (0.5 / links));
        var (logP, logQ) = FindMinimum.OfFunction(
            (p, q) => points.Sum(point => Math.Pow(Shape(point.X, Math.Exp(p), Math.Exp(q)) - point.Y, 2)),
            Math.Log(Math.Log(0.5) / Math.Log(half)), 1, tolerance: 1e-13, maxIterations: 100_000);
        var fit = new CurveFit(Math.Exp(logP), Math.Exp(logQ), 0);
        return fit with
        {
            R2 = GoodnessOfFit.CoefficientOfDetermination(points.Select(point => fit.At(point.X)), points.Select(point => point.Y)),
        };
    }

    /// <summary>The fitted share of pairs that is connected when a share of the links is removed.</summary>
    public double At(double removed) => Shape(removed, P, Q);

    private static double Shape(double x, double p, double q) => 1 / (1 + Math.Pow(Math.Pow(x, p) / (1 - Math.Pow(x, p)), q));
}
