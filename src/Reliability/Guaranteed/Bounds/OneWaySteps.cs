using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Guaranteed.Bounds;

/// <summary>
/// A search from the origin tries the step between two neighbours at most once, in one direction, so reliability depends
/// only on each direction's own probability, and rises with it. It therefore lies between those of two two-way networks:
/// with each step's worse direction, and with its better.
/// </summary>
internal sealed class OneWaySteps
{
    private readonly SortedDictionary<(int Low, int High), Step> steps = [];
    private readonly Component component;
    private readonly double slack;

    public OneWaySteps(Component component, double roundings)
    {
        foreach (var (link, odds) in component.Graph.Links.ToArray().Zip(component.Odds))
        {
            var (low, high) = (Math.Min(link.From, link.To), Math.Max(link.From, link.To));
            var (up, down) = steps.GetValueOrDefault((low, high), new(Odds.Of(0), Odds.Of(0)));
            steps[(low, high)] = new(link.Leaves(low) ? up.Beside(odds) : up, link.Leaves(high) ? down.Beside(odds) : down);
        }

        // No step's probability moves R by more than its own rounding error, and these sum to at most this.
        (this.component, slack) = (component, Rounding.After(roundings + (4.0 * component.Graph.LinkCount)));
    }

    /// <summary>The most by which the two networks can differ for any pair.</summary>
    public double Gap => steps.Values.Sum(step => step.Better - step.Worse);

    /// <summary>Bounds on the component's pairs, from a way to bound those of a two-way network.</summary>
    public Estimate[] Enclose(Func<Problem, Estimate[]> bound)
    {
        var graph = new Graph(component.Graph.NodeCount, steps.Keys.Select(ends => new Link(ends.Low, ends.High)));
        var pairs = Array.ConvertAll(
            component.Pairs, pair => new Pair(component.Terminals[pair.Origin].Node, component.Terminals[pair.Destination].Node));
        var worse = bound(new(graph, [.. steps.Values.Select(step => step.Worse)], pairs));
        var better = Gap == 0 ? worse : bound(new(graph, [.. steps.Values.Select(step => step.Better)], pairs));
        return [.. worse.Zip(better, (low, high) => Estimate.Between(low.Lower - slack, high.Upper + slack, Basis.Guaranteed))];
    }

    private readonly record struct Step(Odds Up, Odds Down)
    {
        public double Worse => Math.Min(Up.Works, Down.Works);

        public double Better => Math.Max(Up.Works, Down.Works);
    }
}
