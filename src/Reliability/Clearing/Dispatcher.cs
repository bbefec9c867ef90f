namespace RoadRel.Reliability.Clearing;

/// <summary>
/// Plays out the work. Whenever a crew is free it takes a site that can be reached, by some rule, until everyone is served or the rule
/// takes no more. It costs O(k w) for k sites of which w can be reached at a time, and one search of each graph.
/// </summary>
internal sealed class Dispatcher(Worksites work)
{
    /// <summary>Returned by a rule that wants none of the sites.</summary>
    public const int None = -1;

    private readonly int waitingNodes = work.People.Graph.Weights.Count(weight => weight > 0);
    private readonly int[] rank = new int[work.Days.Length];
    private readonly List<int> reachable = [];
    private readonly PriorityQueue<Job, (double EndDay, int Crew)> running = new();
    private readonly PriorityQueue<int, int> freeCrews = new();

    /// <summary>Picks a site by its position among those that can be reached and are not yet taken.</summary>
    public delegate int Rule(List<int> reachable);

    /// <summary>The jobs of the latest run, in order of their end.</summary>
    public List<Job> Jobs { get; } = [];

    /// <summary>The sites that have been looked at, as a measure of work.</summary>
    public long Steps { get; private set; }

    /// <summary>The person-days when crews take the earliest site of a list; infinite if the list leaves someone cut off.</summary>
    public double Run(IReadOnlyList<int> order, int crews, Action<int>? beforeClearing = null)
    {
        Array.Fill(rank, int.MaxValue);
        for (var position = 0; position < order.Count; position++)
            rank[order[position]] = position;
        return Run(Earliest, crews, beforeClearing);
    }

    public double Run(Rule rule, int crews, Action<int>? beforeClearing = null)
    {
        Start(crews);
        var day = 0.0;
        var personDays = 0.0;
        for (var waiting = waitingNodes; waiting > 0;)
        {
            // Crews that finish together choose together.
            if (running.Count == 0 || running.Peek().EndDay > day)
                Dispatch(rule, day);
            if (!running.TryDequeue(out var job, out _))
                return double.PositiveInfinity;

            day = job.EndDay;
            beforeClearing?.Invoke(job.Site);
            var crewsBefore = work.Crews.Reach.Now;
            var peopleBefore = work.People.Now;
            work.Clear(job.Site);
            work.Crews.AddReachedSince(crewsBefore, reachable);
            for (var at = peopleBefore.Served; at < work.People.Served.Count; at++)
                waiting -= work.People.Graph.Weights[work.People.Served[at]] > 0 ? 1 : 0;
            var freed = work.People.WeightServedSince(peopleBefore);
            personDays += freed * day;
            Jobs.Add(job with { Freed = freed, IsUrgent = true });
            freeCrews.Enqueue(job.Crew, job.Crew);
        }

        return personDays;
    }

    private void Start(int crews)
    {
        work.Reset();
        Jobs.Clear();
        running.Clear();
        freeCrews.Clear();
        for (var crew = 0; crew < Math.Min(crews, work.Sites.Length); crew++)
            freeCrews.Enqueue(crew, crew);
        reachable.Clear();
        reachable.AddRange(work.Sites.Where(work.Crews.CanWork));
    }

    private void Dispatch(Rule rule, double day)
    {
        while (freeCrews.Count > 0 && reachable.Count > 0)
        {
            Steps += reachable.Count;
            var chosen = rule(reachable);
            if (chosen == None)
                return;
            var site = reachable[chosen];
            reachable[chosen] = reachable[^1];
            reachable.RemoveAt(reachable.Count - 1);
            var job = new Job(site, freeCrews.Dequeue(), day, day + work.Days[site]);
            running.Enqueue(job, (job.EndDay, job.Crew));
        }
    }

    private int Earliest(List<int> sites)
    {
        var best = None;
        var bestRank = int.MaxValue;
        for (var at = 0; at < sites.Count; at++)
        {
            if (rank[sites[at]] >= bestRank)
                continue;
            best = at;
            bestRank = rank[sites[at]];
        }

        return best;
    }
}
