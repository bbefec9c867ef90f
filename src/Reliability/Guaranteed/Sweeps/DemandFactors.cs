using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Passes;
using RoadRel.Reliability.Guaranteed.Tables;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>
/// Writes each pair's share of the demand as the dot product of one terminal's factors with the other's in reverse order.
/// Demand that is a product of weights, the usual case, needs one factor. Any other needs two
/// for each hub: one marks the hub, and one holds the demand to it.
/// </summary>
internal sealed class DemandFactors : ISweptDemand
{
    /// <summary>A product of factors is within this many roundings of the share that it stands for.</summary>
    public const double Roundings = 1024;

    // More factors are taken in turns.
    private const int MostFactors = 64;
    private const double MostFiguresPerTurn = 40e6;

    private readonly Component component;
    private readonly double totalDemand;
    private readonly double[]? product;

    public DemandFactors(Component component, double totalDemand)
    {
        (this.component, this.totalDemand, Weights) = (component, totalDemand, new double[component.Terminals.Length]);
        foreach (var (origin, destination, demand) in component.Pairs)
        {
            Weights[origin] += demand / totalDemand;
            Weights[destination] += demand / totalDemand;
            Share += demand / totalDemand;
        }

        product = HasCouples
            ? DemandProduct.Find(component.Terminals, component.Graph.IsDirected, component.Pairs, totalDemand, Roundings / 2)
            : null;
        if (product is null)
            return;
        var twins = Enumerable.Range(0, product.Length).GroupBy(terminal => component.Terminals[terminal].Node)
            .Where(group => group.Count() == 2).Select(group => (Origin: group.First(), Destination: group.Last())).ToList();
        var surplus = twins.Sum(twin => product[twin.Origin] * product[twin.Destination]);

        // Rounding errors are relative to share and surplus together.
        (product, Surplus) = surplus <= 10 * Share ? (product, surplus) : (null, 0);
        foreach (var (origin, destination) in product is null ? [] : twins)
        {
            Weights[origin] += product![origin] * product[destination];
            Weights[destination] += product[origin] * product[destination];
        }
    }

    public Component Component => component;

    public double Share { get; }

    /// <summary>Among one-way links, a product also pairs each place with itself.</summary>
    public double Surplus { get; }

    public double[] Weights { get; }

    public bool HasCouples => component.Hubs.Length > 1;

    /// <summary>The factors of a terminal in all turns together.</summary>
    public int Count => product is null ? 2 * component.Hubs.Length : 1;

    public DemandPasses Through(Diagram diagram, WorkMeter meter)
    {
        var size = diagram.Size;
        var width = Math.Min(Count, 2 * (int)Math.Clamp(MostFiguresPerTurn / (2 * size.Slots), 1, MostFactors / 2));
        var inPasses = diagram.Roundings(slots => (slots * slots) + ((slots + 1) * width) + 4);
        var perFactor = size.Targets + (HasCouples ? size.SlotSquares : 0);
        var work = (Math.Ceiling((double)Count / width) * (size.Terms + perFactor) / 8) + (Count * perFactor / 50);
        return new(Roundings + Count + inPasses, work, options => Connected(diagram, width, options));
    }

    private double[] Connected(Diagram diagram, int width, SolveOptions options)
    {
        var prospects = Prospects.Of(diagram, HasCouples);
        var connected = new double[2 * component.Graph.LinkCount];
        var done = 0.0;
        foreach (var (count, values) in product is null ? OfHubs(width / 2) : [(1, product)])
        {
            new DemandPass(diagram, prospects, count, HasCouples).AddTo(connected, values, options.Cancellation);
            options.Progress?.Report((done += count) / Count);
        }

        return connected;
    }

    // Parts of the demand that add up to the whole: the number of factors, and those of each terminal.
    private IEnumerable<(int, double[])> OfHubs(int most)
    {
        var (starts, numbers) = component.PairsBy(Component.HubOf);
        foreach (var hubs in component.Hubs.Chunk(most))
        {
            var count = 2 * hubs.Length;
            var values = new double[count * component.Terminals.Length];
            foreach (var (lane, hub) in hubs.Index())
            {
                values[(hub * count) + lane] = 1;
                foreach (var number in numbers.AsSpan(starts[hub]..starts[hub + 1]))
                {
                    var pair = component.Pairs[number];
                    values[((Component.SpokeOf(pair) + 1) * count) - 1 - lane] += pair.Demand / totalDemand;
                }
            }

            yield return (count, values);
        }
    }
}
