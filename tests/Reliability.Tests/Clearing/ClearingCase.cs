using RoadRel.Reliability.Clearing;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Roads;

namespace RoadRel.Reliability.Tests.Clearing;

/// <summary>
/// A random disaster, and its answers by the definitions alone. Every link is 4 km long, and is taken as four steps that sites block whole.
/// </summary>
internal sealed class ClearingCase
{
    private const int Steps = 4;

    private readonly List<(int From, int To, bool OneWay, double Minutes, int Sites)> steps = [];
    private readonly Dictionary<int, (bool[] Served, int Workable)> states = [];
    private readonly int nodeCount;

    public ClearingCase(ulong seed, int siteCount, bool oneWay, bool limited)
    {
        var random = new SplitMix(seed);
        var junctions = 4 + random.Next(siteCount);
        var links = new List<Link>();
        for (var link = 1; link < junctions + (junctions / 3); link++)
        {
            var to = link < junctions ? link : random.Next(junctions);
            links.Add(new(random.Next(Math.Min(link, junctions)), to, oneWay && link >= junctions / 2 && random.Next(4) == 0, Steps));
        }

        var minutes = links.SelectMany(_ => Enumerable.Repeat(4.0 * (1 + random.Next(3)), 2)).ToList();
        var limit = limited ? 12 + random.Next(16) : double.PositiveInfinity;
        Problem = new(
            new(junctions, links),
            [.. Enumerable.Range(0, junctions).Select(node => new WaitingPlace(node, Math.Max(0, random.Next(30) - 10), limit))],
            random.Next(2) == 0 ? [0] : [0, random.Next(junctions)])
        {
            Minutes = minutes,
        };
        for (var site = 0; site < siteCount; site++)
        {
            var spans = new List<LinkSpan>();
            do
            {
                var from = random.Next(Steps);
                spans.Add(new(random.Next(links.Count), from, from + 1 + random.Next(Steps - from)));
            }
            while (random.Next(4) == 0);
            Sites.Add(new(random.Next(12) / 2.0, spans));
        }

        nodeCount = junctions;
        foreach (var (index, link) in links.Index())
        {
            for (var (step, from) = (0, link.From); step < Steps; step++)
            {
                var to = step == Steps - 1 ? link.To : nodeCount++;
                var blocking = Sites.Index()
                    .Where(site => site.Item.Spans.Any(span => span.Link == index && span.FromKm <= step && step < span.ToKm));
                steps.Add((from, to, link.OneWay, minutes[2 * index] / Steps, blocking.Sum(site => 1 << site.Index)));
                from = to;
            }
        }
    }

    public ClearingProblem Problem { get; }

    public List<WorkSite> Sites { get; } = [];

    /// <summary>The sites that crews can ever work, as bits.</summary>
    public int EverWorkable
    {
        get
        {
            var cleared = 0;
            while (Workable(cleared) != cleared)
                cleared = Workable(cleared);
            return cleared;
        }
    }

    public int Workable(int cleared) => State(cleared).Workable;

    public bool Serves(int cleared, int place) => State(cleared).Served[place];

    /// <summary>The least person-days of one crew, by a search over the sets of cleared sites.</summary>
    public double OneCrewOptimum()
    {
        var known = new Dictionary<int, double>();
        double From(int cleared)
        {
            if (known.TryGetValue(cleared, out var cost))
                return cost;
            var waiting = Waiting(cleared);
            return known[cleared] = waiting == 0 ? 0
                : Members(Workable(cleared) & ~cleared).Min(site => (Sites[site].Days * waiting) + From(cleared | (1 << site)));
        }

        return From(0);
    }

    /// <summary>The least person-days of several crews, by trying every choice whenever a job ends, waiting included.</summary>
    public double Optimum(int crews, int cleared = 0, List<(int Site, double Left)>? running = null, int firstChoice = 0)
    {
        running ??= [];
        var waiting = Waiting(cleared);
        if (waiting == 0)
            return 0;
        var best = double.PositiveInfinity;
        var choices = Members(Workable(cleared) & ~cleared).Where(site => site >= firstChoice && !running.Exists(job => job.Site == site));
        foreach (var site in running.Count < crews ? choices : [])
            best = Math.Min(best, Optimum(crews, cleared, [.. running, (site, Sites[site].Days)], site + 1));
        if (running.Count == 0)
            return best;
        var first = running.MinBy(job => job.Left);
        var rest = running.Where(job => job != first).Select(job => (job.Site, job.Left - first.Left)).ToList();
        return Math.Min(best, (first.Left * waiting) + Optimum(crews, cleared | (1 << first.Site), rest));
    }

    private IEnumerable<int> Members(int set) => Enumerable.Range(0, Sites.Count).Where(site => (set >> site & 1) == 1);

    private double Waiting(int cleared)
    {
        var atLast = EverWorkable;
        return Problem.Places.Where((_, place) => Serves(atLast, place) && !Serves(cleared, place)).Sum(place => place.Weight);
    }

    private (bool[] Served, int Workable) State(int cleared)
    {
        if (states.TryGetValue(cleared, out var state))
            return state;
        var toFacility = Minutes(cleared, outward: false);
        var fromFacility = Minutes(cleared, outward: true);
        var reached = steps.Where(step => double.IsFinite(Math.Min(fromFacility[step.From], fromFacility[step.To])));
        return states[cleared] = (
            [.. Problem.Places.Select(place => double.IsFinite(toFacility[place.Node]) && toFacility[place.Node] <= place.LimitMinutes)],
            reached.Aggregate(0, (sites, step) => sites | step.Sites));
    }

    // Bellman and Ford's method.
    private double[] Minutes(int cleared, bool outward)
    {
        var minutes = Enumerable.Range(0, nodeCount).Select(node => Problem.Facilities.Contains(node) ? 0 : double.PositiveInfinity)
            .ToArray();
        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var step in steps.Where(step => (step.Sites & ~cleared) == 0))
            {
                var (near, far) = outward ? (step.From, step.To) : (step.To, step.From);
                if (!step.OneWay && minutes[far] < minutes[near])
                    (near, far) = (far, near);
                changed |= minutes[near] + step.Minutes < minutes[far];
                minutes[far] = Math.Min(minutes[far], minutes[near] + step.Minutes);
            }
        }

        return minutes;
    }
}
