using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.TravelTime;

/// <summary>The links that have failed, in rising order, and the probability that exactly these have.</summary>
internal readonly record struct NetworkState(int[] Failed, double Probability);

/// <summary>
/// The states of a network in falling order of probability (Lam and Li, 1986), O(log k) for the k-th plus its size.
/// A state is the likeliest one with some links flipped. With the links sorted by their chance of flipping, each
/// queued branch stands for all states that share its earlier flips and flip some later link. The branches partition
/// the states not yet visited, which gives their mass without cancellation and lets them be sampled without rejection.
/// </summary>
internal sealed class OrderedStates
{
    private readonly int[] usuallyFailed;
    private readonly (int Link, double Flips, double Stays)[] links;

    // The chances that none, and that some, of the links from this place on flip.
    private readonly double[] noneFlips, someFlips;
    private readonly PriorityQueue<Branch, (double Surprise, int Serial)> branches = new();

    public OrderedStates(double[] reliabilities)
    {
        usuallyFailed = [.. reliabilities.Index().Where(link => link.Item < 0.5).Select(link => link.Index)];
        links =
        [
            .. reliabilities.Select((r, link) => (Link: link, Flips: Math.Min(r, 1 - r), Stays: Math.Max(r, 1 - r)))
                .Where(link => link.Flips > 0).OrderByDescending(link => link.Flips),
        ];
        (noneFlips, someFlips) = (new double[links.Length + 1], new double[links.Length + 1]);
        noneFlips[links.Length] = 1;
        for (var place = links.Length - 1; place >= 0; place--)
        {
            noneFlips[place] = links[place].Stays * noneFlips[place + 1];
            someFlips[place] = links[place].Flips + (links[place].Stays * someFlips[place + 1]);
        }
    }

    /// <summary>How many states have been visited.</summary>
    public int Count { get; private set; }

    /// <summary>Whether every state that can occur has been visited.</summary>
    public bool IsComplete => Count > 0 && branches.Count == 0;

    /// <summary>A bound on the relative error of any sum of the probabilities so far, <see cref="Unvisited"/> included.</summary>
    public double RelativeError => Rounding.After((4.0 * links.Length) + (2.0 * Count));

    /// <summary>The probability of all the states not yet visited. O(k).</summary>
    public double Unvisited() => Count == 0 ? 1 : Math.Min(1, branches.UnorderedItems.Sum(branch => MassOf(branch.Element)));

    /// <summary>Visits up to so many more states.</summary>
    public List<NetworkState> Take(int count)
    {
        var states = new List<NetworkState>();
        while (states.Count < count && !IsComplete)
            states.Add(Next());
        return states;
    }

    /// <summary>
    /// Draws failed links from the states not yet visited, in proportion to their probability, in O(m).
    /// The function may be called from many threads; later visits do not affect it.
    /// </summary>
    public Func<SplitMix, int[]> RestSampler()
    {
        var (rest, total) = (branches.UnorderedItems.Select(branch => branch.Element).ToArray(), 0.0);
        var cumulative = Array.ConvertAll(rest, branch => total += MassOf(branch));
        return random =>
        {
            var found = Array.BinarySearch(cumulative, random.NextDouble() * total);
            return Draw(rest[Math.Min(found < 0 ? ~found : found, rest.Length - 1)], random);
        };
    }

    private NetworkState Next()
    {
        if (Count++ == 0)
        {
            Queue(null, 0, 1, 0);
            return new([.. usuallyFailed], noneFlips[0]);
        }

        var branch = branches.Dequeue();
        var (_, flips, stays) = links[branch.Place];
        Queue(branch, branch.Place + 1, branch.Chance * flips, 0);
        Queue(branch.Earlier, branch.Place + 1, branch.Chance * stays, 1);
        return new(Failed(FlipsOf(branch)), branch.Chance * flips * noneFlips[branch.Place + 1]);
    }

    private void Queue(Branch? earlier, int place, double chance, int sibling)
    {
        if (place == links.Length)
            return;
        var surprise = (earlier?.Surprise ?? 0) + Math.Log(links[place].Stays / links[place].Flips);
        branches.Enqueue(new(earlier, place, chance, surprise), (surprise, (2 * Count) + sibling));
    }

    private int[] Draw(Branch branch, SplitMix random)
    {
        var flipped = FlipsOf(branch.Earlier);
        var earlierCount = flipped.Count;
        for (var place = branch.Place; place < links.Length; place++)
        {
            // Until the branch's own first flip, the chance is conditional on there being one.
            if (random.NextDouble() * (flipped.Count == earlierCount ? someFlips[place] : 1) < links[place].Flips)
                flipped.Add(links[place].Link);
        }

        return Failed(flipped);
    }

    private double MassOf(Branch branch) => branch.Chance * someFlips[branch.Place];

    private List<int> FlipsOf(Branch? branch)
    {
        var flipped = new List<int>();
        for (; branch is not null; branch = branch.Earlier)
            flipped.Add(links[branch.Place].Link);
        return flipped;
    }

    private int[] Failed(List<int> flipped)
    {
        var failed = new HashSet<int>(usuallyFailed);
        failed.SymmetricExceptWith(flipped);
        return [.. failed.Order()];
    }

    /// <param name="Earlier">The visited state whose flips all of this branch's states share.</param>
    /// <param name="Place">The link that the branch's likeliest state flips as well.</param>
    /// <param name="Chance">The probability of the links before that place being as they are.</param>
    /// <param name="Surprise">ln of how many times less likely its likeliest state is than the likeliest of all.</param>
    private sealed record Branch(Branch? Earlier, int Place, double Chance, double Surprise);
}
