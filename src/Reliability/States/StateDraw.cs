using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RoadRel.Reliability.Sampling;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.States;

/// <summary>
/// Draws the states of a disaster on one thread. Every state has a field of its own, and sample i of n takes the event at a
/// random quantile between i / n and (i + 1) / n. So states are independent, and vary no more than if events were drawn freely
/// (Hoeffding, 1956): the usual intervals hold, while a batch meets only a few events. Links and threats draw by their keys.
/// </summary>
internal sealed class StateDraw(StateSource source)
{
    private readonly float[][] shifts = [.. source.Fields.Select(field => new float[field.Steps.Length * FieldPlan.Width])];
    private readonly Dictionary<int, Lanes> immune = [];
    private (int Index, EventPlan? Plan) current = (-1, null);

    public Closures Closures { get; } = new(new(source.Disaster.Ordinary, source.LinkKeys), source.Disaster.Ordinary.Length);

    public LinkStates States => Closures.States;

    /// <summary>The event in each lane of the latest batch.</summary>
    public int[] Events { get; } = new int[Lanes.Count];

    /// <summary>Hears of each link that a threat closes, with the lanes. The threat is null for an ordinary failure.</summary>
    public Action<Threat?, int, Lanes>? Struck { get; init; }

    /// <summary>Whether <see cref="Closures"/> tells what each stretch decides. Without that, drawing is quicker.</summary>
    public bool TellsStretches { get; set; } = true;

    /// <summary>The work of one state of a long run.</summary>
    public double WorkPerState => ((States.WorkPerDraw + (40.0 * (current.Plan?.Targets.Length ?? 0))) / Lanes.Count)
        + source.Fields.Sum(plan => plan.WorkPerField) + (6.0 * (current.Plan?.ShakenLinks ?? 0));

    /// <param name="batch">Which samples.</param>
    /// <param name="immunity">Each stretch's chance to be immune. It changes nothing else that is drawn.</param>
    /// <returns>Random numbers for whatever else the batch needs.</returns>
    public SplitMix Draw(Batch batch, double[]? immunity)
    {
        var random = batch.Random;
        States.Draw(ref random);
        for (var link = 0; Struck is not null && link < source.Disaster.Ordinary.Length; link++)
        {
            if (Lanes.First(batch.Count).Except(States.Working[link]) is { Any: true } failed)
                Struck(null, link, failed);
        }

        Closures.Clear();
        var threatDraws = new KeyedDraws(ref random);
        var immunityDraws = new KeyedDraws(ref random);
        var shakingSeed = random.NextBits();
        for (var lane = 0; lane < batch.Count; lane++)
            Events[lane] = source.EventAt((batch.First + lane + random.NextDouble()) / batch.Total);
        var drawnWord = -1;
        for (int first = 0, end; first < batch.Count; first = end)
        {
            end = Array.LastIndexOf(Events, Events[first], batch.Count - 1) + 1;
            var lanes = Lanes.First(end).Except(Lanes.First(first));
            if (current.Index != Events[first])
                current = (Events[first], source.PlanOf(Events[first]));
            Threaten(current.Plan!, lanes, threatDraws);
            for (var word = first / FieldPlan.Width; shifts.Length > 0 && word * FieldPlan.Width < end; drawnWord = word++)
            {
                for (var field = 0; word != drawnWord && field < shifts.Length; field++)
                    source.Fields[field].Draw(shifts[field], ref random);
                Shake(current.Plan!, word, lanes.Bits[word], shakingSeed + (ulong)((first * Lanes.Count) + word), threatDraws);
            }
        }

        immune.Clear();
        Closures.Settle(immunity is null ? null : stretch => Immune(stretch, immunity[stretch], immunityDraws));
        return random;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Threaten(EventPlan plan, Lanes lanes, in KeyedDraws draws)
    {
        foreach (ref var target in plan.Targets.AsSpan())
        {
            var closing = lanes.Except(draws.Working(target.Toss));
            if (closing.Any)
                Close(target.Threat, target.Key, target.Link, closing, draws);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shake(EventPlan plan, int word, ulong lanes, ulong seed, in KeyedDraws strikes)
    {
        var only = Vector512.Equals(Vector512<ulong>.Indices, Vector512.Create((ulong)word));
        foreach (var (shaken, key) in plan.Shaken)
        {
            var links = shaken.Threat.Links;
            var here = shifts[shaken.Shaking.Field].AsSpan(shaken.Shaking.Site * FieldPlan.Width, FieldPlan.Width);
            for (var position = 0; position < links.Length; position++)
            {
                var draws = new SplitMix(seed, EventPlan.KeyOnLink(shaken.Threat, key, links[position], source.LinkKeys));
                var closed = shaken.Closes(position, here, lanes, draws);
                if (closed != 0)
                    Close(shaken.Threat, key, links[position], new(only & Vector512.Create(closed)), strikes);
            }
        }
    }

    private void Close(Threat threat, ulong key, int link, Lanes lanes, in KeyedDraws strikes)
    {
        if (threat.Strike is { } chance)
            lanes = lanes.Except(strikes.Working(Toss.Of(key, 1 - chance)));
        Closures.Add(link, TellsStretches ? threat.Stretch : -1, lanes);
        Struck?.Invoke(threat, link, lanes);
    }

    // A stretch that is immune under one plan is so under any that spends more on it.
    private Lanes Immune(int stretch, double chance, in KeyedDraws draws)
    {
        if (chance <= 0)
            return default;
        if (!immune.TryGetValue(stretch, out var lanes))
            immune[stretch] = lanes = draws.Working(Toss.Of((ulong)stretch, Math.Min(1, chance)));
        return lanes;
    }
}
