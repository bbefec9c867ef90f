using RoadRel.Reliability.States;
using RoadRel.Reliability.Within;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.Tests.Disasters;

public sealed class SetTests
{
    [Fact]
    public void Routes_and_cuts_within_a_limit_are_all_the_minimal_sets_in_order()
    {
        for (var seed = 1; seed < Effort.Cases(120, 2000); seed += 2)
        {
            var trial = DisasterCase.Random(seed);
            double[] chances = [.. trial.Disaster.Ordinary.Select((_, link) => 0.5 + (0.04 * link))];
            trial = new(trial.Graph, trial.Pairs[..1], Disaster.None(chances), trial.Ratio);
            var (sets, all) = (new TimelySets(trial.Question.Trips, chances), (1 << chances.Length) - 1);
            IEnumerable<int> Minimal(Func<int, bool> holds) => Enumerable.Range(0, all + 1)
                .Where(set => holds(set)
                    && Enumerable.Range(0, chances.Length).All(link => ((set >> link) & 1) == 0 || !holds(set ^ (1 << link))));

            var (paths, cuts) = (sets.Paths(1000).Sets, sets.Cuts(1000).Sets);

            Assert.Equal(Minimal(set => trial.Served(all ^ set)[0]), paths.Select(path => path.Links.Sum(link => 1 << link)).Order());
            Assert.Equal(Minimal(set => !trial.Served(set)[0]).Except([0]), cuts.Select(cut => cut.Links.Sum(link => 1 << link)).Order());
            Assert.All([paths, cuts],
                list => Assert.All(list.Zip(list.Skip(1)), two => Assert.True(two.First.Probability >= two.Second.Probability - 1e-9)));
        }
    }

    [Fact]
    public void The_chance_of_a_set_allows_for_links_that_fail_together()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var trial = DisasterCase.Random(seed);
            int[] links = [.. Enumerable.Range(0, trial.Graph.LinkCount).TakeLast(3)];
            var mask = links.Sum(link => 1 << link);

            Assert.Equal(trial.Mean(failed => (failed & mask) == mask ? 1 : 0),
                SetChances.Of(trial.Disaster, [links], areCuts: true, new())[0], 1e-12);
            Assert.Equal(trial.Mean(failed => (failed & mask) == 0 ? 1 : 0),
                SetChances.Of(trial.Disaster, [links], areCuts: false, new())[0], 1e-12);
        }
    }
}
