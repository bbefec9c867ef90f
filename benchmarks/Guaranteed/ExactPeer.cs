using System.Diagnostics;
using System.Text.RegularExpressions;
using RoadRel.Support;
using RoadRel.Topology.Decomposition;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Benchmarks.Guaranteed;

/// <summary>Runs the executable of reliability_tdzdd on one pair, with every advantage that we can give it.</summary>
internal sealed partial class ExactPeer(string executable)
{
    public const int MostSeconds = 20;

    /// <summary>It prints ten digits.</summary>
    public const double LastDigit = 1e-10;

    private const int Moves = 200_000;

    /// <summary>The value is null if it did not finish.</summary>
    public (double Seconds, double? Value) Solve(TestNetwork network)
    {
        var (origin, destination, _) = network.Pairs[0];
        var reduced = ReducedNetwork.Contracted(network.Graph, network.Reliabilities, [origin, destination]);
        var links = reduced.Graph.Links.ToArray();
        var position = Positions(NodeOrder(reduced.Graph));
        var order = Enumerable.Range(0, links.Length)
            .OrderBy(link => Math.Max(position[links[link].From], position[links[link].To]))
            .ThenBy(link => Math.Min(position[links[link].From], position[links[link].To])).ToList();
        using var folder = new ScratchFolder();
        string[] files =
        [
            folder.Write("graph", string.Concat(order.Select(link => $"{links[link].From + 1} {links[link].To + 1}\n"))),
            folder.Write("terminals", $"{reduced.NodeOf(origin) + 1} {reduced.NodeOf(destination) + 1}\n"),
            folder.Write("reliabilities", string.Join(' ', order.Select(link => $"{reduced.Odds[link].Works:R}"))),
        ];

        var clock = Stopwatch.StartNew();
        using var process = new ExternalProgram(executable).Start(files);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(1000 * MostSeconds))
            process.Kill();
        var seconds = Math.Min(clock.Elapsed.TotalSeconds, MostSeconds);
        return (seconds, Answer().Match(output.Result + errors.Result) is { Success: true } found
            ? Networks.Number(found.Groups[1].Value)
            : null);
    }

    // The best greedy front from any node, then annealed by moving one node at a time.
    private static List<int> NodeOrder(Graph graph)
    {
        var order = Enumerable.Range(0, graph.NodeCount).Select(start => FrontOrder.From(graph, start).ToList())
            .MinBy(one => Cost(graph, one))!;
        var (cost, random) = (Cost(graph, order), new SplitMix(1));
        for (var move = Moves; move > 0; move--)
        {
            var from = random.Next(order.Count);
            var to = Math.Clamp(from + random.Next(41) - 20, 0, order.Count - 1);
            Move(from, to);
            var moved = Cost(graph, order);
            if (moved <= cost * (1 + (0.02 * random.NextDouble() * move / Moves)))
                cost = moved;
            else
                Move(to, from);
        }

        return order;

        void Move(int from, int to)
        {
            var node = order[from];
            order.RemoveAt(from);
            order.Insert(to, node);
        }
    }

    // The diagram has about three times as many states with each node on the front.
    private static double Cost(Graph graph, List<int> order)
    {
        var (position, leaving) = (Positions(order), new int[order.Count]);
        var (states, cost) = (1.0, 0.0);
        for (var index = 0; index < order.Count; index++)
        {
            var last = index;
            foreach (var (_, neighbour) in graph.At(order[index]))
                last = Math.Max(last, position[neighbour]);
            leaving[last]++;
            cost += states *= 3;
            for (; leaving[index] > 0; leaving[index]--)
                states /= 3;
        }

        return cost;
    }

    private static int[] Positions(List<int> order)
    {
        var position = new int[order.Count];
        for (var index = 0; index < order.Count; index++)
            position[order[index]] = index;
        return position;
    }

    [GeneratedRegex(@"prob = (\S+)")]
    private static partial Regex Answer();
}
