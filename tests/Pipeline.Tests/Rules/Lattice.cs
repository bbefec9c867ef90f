using RoadRel.Pipeline.Tests.Inputs;

namespace RoadRel.Pipeline.Tests.Rules;

/// <summary>
/// A seeded link table on two rows of three nodes, with some one-way roads and three weighted places, and its answers by every state
/// of the links. It shares no algorithm with the product.
/// </summary>
internal sealed class Lattice : IDisposable
{
    private const int Nodes = 6;
    private static readonly (int From, int To)[] Ends = [(0, 1), (1, 2), (3, 4), (4, 5), (0, 3), (1, 4), (2, 5), (0, 4)];
    private static readonly (int Node, int Weight)[] Places = [(0, 3), (2, 5), (5, 2)];

    private readonly Sketch sketch = new();
    private readonly (double Reliability, int Minutes, bool OneWay)[] links;
    private readonly bool hasOneWays;

    public Lattice(int seed)
    {
        var random = new Random(seed);
        hasOneWays = seed % 2 == 1;

        // The ring of the first seven stays passable both ways, so every pair has a usual time.
        links = [.. Ends.Select((_, link) => (random.Next(50, 100) / 100.0, random.Next(2, 20), hasOneWays && link is 5 or 7))];
        var rows = links.Select((road, link) =>
            FormattableString.Invariant(
                $"{Id(link)},{Ends[link].From},{Ends[link].To},{road.Reliability},{road.Minutes},{(road.OneWay ? 1 : 0)}\n"));
        Options["roads"] = Folder.Write("links.csv", "id,from,to,reliability,free_flow_time,oneway\n" + string.Concat(rows));
        Options["places"] = Folder.Write(
            "places.csv", "id,node,weight\n" + string.Concat(Places.Select(place => $"p{place.Node},{place.Node},{place.Weight}\n")));
        if (hasOneWays)
            Options["oneway-field"] = "oneway";
        Closed = [.. Enumerable.Range(0, links.Length).OrderBy(_ => random.Next()).Take(seed % 3)];
    }

    public static int LinkCount => Ends.Length;

    public ScratchFolder Folder => sketch.Folder;

    public int[] Closed { get; }

    public Dictionary<string, string> Options { get; } = [];

    public IEnumerable<string> Flags => Options.SelectMany(option => new[] { $"--{option.Key}", option.Value });

    public Project Project =>
        Options.Aggregate(new Project(), (project, option) => project.With(option.Key.Replace('-', '_'), option.Value));

    public static string Id(int link) => $"L{link}";

    /// <summary>The mean over the trips between the places, by the product of their weights.</summary>
    public double Network(double ratio)
    {
        var trips =
            Places.SelectMany(from => Places.Where(to => to != from).Select(to => (from, to, Demand: from.Weight * to.Weight))).ToList();
        return trips.Sum(trip => trip.Demand * Pair(trip.from.Node, trip.to.Node, ratio)) / trips.Sum(trip => trip.Demand);
    }

    /// <summary>The chance of arriving within so many times the time that it takes when nothing has failed or is closed.</summary>
    public double Pair(int origin, int destination, double ratio)
    {
        var limit = Math.Min(1e9, ratio * Minutes(origin, destination, _ => true));
        var chance = 0.0;
        for (var state = 0; state < 1 << links.Length; state++)
        {
            bool Works(int link) => ((state >> link) & 1) == 1;
            if (Minutes(origin, destination, link => Works(link) && !Closed.Contains(link)) <= limit)
                chance += links.Select((road, link) => Works(link) ? road.Reliability : 1 - road.Reliability).Aggregate((a, b) => a * b);
        }

        return chance;
    }

    public void Dispose() => sketch.Dispose();

    private double Minutes(int origin, int destination, Func<int, bool> works)
    {
        var times = Enumerable.Range(0, Nodes).Select(node => node == origin ? 0 : double.PositiveInfinity).ToArray();
        for (var round = 0; round < Nodes; round++)
        {
            foreach (var link in Enumerable.Range(0, links.Length).Where(works))
            {
                var (from, to) = Ends[link];
                times[to] = Math.Min(times[to], times[from] + links[link].Minutes);
                if (!links[link].OneWay)
                    times[from] = Math.Min(times[from], times[to] + links[link].Minutes);
            }
        }

        return times[destination];
    }
}
