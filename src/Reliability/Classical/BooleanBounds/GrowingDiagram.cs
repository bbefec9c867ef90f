namespace RoadRel.Reliability.Classical.BooleanBounds;

/// <summary>A decision: the level of the link that is asked about, and the nodes that follow if it fails and if it works.</summary>
internal readonly record struct Decision(int Level, int IfFailed, int IfWorking);

/// <summary>
/// A reduced ordered binary decision diagram (Bryant, 1986) that gains one term at a time, each in time at most linear
/// in its size. Uniting halves of the list instead is far slower: late terms alone make a larger diagram than all do.
/// </summary>
internal sealed class GrowingDiagram
{
    public const int False = 0, True = 1;

    private Decision[] nodes = [new(int.MaxValue, False, False), new(int.MaxValue, True, True), .. new Decision[254]];
    private int[] slots = new int[512];
    private (int Term, int Union)[] unions = new (int, int)[256];
    private int count = 2, countWhenTidy = 2, root = False, term;
    private (int[] Levels, bool Work) current;

    /// <summary>The number of nodes that have been visited.</summary>
    public long Work { get; private set; }

    /// <summary>Adds the event that the links of these levels, in rising order, all work or all fail.</summary>
    public void Add(int[] levels, bool work)
    {
        if (count > (3 * countWhenTidy) + 4096)
            Tidy();
        (current, term) = ((levels, work), term + 1);
        root = Unite(root, 0);
    }

    /// <summary>The probability of the event so far, given that of each level's link working.</summary>
    public double Probability(double[] works)
    {
        var chances = new double[Math.Max(root, True) + 1];
        chances[True] = 1;
        for (var node = 2; node <= root; node++)
        {
            var (level, ifFailed, ifWorking) = nodes[node];
            chances[node] = (works[level] * chances[ifWorking]) + ((1 - works[level]) * chances[ifFailed]);
        }

        return chances[root];
    }

    /// <summary>The nodes in use, each after those below it, and the root.</summary>
    public (Decision[] Nodes, int Root) Finish()
    {
        Tidy();
        return (nodes[..count], root);
    }

    // A node, or the rest of the current term from a position on.
    private int Unite(int node, int position)
    {
        var (levels, work) = current;
        if (node == True || position == levels.Length)
            return True;

        // The node does not ask about the term's links above it, so they are asked first.
        var below = position;
        while (below < levels.Length && levels[below] < nodes[node].Level)
            below++;
        var union = below == levels.Length ? True : UniteAtOwnLevel(node, below);
        while (--below >= position)
            union = Node(work ? new(levels[below], node, union) : new(levels[below], union, node));
        return union;
    }

    private int UniteAtOwnLevel(int node, int position)
    {
        if (unions[node].Term == term)
            return unions[node].Union;
        Work++;
        var (level, ifFailed, ifWorking) = nodes[node];
        Decision united = level < current.Levels[position] ? new(level, Unite(ifFailed, position), Unite(ifWorking, position))
            : current.Work ? new(level, ifFailed, Unite(ifWorking, position + 1))
            : new(level, Unite(ifFailed, position + 1), ifWorking);

        // Most nodes already hold a late term, and looking them up again would miss the cache.
        var union = united == nodes[node] ? node : Node(united);
        unions[node] = (term, union);
        return union;
    }

    private int Node(Decision decision)
    {
        if (decision.IfFailed == decision.IfWorking)
            return decision.IfFailed;
        if (count == nodes.Length)
        {
            Array.Resize(ref nodes, 2 * count);
            Array.Resize(ref unions, 2 * count);
            Index();
        }

        ref var slot = ref SlotOf(decision);
        if (slot == 0)
            nodes[slot = count++] = decision;
        return slot;
    }

    private ref int SlotOf(Decision decision)
    {
        var mixed = ((ulong)decision.IfFailed * 0x9E3779B97F4A7C15) + ((ulong)decision.IfWorking * 0xBF58476D1CE4E5B9)
            + ((ulong)decision.Level * 0x94D049BB133111EB);
        var index = (int)(mixed >> 33) & (slots.Length - 1);
        while (slots[index] != 0 && nodes[slots[index]] != decision)
            index = (index + 1) & (slots.Length - 1);
        return ref slots[index];
    }

    private void Index()
    {
        slots = new int[2 * nodes.Length];
        for (var node = 2; node < count; node++)
            SlotOf(nodes[node]) = node;
    }

    // Drops the nodes that the root no longer leads to.
    private void Tidy()
    {
        var isUsed = new bool[count];
        isUsed[root] = true;
        for (var node = root; node > True; node--)
        {
            if (isUsed[node])
                isUsed[nodes[node].IfFailed] = isUsed[nodes[node].IfWorking] = true;
        }

        var numbers = new int[count];
        (numbers[True], count) = (True, 2);
        for (var node = 2; node <= root; node++)
        {
            if (isUsed[node])
                nodes[numbers[node] = count++] = new(nodes[node].Level, numbers[nodes[node].IfFailed], numbers[nodes[node].IfWorking]);
        }

        (root, countWhenTidy) = (numbers[root], count);
        Index();
    }
}
