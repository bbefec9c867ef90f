namespace RoadRel.Topology.Segments;

internal static class Sieve
{
    /// <summary>
    /// The numbers below a count that pass a test, in order. The test gets a list for its searches, and runs on all cores.
    /// </summary>
    public static List<int> Where(int count, Func<int, List<int>, bool> passes)
    {
        const int Block = 4096;
        var passed = new bool[count];
        Parallel.For(0, (count + Block - 1) / Block, block =>
        {
            var nearby = new List<int>();
            for (var item = block * Block; item < Math.Min(count, (block + 1) * Block); item++)
                passed[item] = passes(item, nearby);
        });
        return [.. Enumerable.Range(0, count).Where(item => passed[item])];
    }
}
