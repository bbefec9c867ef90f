using RoadRel.Reliability.Guaranteed.Diagrams;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>
/// Writes each pair's share of the demand as the dot product of one terminal's factors with the other's in reverse order.
/// Demand that is a product of weights, the usual case, needs one factor. Any other needs two
/// for each hub: one marks the hub, and one holds the demand to it.
/// </summary>
internal sealed class DemandFactors
{
    /// <summary>A product of factors is within this many roundings of the share that it stands for.</summary>
    public const double Roundings = 1024;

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

        product = component.Hubs.Length > 1 ? DemandProduct.Find(component, totalDemand, Roundings / 2) : null;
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

    /// <summary>The component's share of all demand.</summary>
    public double Share { get; }

    /// <summary>
    /// What the factors give beyond that: among one-way links, a product also pairs each place with itself. Those pairs are
    /// always connected, so they change no importance.
    /// </summary>
    public double Surplus { get; }

    /// <summary>For each terminal, the share of all its pairs, any surplus included.</summary>
    public double[] Weights { get; }

    /// <summary>The factors of a terminal in all turns together.</summary>
    public int Count => product is null ? 2 * component.Hubs.Length : 1;

    /// <summary>Parts of the demand that add up to the whole: the number of factors, at most so many, and those of each terminal.</summary>
    public IEnumerable<(int Count, double[] Values)> Turns(int most) => product is null ? OfHubs(most / 2) : [(1, product)];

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
