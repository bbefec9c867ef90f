using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Clearing;

/// <summary>
/// Searches for a good list of sites for crews to work from. Any run makes a tree, in which a site hangs from the one that opened the way
/// to it, and Horn's rule orders that tree. Moving a site to the front or the back then exchanges the tree's edges, as in Averbakh and
/// Pereira (2021). Where the sites form a tree themselves, the first step is optimal for one crew.
/// </summary>
internal sealed class OrderSearch
{
    private const int MostRounds = 4;

    private readonly Worksites work;
    private readonly int crews;
    private readonly Dispatcher dispatcher;

    // By site, in the latest run: its position among the finished jobs, or −1, and that of the job that it waited for.
    private readonly int[] finishedAs;
    private readonly int[] parents;
    private long sortingSteps;

    public OrderSearch(Worksites work, int crews)
    {
        this.work = work;
        this.crews = crews;
        dispatcher = new(work);
        finishedAs = new int[work.Days.Length];
        parents = new int[work.Days.Length];
    }

    public List<int> Best { get; private set; } = [];

    public double PersonDays { get; private set; } = double.PositiveInfinity;

    private long Steps => work.Steps + dispatcher.Steps + sortingSteps;

    /// <summary>Tries a list, and what Horn's rule makes of it.</summary>
    public void StartFrom(List<int> order)
    {
        var before = double.PositiveInfinity;
        for (var round = 0; round < MostRounds; round++)
        {
            var personDays = Try(order);
            if (round > 1 && personDays >= before)
                break;
            before = personDays;
            var (needed, spare) = Resorted();
            Try(needed);
            order = [.. needed, .. spare];
        }
    }

    /// <summary>Tries random changes until so many steps of work are done, or the bound is met.</summary>
    public void Improve(long steps, double lowerBound, CancellationToken cancellation)
    {
        var random = new SplitMix(1);
        var end = Steps + steps;
        var mostTries = 50L * work.Sites.Length * work.Sites.Length;
        for (var tries = 0L; tries < mostTries && Steps < end && PersonDays > lowerBound; tries++)
        {
            cancellation.ThrowIfCancellationRequested();
            var site = work.Sites[random.Next(work.Sites.Length)];
            List<int> order = [.. Best];
            var isListed = order.Remove(site);
            switch (random.Next(4))
            {
                case 0:
                    Exchange(order, site, isListed && random.Next(2) == 0);
                    break;
                case 1 when isListed:
                    Try(order);
                    break;
                default:
                    order.Insert(random.Next(order.Count + 1), site);
                    Try(order);
                    break;
            }
        }
    }

    /// <summary>The jobs of the best list in order of their end, without those that nobody is the sooner reached for.</summary>
    /// <param name="steps">The most work to spend on finding these.</param>
    public List<Job> Jobs(long steps)
    {
        var end = Steps + steps;
        dispatcher.Run(Best, crews);
        foreach (var idle in dispatcher.Jobs.Where(job => job.Freed == 0).Reverse().ToList())
        {
            if (Steps < end)
                Try(Best.FindAll(site => site != idle.Site));
        }

        dispatcher.Run(Best, crews);
        return dispatcher.Jobs;
    }

    private void Exchange(List<int> others, int site, bool toBack)
    {
        var all = others.Union(work.Sites.Where(other => other != site));
        Try([.. toBack ? all.Append(site) : all.Prepend(site)]);
        var (needed, spare) = Resorted();
        Try(needed);
        if (crews > 1)
            Try([.. needed, .. spare]);
    }

    private double Try(List<int> order)
    {
        Array.Fill(finishedAs, -1);
        var personDays = dispatcher.Run(order, crews, NoteParent);
        if (personDays <= PersonDays)
        {
            PersonDays = personDays;
            Best = order;
        }

        return personDays;
    }

    // The last of the sites that brought the crew here, brought the way to a facility here, or lay on the same road.
    private void NoteParent(int site)
    {
        var parent = -1;
        void WaitFor(int other) => parent = Math.Max(parent, other == Reach.NoSite ? -1 : finishedAs[other]);

        var people = work.People;
        WaitFor(work.Crews.Reach.OpenerOf(work.Crews.NodeOf(site)));
        foreach (var gate in people.Gates.OfSite[site])
        {
            foreach (var arc in people.Graph.Behind(gate))
            {
                if (people.MinutesTo(arc.From) + arc.Minutes >= people.MinutesTo(arc.To))
                    continue;
                WaitFor(people.OpenerOf(arc.From));
                foreach (var other in people.Gates.SitesOf[gate])
                    WaitFor(other);
            }
        }

        parents[site] = parent;
        finishedAs[site] = dispatcher.Jobs.Count;
    }

    // Horn's order for the tree of the latest run, and then the sites that the tree can do without.
    private (List<int> Needed, List<int> Spare) Resorted()
    {
        const int StepsPerJob = 60;
        var jobs = dispatcher.Jobs;
        sortingSteps += StepsPerJob * jobs.Count;
        var tree = jobs.ConvertAll(job => new TreeJob(parents[job.Site], work.Days[job.Site], job.Freed));
        var isNeeded = new bool[tree.Count];
        for (var job = tree.Count - 1; job >= 0; job--)
        {
            isNeeded[job] |= tree[job].Weight > 0;
            if (isNeeded[job] && tree[job].Parent >= 0)
                isNeeded[tree[job].Parent] = true;
        }

        return (
            [.. HornRule.Order(tree).Where(job => isNeeded[job]).Select(job => jobs[job].Site)],
            [.. work.Sites.Where(site => finishedAs[site] < 0 || !isNeeded[finishedAs[site]])]);
    }
}
