namespace RoadRel.Topology.Decomposition;

/// <summary>
/// A guess at the work of a sweep: a table grows by a fixed factor with each node of its border, and a join multiplies two.
/// </summary>
/// <param name="growth">That factor: about 3 for whole tables, and less the more they are pruned.</param>
/// <param name="bothWays">Whether tables also travel down the tree, which makes three joins at each fork instead of one.</param>
internal sealed class TreeCost(double growth, bool bothWays)
{
    private readonly double[] rows = [.. Enumerable.Range(0, (2 * BranchTree.WidestFork) + 1).Select(width => Power(growth, width))];

    public double OfFork(int left, int right, int above) =>
        (rows[left] * rows[right]) + (bothWays ? (rows[left] + rows[right]) * rows[above] : rows[above]);

    public double Of(BranchTree tree) => tree.Downwards().Where(branch => !tree.IsLeaf(branch)).Sum(fork =>
        OfFork(tree.Border(tree.Children(fork).Left).Length, tree.Border(tree.Children(fork).Right).Length, tree.Border(fork).Length));

    // Math.Pow may differ in its last bit between platforms, and with it the tree.
    private static double Power(double factor, int exponent) => exponent == 0 ? 1 : factor * Power(factor, exponent - 1);
}
