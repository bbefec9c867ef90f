using RoadRel.Support;

namespace RoadRel.Benchmarks.Files;

/// <summary>
/// An OpenStreetMap extract of an invented prefecture: a connected, uneven grid of bent streets among buildings. At size 1 it has
/// 10 million nodes and 300,000 roads, a tenth of which are the one-way halves of divided trunk roads.
/// </summary>
internal sealed class InventedMap
{
    private const double Spacing = 0.0018;
    private const double Median = 0.00015;
    private const int Bends = 4;
    private const int Buildings = 14;
    private const int IdsPerCrossing = 100;

    // Eastwards, and northwards.
    private static readonly bool[] Headings = [true, false];

    // The grid lines, the same in both directions. A divided road has two, of the sides 1 and -1.
    private readonly List<(int Street, int Side)> lines = [];

    public InventedMap(double size)
    {
        for (var street = 0; street < Math.Round(395 * Math.Sqrt(size)); street++)
            lines.AddRange(street % 20 == 10 ? [(street, 1), (street, -1)] : [(street, 0)]);
    }

    public long Nodes { get; private set; }

    public long Roads { get; private set; }

    private IEnumerable<(int Column, int Row)> Crossings =>
        Enumerable.Range(0, lines.Count).SelectMany(row => Enumerable.Range(0, lines.Count).Select(column => (column, row)));

    public void WritePbf(string path)
    {
        using var osmium = ExternalProgram.Require("osmium").Start("cat", "-F", "opl", "-", "--overwrite", "-o", path);
        using (var opl = new StreamWriter(osmium.StandardInput.BaseStream, bufferSize: 1 << 16) { NewLine = "\n" })
        {
            foreach (var (column, row) in Crossings)
                WriteNodes(opl, column, row);
            foreach (var (column, row) in Crossings)
                WriteWays(opl, column, row);
        }

        var errors = osmium.StandardError.ReadToEnd();
        osmium.WaitForExit();
        if (osmium.ExitCode != 0)
            throw new InvalidOperationException(errors);
    }

    public void WritePlaces(string path, int count = 70)
    {
        var random = new Random(1);
        var spots = Enumerable.Range(0, count).Select(_ => At(random.Next(lines.Count), random.Next(lines.Count)));
        File.WriteAllLines(path, ["id,lon,lat", .. spots.Select((spot, index) => $"P{index + 1},{spot.Lon:F7},{spot.Lat:F7}")]);
    }

    private static double Noise(long key, int salt) => new Topology.Graphs.SplitMix((ulong)((key * 256) + salt)).NextDouble() - 0.5;

    private long Id(int column, int row) => 5_000_000_000 + ((((long)row * lines.Count) + column) * IdsPerCrossing);

    private (double Lon, double Lat) At(int column, int row)
    {
        var (across, up) = (lines[column], lines[row]);
        var key = (up.Street * 100_000L) + across.Street;
        return (135 + (Spacing * (across.Street + (0.25 * Noise(key, 200)))) - (across.Side * Median / 2),
            35 + (Spacing * (up.Street + (0.25 * Noise(key, 201)))) - (up.Side * Median / 2));
    }

    // A road leaves from the last line of a street. A seventh of the small eastward ones are missing.
    private bool HasRoad(int column, int row, bool east) => (east ? column : row) is var along && along + 1 < lines.Count
        && lines[along].Side <= 0 && !(east && lines[row].Street % 5 != 0 && Noise(Id(column, row), 202) > 0.36);

    private bool HasBuildings(int column, int row) => lines[column].Side <= 0 && lines[row].Side <= 0;

    private void WriteNodes(StreamWriter opl, int column, int row)
    {
        var (id, (lon, lat)) = (Id(column, row), At(column, row));
        Node(0, lon, lat);
        foreach (var east in Headings.Where(east => HasRoad(column, row, east)))
        {
            var end = east ? At(column + 1, row) : At(column, row + 1);
            for (var bend = 1; bend <= Bends; bend++)
            {
                var (share, slot) = (bend / (Bends + 1.0), bend + (east ? 0 : Bends));
                var aside = Noise(id, slot) * (lines[east ? row : column].Side == 0 ? 0.06 * Spacing : 0.1 * Median);
                Node(slot, lon + (share * (end.Lon - lon)) + (east ? 0 : aside), lat + (share * (end.Lat - lat)) + (east ? aside : 0));
            }
        }

        for (var corner = 0; corner < 4 * Buildings && HasBuildings(column, row); corner++)
        {
            var (house, slot) = (corner / 4, 10 + corner);
            Node(slot, lon + (Spacing * (0.15 + (0.15 * (house % 4)) + (corner % 4 is 1 or 2 ? 0.08 : 0) + (0.02 * Noise(id, slot)))),
                lat + (Spacing * (0.15 + (0.15 * (house / 4)) + (corner % 4 >= 2 ? 0.08 : 0) + (0.02 * Noise(id, slot + 100)))));
        }

        void Node(int slot, double x, double y)
        {
            opl.WriteLine($"n{id + slot} v1 x{x:F7} y{y:F7}");
            Nodes++;
        }
    }

    private void WriteWays(StreamWriter opl, int column, int row)
    {
        var (id, way) = (Id(column, row), 100_000_000 + (((row * lines.Count) + column) * 20L));
        foreach (var east in Headings.Where(east => HasRoad(column, row, east)))
        {
            var ((street, side), next) = (lines[east ? row : column], (east ? column : row) + 1);
            var ends = Enumerable.Range(next, lines[next].Side == 1 ? 2 : 1).Select(line => east ? Id(line, row) : Id(column, line));
            var nodes = Enumerable.Range(east ? 1 : Bends + 1, Bends).Select(slot => id + slot).Prepend(id).Concat(ends);
            var number = (2 * street) + (east ? 1 : 2);
            var tags = side != 0 ? $"highway=trunk,oneway=yes,ref={number},name=国道{number}号,lanes=2,maxspeed=60"
                : street % 5 == 0 ? $"highway={(street % 10 == 0 ? "secondary" : "tertiary")},ref={number},name=県道{number}号,maxspeed=40"
                : "highway=residential,surface=asphalt";

            // Traffic keeps to the left.
            opl.WriteLine($"w{way++} v1 T{tags} Nn{string.Join(",n", side == (east ? 1 : -1) ? nodes.Reverse() : nodes)}");
            Roads++;
        }

        for (var first = id + 10; first < id + 10 + (4 * Buildings) && HasBuildings(column, row); first += 4)
            opl.WriteLine($"w{way++} v1 Tbuilding=yes Nn{first},n{first + 1},n{first + 2},n{first + 3},n{first}");
    }
}
