using RoadRel.Analyses;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Run;
using RoadRel.Reliability.Solving;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Pipeline.Tests.Rules;

/// <summary>Before and after are the same people on the same roads. All of it is in memory.</summary>
public sealed class ChangeTests
{
    private static readonly SolveOptions Exactly = new() { Tolerance = 0, Threads = 1 };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Effort.Cases(8, 60))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_change_and_a_change_undone_give_exactly_the_base_by_proof_and_by_sample(int seed)
    {
        using var lattice = new Lattice(seed);
        var today = ScenarioOf(lattice, seed);
        int[] links = [seed % Lattice.LinkCount, 7];
        Assert.Same(today, today.Close([]).Open([]));
        foreach (var method in new[] { "auto", "monte-carlo" })
        {
            var solver = new ScenarioSolver(new(method));
            var options = Exactly with { Samples = 2000 };
            var before = solver.Solve(today, options).Solution;
            var closed = today.Close(links);
            solver.Solve(closed, options);
            var undone = solver.Solve(closed.Open(links), options).Solution;

            Assert.Equal(before.Pairs, undone.Pairs);
            Assert.Equal(before.Importance!.Values, undone.Importance!.Values);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Opening_a_road_never_harms_a_pair_and_drops_nobody(int seed)
    {
        using var lattice = new Lattice(seed);
        var today = ScenarioOf(lattice, seed);
        var order = Enumerable.Range(0, Lattice.LinkCount).ToArray();
        new Random(seed).Shuffle(order);
        var solver = new ScenarioSolver(new());
        var scenario = today.Close(order);
        var before = solver.Solve(scenario, Exactly).Solution;
        Assert.Equal(0, before.Network.Value);
        foreach (var link in order)
        {
            scenario = scenario.Open([link]);
            var after = solver.Solve(scenario, Exactly).Solution;
            Assert.Equal(today.Pairs, scenario.Pairs);
            Assert.All(before.Pairs.Zip(after.Pairs), pair => Assert.True(pair.Second.Upper >= pair.First.Lower));
            before = after;
        }

        Assert.True(before.Network.Value > 0);
    }

    // By turns: any route, a ratio, minutes, and minutes to a facility.
    private static Scenario ScenarioOf(Lattice lattice, int seed)
    {
        string[][] questions =
        [
            [], ["--within", "1.5"], ["--within", "25min"],
            ["--within", "40min", "--facilities", lattice.Folder.Write("hospitals.csv", "id,node\nh,1\nk,3\n")],
        ];
        var context =
            Command.Context(AnalysisCatalog.Named("run").Settings, lattice.Folder, [.. lattice.Flags, .. questions[seed / 2 % 4]]);
        return RunAnalysis.Load(context).Scenario;
    }
}
