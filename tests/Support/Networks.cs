using System.Globalization;
using RoadRel.Topology.Graphs;

namespace RoadRel.Support;

/// <summary>A network with a reliability for each link, and pairs.</summary>
internal sealed record TestNetwork(Graph Graph, double[] Reliabilities, Pair[] Pairs);

/// <summary>Networks with known answers, and random ones. Nodes and links count from 0 where the literature counts from 1.</summary>
internal static class Networks
{
    /// <summary>Links A–u, u–B, A–v, v–B and u–v, with the pair A–B.</summary>
    public static TestNetwork Bridge(params double[] reliabilities) =>
        new(new Graph(4, [new(0, 1), new(1, 3), new(0, 2), new(2, 3), new(1, 2)]), reliabilities, [new(0, 3)]);

    /// <summary>Nodes row by row; a row's horizontal links, then the verticals below it. The pair is opposite corners.</summary>
    public static TestNetwork Grid(int rows, int columns, double reliability)
    {
        var links = new List<Link>();
        for (var first = 0; first < rows * columns; first += columns)
        {
            links.AddRange(Enumerable.Range(first, columns - 1).Select(node => new Link(node, node + 1)));
            if (first + columns < rows * columns)
                links.AddRange(Enumerable.Range(first, columns).Select(node => new Link(node, node + columns)));
        }

        return new(new Graph(rows * columns, links), [.. links.Select(_ => reliability)], [new(0, (rows * columns) - 1)]);
    }

    /// <summary>Kyoto in 1985 with its four pairs: 7–45, 21–8, 33–38 and 3–47.</summary>
    public static TestNetwork Kyoto() => new(
        ReadLinks(Repository.PathOf("sample-data/kyoto-1985/links.csv"), "reliability", out var reliabilities, -1),
        reliabilities,
        [new(6, 44), new(20, 7), new(32, 37), new(2, 46)]);

    /// <summary>
    /// A reference prefecture, 2 to 47, with the scenario <c>hazard</c> or <c>congested</c> and all pairs of its places.
    /// Nodes keep the numbers of the file.
    /// </summary>
    public static TestNetwork Prefecture(int code, string scenario)
    {
        var graph = ReadLinks(PublicData.PathOf($"reference/prefectures/{code:00}.links.csv"), scenario, out var reliabilities, 0);
        var places = Rows(PublicData.PathOf($"reference/prefectures/{code:00}.places.csv")).Skip(1)
            .Select(row => (int)Number(row[1])).ToList();
        return new(graph, reliabilities,
            [.. places.SelectMany((origin, index) => places.Skip(index + 1).Select(other => new Pair(origin, other)))]);
    }

    /// <summary>
    /// A small network with all that is awkward: parallel links, loops, separate components, reliabilities of 0, 1 and
    /// 1e-12, places on one node and pairs without demand.
    /// </summary>
    public static TestNetwork Random(int seed, int mostNodes = 8, int mostLinks = 12, bool directed = false)
    {
        var random = new SplitMix((ulong)seed);
        var nodes = 2 + random.Next(mostNodes - 1);
        var links = new Link[1 + Math.Max(random.Next(mostLinks), random.Next(mostLinks))];
        var reliabilities = new double[links.Length];
        for (var link = 0; link < links.Length; link++)
        {
            links[link] = new(random.Next(nodes), random.Next(nodes), directed && random.Next(2) == 0, 1 + random.Next(5));
            reliabilities[link] = random.Next(12) switch
            {
                0 => 0,
                1 or 2 => 1,
                3 => 1e-12,
                4 or 5 => 1 - (0.01 * random.NextDouble()),
                _ => random.NextDouble(),
            };
        }

        var pairs = new Pair[1 + random.Next(6)];
        for (var pair = 0; pair < pairs.Length; pair++)
            pairs[pair] = new(random.Next(nodes), random.Next(nodes), pair == 0 ? 1 : random.Next(4));
        return new(new Graph(nodes, links), reliabilities, pairs);
    }

    /// <summary>The cells of a plain comma-separated file, header first.</summary>
    public static string[][] Rows(string path) => [.. File.ReadLines(path).Select(line => line.Split(','))];

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Graph ReadLinks(string path, string column, out double[] reliabilities, int nodeOffset)
    {
        var rows = Rows(path);
        var index = Array.IndexOf(rows[0], column);
        reliabilities = [.. rows.Skip(1).Select(row => Number(row[index]))];
        var links = rows.Skip(1).Select(row => new Link((int)Number(row[1]) + nodeOffset, (int)Number(row[2]) + nodeOffset)).ToList();
        return new(links.Max(link => Math.Max(link.From, link.To)) + 1, links);
    }
}
