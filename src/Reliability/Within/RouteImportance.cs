using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using RoadRel.Reliability.States;

namespace RoadRel.Reliability.Within;

/// <summary>
/// What hangs on each link and each stretch for the trips of one origin in one state: the demand that a working link keeps within
/// its limit, and that which a failed link or a lifted stretch would bring within it. One for each thread.
/// </summary>
/// <param name="trips">What is asked.</param>
/// <param name="known">The origins' deadlines, which threads share.</param>
internal sealed class RouteImportance(Trips trips, ConcurrentDictionary<int, double[]> known)
{
    private const long MostKnownDeadlines = 20_000_000;

    private readonly TimeSearch forward = new(trips.Network);
    private readonly TimeSearch backward = new(trips.Reversed);
    private readonly Replacements replacements = new(trips.Network);
    private readonly Goal[] missed = new Goal[trips.Network.VertexCount];
    private readonly double[] rescueDeadlines = new double[trips.Network.VertexCount];
    private double otherWork;

    /// <summary>The state, which the caller fills in.</summary>
    public bool[] Open { get; } = new bool[trips.Network.LinkCount];

    /// <summary>The work so far, but for finding deadlines that are kept, since which thread does that is chance.</summary>
    public double Work => otherWork + (65.0 * forward.Steps) + (5.0 * replacements.Steps);

    /// <param name="origin">Whose trips.</param>
    /// <param name="link">Hears of each link with a stake; null if links are not asked about.</param>
    /// <param name="lifts">In order of stretch.</param>
    /// <param name="stretch">Hears of each stretch with a gain.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(Origin origin, Action<int, double>? link, ReadOnlySpan<Lift> lifts, Action<int, double> stretch)
    {
        var deadlines = DeadlinesOf(origin);
        forward.From(origin.Vertex, Open, deadlines);
        otherWork += 3.0 * (Open.Length + origin.Goals.Length);
        if (link is not null)
            replacements.Weigh(forward, origin.Goals, Open, deadlines, link);
        var late = Array.FindAll(origin.Goals, goal => forward.Times[goal.Vertex] > goal.Limit && goal.Share > 0);
        if (late.Length == 0 || (link is null && lifts.IsEmpty))
            return;

        // A lift of one link is followed by open ones alone, which makes for closer deadlines. Without a limit, to
        // reach a vertex sooner is no gain.
        for (var index = 0; trips.IsUnlimited && index < forward.Count; index++)
            forward.Times[forward.Order[index]] = 0;
        backward.Deadlines(late, rescueDeadlines, Closures.AreSingle(lifts) ? Open : null);
        otherWork += 65.0 * backward.Count;
        Array.ForEach(late, goal => missed[goal.Vertex] = goal);
        for (var failed = 0; link is not null && failed < Open.Length; failed++)
        {
            if (!Open[failed] && Rescued([new(-1, failed)]) is > 0 and var gain)
                link(failed, gain);
        }

        for (int count; !lifts.IsEmpty; lifts = lifts[count..])
        {
            if (Rescued(lifts[..(count = Closures.RunOf(lifts))]) is > 0 and var gain)
                stretch(lifts[0].Stretch, gain);
        }

        Array.ForEach(late, goal => missed[goal.Vertex] = default);
    }

    private double[] DeadlinesOf(Origin origin)
    {
        if (known.TryGetValue(origin.FirstGoal, out var deadlines))
            return deadlines;
        backward.Deadlines(origin.Goals, deadlines = new double[missed.Length]);
        if (origin.FirstGoal != Origin.Drawn && (long)trips.Origins.Length * missed.Length <= MostKnownDeadlines)
            return known[origin.FirstGoal] = deadlines;

        // An origin that was drawn has taken a search for its usual times as well.
        otherWork += (origin.FirstGoal == Origin.Drawn ? 200.0 : 65.0) * backward.Count;
        return deadlines;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Rescued(ReadOnlySpan<Lift> lifts)
    {
        foreach (var (_, link) in lifts)
        {
            Open[link] = true;
            foreach (var index in trips.Network.ArcsOf(link))
            {
                ref var arc = ref trips.Network.Arcs[index];
                if (forward.Times[arc.From] + arc.FreeTime is var time && time <= rescueDeadlines[arc.To])
                    forward.Offer(arc.To, time, index);
            }
        }

        forward.Spread(Open, rescueDeadlines);
        var gain = 0.0;
        foreach (var (vertex, _) in forward.Changes)
            gain += forward.Times[vertex] <= missed[vertex].Limit ? missed[vertex].Share : 0;
        forward.Undo();
        foreach (var (_, link) in lifts)
            Open[link] = false;
        otherWork += 20.0 * lifts.Length;
        return gain;
    }
}
