using RoadRel.Reliability.Guaranteed.Tables;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Diagrams;

/// <summary>
/// The record of all joins of one sweep. It fixes which states of the links are kept, and in each of them where every
/// terminal is tied at every border. Figures then pass through it, up and down, by sums and products alone.
/// </summary>
internal sealed class Diagram
{
    private readonly Join[] joins;
    private readonly Table[] tables;
    private readonly bool[] hasTerminals;

    /// <param name="component">The network.</param>
    /// <param name="tree">The order of the joins.</param>
    /// <param name="joining">What to follow.</param>
    /// <param name="pruning">The threshold, budget and threads.</param>
    /// <param name="figuresOf">The figures that later passes will hold for a table, to be counted against the memory.</param>
    public Diagram(Component component, BranchTree tree, Joining joining, Pruning pruning, Func<Table, long> figuresOf)
    {
        (Component, Tree, Threads, joins, tables) = (component, tree, pruning.Threads, new Join[tree.Size], new Table[tree.Size]);
        hasTerminals = new bool[tree.Size];
        hasTerminals.AsSpan(component.LeafOf(0), component.Terminals.Length).Fill(true);
        foreach (var fork in tree.Forks)
            hasTerminals[fork] = hasTerminals[tree.Children(fork).Left] || hasTerminals[tree.Children(fork).Right];
        Loss = joining.Run(component, tree, pruning, (fork, join) =>
        {
            var (left, right) = tree.Children(fork);
            (joins[fork], tables[fork], tables[left], tables[right]) = (join, join.Joined, join.First, join.Second);
            pruning.Meter.Keep(join.Bytes + (sizeof(double) * figuresOf(join.Joined)));
        });
    }

    public Component Component { get; }

    public BranchTree Tree { get; }

    public int Threads { get; }

    public Loss Loss { get; }

    public IEnumerable<Join> Joins => joins.Skip(Tree.LeafCount);

    /// <summary>The sums over all joins that the work and memory of a pass depend on.</summary>
    public DiagramSize Size
    {
        get
        {
            double terms = 0, targets = 0, squares = 0, slots = 0;
            foreach (var join in joins.AsSpan(Tree.LeafCount))
            {
                (terms, targets) = (terms + join.Terms.Length, targets + join.Targets.Length);
                (squares, slots) = (squares + join.Size.SlotSquares, slots + join.Joined.Slots);
            }

            return new(terms, targets, squares, slots);
        }
    }

    public Join JoinAt(int fork) => joins[fork];

    public bool HasTerminals(int branch) => hasTerminals[branch];

    public Table TableOf(int branch) => tables[branch];

    /// <summary>The most roundings that one term of a sum has met on its way up through a join.</summary>
    /// <param name="join">The join.</param>
    /// <param name="perTerm">The most operations by which one term adds to one figure.</param>
    public static double RoundingsUp(Join join, double perTerm) =>
        (Math.Min(join.Size.MostTerms, Join.Run) * perTerm) + (join.Size.MostTerms / Join.Run) + 2;

    /// <summary>
    /// The most roundings in any figure that reaches a leaf. Each of its terms has come down through the joins above that
    /// leaf, where a row sums over at most all rows of the other side, and up through all other joins.
    /// </summary>
    /// <param name="perTerm">From the slots of a term, the most operations by which it adds to one figure.</param>
    public double Roundings(Func<int, double> perTerm)
    {
        var (up, down) = (0.0, new double[Tree.Size]);
        foreach (var fork in Tree.Forks)
        {
            var ((left, right), join) = (Tree.Children(fork), joins[fork]);
            var operations = perTerm(join.Size.MostSlots);
            up += RoundingsUp(join, operations);
            var perRow = join.Size.MostSlots + 1.0;
            down[fork] = operations + Math.Max(down[left] + (join.Second.Rows * perRow), down[right] + (join.First.Rows * perRow));
        }

        return up + down[Tree.Root];
    }
}

internal readonly record struct DiagramSize(double Terms, double Targets, double SlotSquares, double Slots);
