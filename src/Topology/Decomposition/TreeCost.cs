namespace RoadRel.Topology.Decomposition;

/// <summary>
/// A guess at the work of a sweep: a join multiplies two tables, and a table grows by a factor with each node of its
/// border. Pruning leaves about Σ ⁴√m of rows with probabilities m, so a node counts for little if its links inside the
/// branch hardly ever all fail. Only square roots are used: Math.Pow may differ between platforms, and with it the tree.
/// </summary>
internal sealed class TreeCost
{
    private const int Firmest = 255;

    private readonly double[] factors = new double[Firmest + 1];

    private TreeCost(Func<double, double> factorOfCutOff)
    {
        var (cutOff, step) = (1.0, Math.Sqrt(Math.Sqrt(0.5)));
        for (var firmness = 0; firmness <= Firmest; firmness++, cutOff *= step)
            factors[firmness] = factorOfCutOff(cutOff);
    }

    /// <summary>For long borders, of whose tables only the likeliest rows are kept.</summary>
    public static TreeCost Pruned { get; } = new(cutOff => 0.1 + Root(cutOff) + Root(1 - cutOff));

    /// <summary>For short borders, whose tables are nearly whole.</summary>
    public static TreeCost Deep { get; } = new(cutOff => 0.55 + Root(cutOff) + Root(1 - cutOff));

    /// <summary>For whole tables, where it is about the number of pairs of rows.</summary>
    public static TreeCost Whole { get; } = new(_ => 3);

    /// <summary>The same among some one-way links.</summary>
    public static TreeCost WholeOneWay { get; } = new(_ => 5);

    /// <summary>About −4 log₂ of a link's chance to fail, and at least 1. It adds up over links that must all fail.</summary>
    public static int Firmness(double fails) => Math.Max(1, -Math.ILogB(Math.Max(fails * fails * fails * fails, 1e-30) * 1.4));

    /// <summary>The factor for a border node whose links inside the branch have this firmness together.</summary>
    public double Factor(int firmness) => factors[Math.Min(firmness, Firmest)];

    private static double Root(double value) => Math.Sqrt(Math.Sqrt(value));
}
