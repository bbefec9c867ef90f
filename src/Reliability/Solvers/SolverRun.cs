using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Guaranteed;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.Solvers;

/// <summary>One call of the <see cref="Solver"/>: each proof fills in the figures that it can, and samples then fill in the rest.</summary>
internal sealed class SolverRun(Solver solver, Question question, Disaster disaster, SolveOptions options)
{
    // Bounds wider than the first say too little to be worth minutes. Where samples may follow, only far narrower ones than theirs are.
    private const double WidestUsefulAlone = 0.3;
    private const double WidestUsefulBeforeSamples = Proof.SampledWidth / 10;

    private readonly bool isIndependent = disaster.IsIndependent();
    private readonly List<Phrase> warnings = [];
    private PairFigures? pairs;
    private LinkImportance? links;
    private LossCurve? losses;
    private Estimate[]? gains;
    private bool lacksPairs = true;
    private bool lacksLinks = options.Importance;
    private long samples;

    // Whether the marginals tell everything, so that the sweep and the chain rule apply.
    private bool IsPlain => isIndependent && !question.IsLimited;

    private bool LacksLosses => solver.WantsLosses && losses is null && question.TellsLosses;

    private bool LacksGains => options.Importance && disaster.Stretches.Count > 0 && gains is null;

    private StateSource Source => field ??= new(disaster, options.Parallel, question.LinkKeys);

    /// <param name="classical">The pairs and the links, where another method has found them.</param>
    public RiskSolution Solve(Solution? classical)
    {
        if (classical is not null)
            lacksPairs = lacksLinks = false;
        if (solver.Strategy != Strategy.Samples)
            Prove(classical?.Network, options.Part(0, 0.6));
        if (solver.Strategy == Strategy.Proof && lacksPairs && pairs is null)
            throw Shortfalls.Unproven(question, disaster);

        lacksPairs &= solver.Strategy != Strategy.Proof;
        var start = solver.Strategy == Strategy.Samples ? 0 : 0.6;
        var middle = lacksLinks || LacksGains ? (1 + (2 * start)) / 3 : 1;
        if (lacksPairs || LacksLosses)
            SamplePairs(options.Part(start, middle));
        var hasPlainPairs = IsPlain && question.Problem.Areas is null;
        if (lacksLinks && hasPlainPairs)
            SampleIndependentLinks(options.Part(middle, 1));
        if (LacksGains && isIndependent && links is not null && (!lacksLinks || hasPlainPairs))
            gains = SingleLinkGains.Of(disaster, links);
        if ((lacksLinks && !hasPlainPairs) || LacksGains)
            SampleLinksAndGains(lacksLinks && !hasPlainPairs, options.Part(middle, 1));
        return new(classical ?? ToSolution(), solver.WantsLosses ? losses : null, gains, samples);
    }

    public Estimate[] Gains(Estimate network)
    {
        if (solver.Strategy != Strategy.Samples)
            gains = Enumeration.Of(question, disaster, options.Cancellation)?.Gains() ?? ProvenGains(network);
        if (gains is null)
            SampleLinksAndGains(wantsLinks: false, options);
        return gains!;
    }

    private void Prove(Estimate? classical, SolveOptions stage)
    {
        if (IsPlain && lacksPairs)
            Sweep(stage);
        if ((pairs is null && lacksPairs) || LacksLosses || LacksGains)
            Enumerate();
        if (!IsPlain && (lacksPairs || lacksLinks)
            && Conditioning.Prove(question, disaster, Math.Min(solver.ProofWork, Budgets.Proof), stage) is { } proven)
        {
            Take(proven.Figures);
            Take(proven.Importance);
        }

        if (!IsPlain && lacksPairs)
            Take(Catchments.Prove(question, disaster, Math.Min(solver.ProofWork, Budgets.Proof), stage));
        if (LacksGains && !lacksPairs)
            gains = ProvenGains(classical ?? pairs!.Network);
    }

    private void Sweep(SolveOptions stage)
    {
        var widest = solver.Strategy == Strategy.Proof ? WidestUsefulAlone : WidestUsefulBeforeSamples;
        var proof = Proof.Of(question.Problem, solver.ProofWork, widest, stage);
        pairs = new(proof.Pairs, WeightedMean.Of(question.Problem, proof.Pairs), null);
        links = proof.Importance;
        lacksPairs = !proof.Pairs.All(options.Accepts);
        lacksLinks = proof.LacksImportance;
    }

    private void Enumerate()
    {
        if (Enumeration.Of(question, disaster, options.Cancellation) is not { } all)
            return;
        if (lacksPairs || LacksLosses)
            Take(all.Pairs());
        var exact = lacksLinks || LacksGains ? all.Importance(lacksLinks) : null;
        Take(exact?.Links);
        if (LacksGains)
            gains = exact?.Stretches ?? all.Gains();
    }

    private Estimate[]? ProvenGains(Estimate network) =>
        network.Basis <= Basis.Guaranteed ? Conditioning.ProveGains(question, disaster, network, options) : null;

    private void Take(PairFigures? proven)
    {
        losses ??= proven?.Losses;
        if (proven is null || !lacksPairs)
            return;
        pairs = proven;
        lacksPairs = false;
    }

    private void Take(LinkImportance? proven)
    {
        if (proven is null || !lacksLinks)
            return;
        links = proven;
        lacksLinks = false;
    }

    private void SamplePairs(SolveOptions stage)
    {
        var sampler = new PairSampler(question, Source, LacksLosses);
        var takesAll = !solver.LimitsWork || (solver.Strategy == Strategy.Samples && IsPlain && !solver.WantsLosses);
        var budget = IsPlain && Solver.IsOrdinaryDay(disaster) ? Budgets.OrdinaryPairs : Budgets.Pairs;
        samples = takesAll
            ? Math.Min(options.Samples, BatchMeans.MostSamples)
            : SampleSizes.ForPairs(budget, sampler.WorkPerState(), options);
        var sampled = sampler.Sample(stage with { Samples = samples });
        losses ??= sampled.Losses;
        if (lacksPairs)
            pairs = pairs is null ? sampled : Combined(pairs, sampled);
    }

    private PairFigures Combined(PairFigures proven, PairFigures sampled)
    {
        Estimate[] estimates =
            [.. proven.Pairs.Zip(sampled.Pairs, (bounds, sample) => options.Accepts(bounds) ? bounds : Solver.Narrower(bounds, sample))];
        return Array.Exists(estimates, pair => pair.Basis == Basis.Sampled)
            ? sampled with { Pairs = estimates, Network = Solver.Narrower(proven.Network, sampled.Network) }
            : proven with { Pairs = estimates };
    }

    private void SampleIndependentLinks(SolveOptions stage)
    {
        var sampler = new ImportanceSampler(question.Problem);
        if (solver.Strategy != Strategy.Samples)
        {
            links = Proof.Closer(links, SampleSizes.InPlaceOfProof(sampler, stage));
            return;
        }

        var count = SampleSizes.Scaled(Budgets.SampledImportance, sampler.WorkPerSample, options);
        links = sampler.Sample(stage with { Samples = count });
        if (count < samples)
            warnings.Add(Shortfalls.FewerSamples(count, samples));
    }

    private void SampleLinksAndGains(bool wantsLinks, SolveOptions stage)
    {
        var sampler = new DisasterImportance(question, Source, wantsLinks, stretches: disaster.Stretches.Count > 0 && gains is null);
        var sampled = SampleSizes.ForDisaster(sampler, question, solver.LimitsWork, stage);
        links = sampled.Links is null ? links : Proof.Closer(links, sampled.Links);
        gains ??= sampled.Stretches;
    }

    private Solution ToSolution()
    {
        static string MethodOf(Estimate pair) => pair.Basis == Basis.Sampled ? Solver.SamplesName : Solver.ProofName;
        var (estimates, network, _) = pairs!;
        var isSampled = network.Basis == Basis.Sampled || Array.Exists(estimates, pair => pair.Basis == Basis.Sampled);
        if (solver.Strategy != Strategy.Samples)
            warnings.AddRange(Shortfalls.Of(question, disaster, estimates, lacksLinks ? links : null, samples, options));
        if (isIndependent && links is not null)
            links = links with { Improvements = null };
        return new(isSampled ? Solver.SamplesName : Solver.ProofName, estimates, network, links)
        {
            Warnings = warnings,
            PairMethods = isSampled && IsPlain && solver.Strategy == Strategy.Auto ? Array.ConvertAll(estimates, MethodOf) : null,
            Batches = pairs.Batches,
        };
    }
}
