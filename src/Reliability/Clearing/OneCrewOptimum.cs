using System.Numerics;

namespace RoadRel.Reliability.Clearing;

/// <summary>
/// The best order for one crew. Who waits depends only on the set of sites that are cleared, so the least cost from each set onward
/// follows from those of the sets with one site more. O(k 2^k) for k sites.
/// </summary>
internal static class OneCrewOptimum
{
    public const int MostSites = 16;

    public static (List<int> Order, double PersonDays) Find(Worksites work)
    {
        var sites = work.Sites;

        // By set of cleared sites: the weight that still waits, and the sites that can be worked.
        var waiting = new double[1 << sites.Length];
        var workable = new int[waiting.Length];
        var weights = work.People.Graph.Weights;
        void Visit(int set, int firstSite, double weight, int nodes)
        {
            // Sums in different orders differ by rounding, so the nodes are counted too.
            waiting[set] = nodes == 0 ? 0 : Math.Max(weight, double.Epsilon);
            for (var index = 0; index < sites.Length; index++)
                workable[set] |= work.Crews.CanWork(sites[index]) ? 1 << index : 0;
            for (var index = firstSite; index < sites.Length && nodes > 0; index++)
            {
                var crews = work.Crews.Reach.Now;
                var people = work.People.Now;
                work.Clear(sites[index]);
                var served = work.People.Served.Skip(people.Served).Count(node => weights[node] > 0);
                Visit(set | (1 << index), index + 1, weight - work.People.WeightServedSince(people), nodes - served);
                work.Crews.Reach.Restore(crews);
                work.People.Restore(people);
            }
        }

        work.Reset();
        Visit(0, 0, weights.Sum(), weights.Count(weight => weight > 0));

        var costs = new double[waiting.Length];
        var best = new int[waiting.Length];
        for (var set = waiting.Length - 1; set >= 0; set--)
        {
            if (waiting[set] == 0)
                continue;
            costs[set] = double.PositiveInfinity;
            for (var choices = workable[set] & ~set; choices != 0; choices &= choices - 1)
            {
                var index = BitOperations.TrailingZeroCount(choices);
                var cost = (work.Days[sites[index]] * waiting[set]) + costs[set | (1 << index)];
                if (cost >= costs[set])
                    continue;
                costs[set] = cost;
                best[set] = index;
            }
        }

        var order = new List<int>();
        for (var set = 0; waiting[set] > 0; set |= 1 << best[set])
            order.Add(sites[best[set]]);
        return (order, costs[0]);
    }
}
