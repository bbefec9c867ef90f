using System.Runtime.CompilerServices;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.States;

/// <summary>Standard normal numbers by the ziggurat of Marsaglia and Tsang (2000): one random word each, nearly always.</summary>
internal static class Normal
{
    private const int Layers = 256;
    private const double Tail = 3.654152885361009;
    private const double LayerArea = 0.004928673233974658;

    private static readonly double[] Widths = MakeWidths();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Next(ref SplitMix random)
    {
        var bits = random.NextBits();
        var layer = (int)(bits % Layers);
        var value = ((long)bits >> 11) * (1.0 / (1L << 52)) * Widths[layer];
        return Math.Abs(value) < Widths[layer + 1] ? value : AtEdge(layer, value, new(bits));
    }

    private static double AtEdge(int layer, double value, SplitMix random)
    {
        while (layer == 0)
        {
            var beyond = -Math.Log(1 - random.NextDouble()) / Tail;
            if (-2 * Math.Log(1 - random.NextDouble()) > beyond * beyond)
                return Math.CopySign(Tail + beyond, value);
        }

        var (low, high) = (Height(Widths[layer]), Height(Widths[layer + 1]));
        return low + (random.NextDouble() * (high - low)) < Height(value) ? value : Next(ref random);
    }

    private static double Height(double value) => Math.Exp(-value * value / 2);

    private static double[] MakeWidths()
    {
        var widths = new double[Layers + 1];
        (widths[0], widths[1]) = (LayerArea / Height(Tail), Tail);
        for (var layer = 2; layer < Layers; layer++)
            widths[layer] = Math.Sqrt(-2 * Math.Log((LayerArea / widths[layer - 1]) + Height(widths[layer - 1])));
        return widths;
    }
}
