using System.Runtime.CompilerServices;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Disasters;

/// <summary>
/// Which pairs have no route at all. The states of the links are first merged into those of the reduced network, which is exact
/// however the links fail together.
/// </summary>
internal sealed class ConnectedPairs : IJudge
{
    private readonly Plan plan;
    private readonly LinkStates states;
    private readonly LinkStates reduced;
    private readonly PartedPairs parted;
    private double work;

    public ConnectedPairs(Plan plan, LinkStates states)
    {
        this.plan = plan;
        this.states = states;
        reduced = new(new double[plan.Mergers.LinkInSlot.Length]);
        parted = new(plan.Layout, reduced);
    }

    public double Work => parted.Work + work;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Judge(int count, LossTally tally)
    {
        Merge();
        var layout = plan.Layout;
        var lanes = Lanes.First(count);
        parted.Start(lanes);
        for (var origin = 0; origin < layout.Places.Length; origin++)
        {
            if (layout.From(origin).IsEmpty)
                continue;
            var apart = parted.From(origin, lanes);
            for (var pair = layout.FirstPair[origin]; pair < layout.FirstPair[origin + 1]; pair++)
                tally.Add(pair, apart[layout.Pairs[pair].Destination]);
        }

        work += layout.Pairs.Length * (10 + (tally.WorkPerPair * count / Lanes.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge()
    {
        var links = plan.Mergers.LinkInSlot;
        var slots = reduced.Working;
        for (var slot = 0; slot < links.Length; slot++)
            slots[slot] = states.Working[links[slot]];
        foreach (var (into, other, inSeries) in plan.Mergers.Steps)
            slots[into] = inSeries ? slots[into] & slots[other] : slots[into] | slots[other];
        plan.Detours.Reopen(slots);
        work += (4.0 * links.Length) + plan.Detours.WorkPerBatch;
    }

    /// <summary>What all threads share.</summary>
    internal sealed class Plan
    {
        public Plan(Problem problem)
        {
            // A link that never works stays, since holding a stretch open may make it.
            var reliabilities = Array.ConvertAll(problem.Reliabilities, reliability => Math.Max(reliability, double.Epsilon));
            var network = ReducedNetwork.Contracted(problem.Graph, reliabilities, problem.Terminals);
            Mergers = network.Mergers();
            Layout = PairLayout.Of(network, problem.Pairs);
            Detours = new(network.Graph, Layout.Reliabilities);
        }

        public MergerSteps Mergers { get; }

        public PairLayout Layout { get; }

        public ShortDetours Detours { get; }
    }
}
