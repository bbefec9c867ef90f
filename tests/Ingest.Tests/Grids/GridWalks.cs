using RoadRel.Ingest.Grids;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Tests.Grids;

/// <summary>What must hold of every grid.</summary>
internal static class GridWalks
{
    public static LonLat Within(Box box, Random random, double margin) => new(
        box.West + ((box.East - box.West) * ((random.NextDouble() * (1 + (2 * margin))) - margin)),
        box.South + ((box.North - box.South) * ((random.NextDouble() * (1 + (2 * margin))) - margin)));

    /// <summary>
    /// Each cell has the length that 1,000 points along a segment find in it, and keeps it to a millimetre if that is cut.
    /// </summary>
    public static void AssertExact(HazardGrid grid)
    {
        var random = new Random(1);
        for (var trial = 0; trial < Effort.Cases(6, 60); trial++)
        {
            var (from, to) = (Within(grid.Extent, random, 0.2), Within(grid.Extent, random, 0.2));
            var (cut, metres) = (from.Toward(to, random.NextDouble()), Ellipsoid.Metres(from, to));
            var (whole, halves) = (Lengths(grid, from, to), Lengths(grid, from, cut, to));
            var found = Enumerable.Range(0, 1000).Select(step => grid.CellAt(from.Toward(to, (step + 0.5) / 1000))).ToLookup(cell => cell);

            Assert.Equal(metres, whole.Sum(cell => cell.Sum()), 1e-6);
            Assert.All(whole.Concat(halves), cell => Assert.Equal(whole[cell.Key].Sum(), halves[cell.Key].Sum(), 1e-3));
            Assert.All(whole, cell => Assert.Equal(found[cell.Key].Count() / 1000.0, cell.Sum() / metres, 0.002 * cell.Count()));
        }
    }

    public static void Fuzz(string path, byte[] whole, int within)
    {
        for (var seed = 0; seed < Effort.Cases(20, 300); seed++)
        {
            var (random, bytes) = (new Random(seed), whole.ToArray());
            for (var changes = random.Next(1, 4); changes > 0; changes--)
                bytes[random.Next(seed % 4 == 0 ? bytes.Length : Math.Min(within, bytes.Length))] ^= (byte)(1 << random.Next(8));
            File.WriteAllBytes(path, bytes);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var fault = Record.Exception(() => HazardGrid.Read(path) is var grid ? grid.Sketch(grid.Extent, 20) : null);
            var taken = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(fault is null or InputException, $"Seed {seed}: {fault}");
            Assert.True(taken < 100 << 20, $"Seed {seed} took {taken:N0} bytes.");
        }
    }

    private static ILookup<long, double> Lengths(HazardGrid grid, params LonLat[] line) => line.Zip(line.Skip(1))
        .SelectMany(ends => grid.Along(ends.First, ends.Second)
            .Select(piece => (piece.Cell, Metres: piece.Share * Ellipsoid.Metres(ends.First, ends.Second))))
        .ToLookup(piece => piece.Cell, piece => piece.Metres);
}
