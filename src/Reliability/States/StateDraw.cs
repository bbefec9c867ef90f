using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RoadRel.Reliability.Sampling;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.States;

/// <summary>
/// Draws the states of a disaster on one thread. Every state has a field of its own, and sample i of n takes the event at a
/// random quantile between i / n and (i + 1) / n. So states are independent, and vary no more than if events were drawn freely
/// (Hoeffding, 1956): the usual intervals hold, while a batch meets only a few events.
/// </summary>
internal sealed class StateDraw
{
    private readonly StateSource source;
    private readonly float[][] shifts;
    private readonly Dictionary<int, Lanes> immune = [];
    private (int Index, EventPlan? Plan) current = (-1, null);
    private (VectorArray<Lanes> Lanes, int Length) tosses;

    public StateDraw(StateSource source)
    {
        this.source = source;
        Closures = new(new(source.Disaster.Ordinary), source.Disaster.Ordinary.Length);
        shifts = [.. source.Fields.Select(field => new float[field.Steps.Length * FieldPlan.Width])];
    }

    public Closures Closures { get; }

    public LinkStates States => Closures.States;

    /// <summary>The work of one state of a long run, in the units of <see cref="IBatchWorker.Work"/>.</summary>
    public double WorkPerState => ((States.WorkPerDraw + (60.0 * (current.Plan?.Targets.Length ?? 0))) / Lanes.Count)
        + source.Fields.Sum(plan => plan.WorkPerField) + (6.0 * (current.Plan?.Shaken.Sum(threat => threat.Threat.Links.Length) ?? 0));

    /// <param name="batch">Which samples.</param>
    /// <param name="immunity">Each stretch's chance to be immune. It changes nothing else that is drawn.</param>
    /// <returns>Random numbers for whatever else the batch needs.</returns>
    public SplitMix Draw(Batch batch, double[]? immunity)
    {
        var random = batch.Random;
        States.Draw(ref random);
        Closures.Clear();
        var (events, drawnWord) = (new int[batch.Count], -1);
        for (var lane = 0; lane < events.Length; lane++)
            events[lane] = source.EventAt((batch.First + lane + random.NextDouble()) / batch.Total);
        for (int first = 0, end; first < events.Length; first = end)
        {
            end = Array.LastIndexOf(events, events[first]) + 1;
            var lanes = Lanes.First(end).Except(Lanes.First(first));
            current = current.Index == events[first] ? current : (events[first], source.PlanOf(events[first]));
            Toss(current.Plan!, lanes, ref random);
            for (var word = first / FieldPlan.Width; shifts.Length > 0 && word * FieldPlan.Width < end; drawnWord = word++)
            {
                for (var field = 0; word != drawnWord && field < shifts.Length; field++)
                    source.Fields[field].Draw(shifts[field], ref random);
                Shake(current.Plan!, word, lanes.Bits[word], ref random);
            }
        }

        var seed = random.NextBits();
        immune.Clear();
        Closures.Settle(immunity is null ? null : stretch => Immune(stretch, immunity[stretch], seed));
        return random;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Toss(EventPlan plan, Lanes lanes, ref SplitMix random)
    {
        if (tosses.Length < plan.Chances.Length)
            tosses = (new(2 * plan.Chances.Length), 2 * plan.Chances.Length);
        LinkStates.Draw(plan.Chances, tosses.Lanes, ref random);
        var closing = lanes;
        for (var index = 0; index < plan.Targets.Length; index++)
        {
            var target = plan.Targets[index];
            closing = (target.IsFirst ? lanes : closing) & tosses.Lanes[index];
            if (closing.Any)
                Closures.Add(target.Link, target.Stretch, closing);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shake(EventPlan plan, int word, ulong lanes, ref SplitMix random)
    {
        var only = Vector512.Equals(Vector512<ulong>.Indices, Vector512.Create((ulong)word));
        foreach (var shaken in plan.Shaken)
        {
            var (draws, links) = (new SplitMix(random.NextBits()), shaken.Threat.Links);
            var here = shifts[shaken.Shaking.Field].AsSpan(shaken.Shaking.Site * FieldPlan.Width, FieldPlan.Width);
            for (var position = 0; position < links.Length; position++)
            {
                if (shaken.Closes(position, here, lanes, draws) is not 0 and var closed)
                    Closures.Add(links[position], shaken.Threat.Stretch, new(only & Vector512.Create(closed)));
            }
        }
    }

    // One uniform draw a lane, so that a stretch which is immune under one plan is so under any that spends more on it.
    private Lanes Immune(int stretch, double chance, ulong seed)
    {
        if (chance is <= 0 or >= 1)
            return chance <= 0 ? default : Lanes.All;
        if (immune.TryGetValue(stretch, out var known))
            return known;
        var (random, words) = (new SplitMix(seed, (ulong)stretch), new ulong[Vector512<ulong>.Count]);
        for (var lane = 0; lane < Lanes.Count; lane++)
            words[lane / 64] |= (random.NextDouble() < chance ? 1UL : 0) << lane;
        return immune[stretch] = new(Vector512.Create(words));
    }
}
