using RoadRel.Reliability.TravelTime;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.TravelTime;

public sealed class OrderedStatesTests
{
    [Fact]
    public void Every_possible_state_comes_once_and_the_likeliest_first()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var reliabilities = Networks.Random(seed, mostLinks: 9).Reliabilities;
            var ordered = new OrderedStates(reliabilities);
            var states = ordered.Take(5);
            Assert.Equal(1 - states.Sum(state => state.Probability), ordered.Unvisited(), 1e-14);
            states.AddRange(ordered.Take(1000));

            Assert.True(ordered.IsComplete);
            Assert.Equal(1 << reliabilities.Count(r => r is > 0 and < 1), states.Select(state => MaskOf(state.Failed)).Distinct().Count());
            Assert.All(states, state => Assert.Equal(1, state.Probability / ProbabilityOf(reliabilities, MaskOf(state.Failed)), 1e-13));
            Assert.All(states.Zip(states.Skip(1)), step => Assert.True(step.Second.Probability <= step.First.Probability * (1 + 1e-12)));
        }
    }

    [Fact]
    public void Samples_follow_the_probabilities_of_the_states_not_visited()
    {
        const int samples = 100_000;
        double[] reliabilities = [0.9, 0.3, 1, 0.75, 0, 0.6, 0.95];
        var ordered = new OrderedStates(reliabilities);
        var visited = ordered.Take(6).ConvertAll(state => MaskOf(state.Failed));
        var draw = ordered.RestSampler();
        var counts = Enumerable.Range(0, samples).CountBy(sample => MaskOf(draw(new SplitMix(1, (ulong)sample)))).ToDictionary();
        for (var mask = 0; mask < 1 << reliabilities.Length; mask++)
        {
            var expected = visited.Contains(mask) ? 0 : samples * ProbabilityOf(reliabilities, mask) / ordered.Unvisited();
            Assert.Equal(expected, counts.GetValueOrDefault(mask), 4 * Math.Sqrt(expected));
        }
    }

    private static int MaskOf(int[] failed) => failed.Sum(link => 1 << link);

    private static double ProbabilityOf(double[] reliabilities, int failed) =>
        reliabilities.Select((r, link) => ((failed >> link) & 1) == 1 ? 1 - r : r).Aggregate((product, factor) => product * factor);
}
