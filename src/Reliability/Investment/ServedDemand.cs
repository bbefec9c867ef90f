using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.Investment;

/// <summary>
/// The share of demand that is served in a disaster, or within a limit. What money buys are stretches, whose "reliability" is their
/// chance to be immune. A few stretches are searched exactly, on the value of every set of them; more, on sampled states.
/// </summary>
internal sealed class ServedDemand : IPairPerformance
{
    private const int MostTabled = 12;

    private static readonly Solver Prover = new() { ProofWork = Budgets.PlanProof };

    private readonly Question question;
    private readonly Disaster disaster;
    private readonly Upgrades upgrades;
    private readonly SolveOptions options;
    private readonly Lazy<SampledPlans> sampled;
    private readonly Bundles bundles;
    private readonly double[]? table;
    private readonly List<(double[] Immunity, Solution Solution)> solved = [];
    private bool proves = true;

    public ServedDemand(Question question, Disaster disaster, Upgrades upgrades, SolveOptions options)
    {
        (this.question, this.disaster, this.upgrades) = (question, disaster, upgrades);
        this.options = options with { Progress = null, Importance = false };
        var source = new StateSource(disaster, options.Parallel, question.LinkKeys);
        (sampled, bundles) =
            (new(() => new(question, source, this.options)), new(question, source, upgrades, options.Seed, options.Cancellation));
        table = upgrades.Candidates.Length <= MostTabled ? Table() : null;
        Before = Solve(upgrades.Present);
    }

    public Solution Before { get; }

    public bool IsExact => table is not null;

    public int Explorations => IsExact ? 3000 : 60;

    public Slope Explore(double[] immunity)
    {
        // The value of a look is used only where it is exact.
        if (table is null)
            return new(0, sampled.Value.Gradient(immunity));
        var gradient = new double[immunity.Length];
        foreach (var stretch in upgrades.Candidates)
            gradient[stretch] = Mean(immunity, stretch);
        return new(Mean(immunity, -1), gradient);
    }

    public IEnumerable<double[]> Starts(double[] from, double budget, bool thorough) => thorough
        ? [bundles.Fill(upgrades.Nothing, budget, false), bundles.Fill(upgrades.Nothing, budget, true)]
        : [bundles.Fill(from, budget, false)];

    public double Judge(double[] immunity) => IsExact ? Mean(immunity, -1) : Solve(immunity).Network.Value;

    public Gain GainOf(double[] immunity)
    {
        var gain = Solve(immunity).Network.Above(Before.Network);
        gain = gain.Basis == Basis.Sampled ? sampled.Value.GainOf(immunity) : gain;
        return new(gain.Value, gain.Lower, gain.Upper, gain.Basis);
    }

    public Solution Solve(double[] immunity)
    {
        if (solved.Find(known => known.Immunity.SequenceEqual(immunity)).Solution is { } solution)
            return solution;
        solution = proves && disaster.With(immunity) is { } left ? Prover.TryProve(question, left, options) : null;

        // Plans are compared on one footing: what could not be proven for the network as it is, is sampled for all.
        proves &= solution is not null || solved.Count > 0;
        if (solution is null && sampled.Value.Solve(immunity) is var figures)
            solution = new(Solver.SamplesName, figures.Pairs, figures.Network, null);
        solved.Add((immunity, solution!));
        return solution!;
    }

    private double[]? Table()
    {
        var values = new double[1 << upgrades.Candidates.Length];
        if (question.Problem.Graph.LinkCount * 300.0 * values.Length > Budgets.PlanTable)
            return null;

        // A stretch that is held open halves the outcomes, so all sets together cost about this many times the first.
        var most = Budgets.PlanTable / Math.Pow(1.5, upgrades.Candidates.Length);
        for (var set = 0; set < values.Length; set++)
        {
            var held = upgrades.Plan(stretch => (set >> Array.IndexOf(upgrades.Candidates, stretch)) & 1);
            if (Enumeration.Of(question, disaster.Scaled(held), options.Cancellation)?.Served(most) is not { } value)
                return null;
            values[set] = value;
        }

        return values;
    }

    // Averages out one stretch after another; for the chosen one it takes the difference instead.
    private double Mean(double[] immunity, int differenced)
    {
        double[] values = [.. table!];
        for (var bit = upgrades.Candidates.Length - 1; bit >= 0; bit--)
        {
            var stretch = upgrades.Candidates[bit];
            for (var set = 0; set < 1 << bit; set++)
            {
                var gain = values[set | (1 << bit)] - values[set];
                values[set] = stretch == differenced ? gain : values[set] + (immunity[stretch] * gain);
            }
        }

        return values[0];
    }
}
