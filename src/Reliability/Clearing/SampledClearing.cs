using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.Clearing;

/// <summary>Draws disasters, and clears each as if all its closures had been surveyed.</summary>
/// <param name="planner">With the roads and places.</param>
/// <param name="disaster">Its ordinary failures are no work for a crew, and are left out.</param>
/// <param name="sites">One for each of the disaster's stretches, and then those that are closed for certain.</param>
internal sealed class SampledClearing(ClearingPlanner planner, Disaster disaster, IReadOnlyList<WorkSite> sites)
{
    /// <summary>Whether every draw closes the same roads, so that one tells all.</summary>
    public bool IsCertain => disaster.Fields.Count == 0 && disaster.Events.Where(each => each.Weight > 0).ToList() is [var only]
        && only.Threats().All(threat => Array.TrueForAll(threat.Chances, chance => chance is 0 or 1));

    /// <summary>The sites that each disaster closes: their numbers, and the road that they block in it.</summary>
    public IEnumerable<List<(int Site, WorkSite Work)>> Draw(SolveOptions options)
    {
        var struck = new List<(int Stretch, int Link, Lanes Lanes)>();
        var source = new StateSource(disaster with { Ordinary = Array.ConvertAll(disaster.Ordinary, _ => 1.0) }, options.Parallel);
        var draw = new StateDraw(source) { Struck = (threat, link, lanes) => struck.Add((threat!.Stretch, link, lanes)) };
        var certain = sites.Index().Skip(disaster.Stretches.Count).ToList();
        for (var number = 0L; number * Lanes.Count < options.Samples; number++)
        {
            var batch = Batch.Of(options.Seed, number, options.Samples);
            struck.Clear();
            draw.Draw(batch, null);
            for (var lane = 0; lane < batch.Count; lane++)
            {
                var closed = struck.Where(hit => hit.Lanes.Has(lane)).GroupBy(hit => hit.Stretch, hit => hit.Link)
                    .OrderBy(links => links.Key).Select(links => (links.Key, On(sites[links.Key], [.. links])));
                yield return [.. closed, .. certain];
            }
        }
    }

    /// <summary>Adds the plan of each disaster to a tally, in the order of drawing.</summary>
    public void Clear(int crews, ClearingTally tally, SolveOptions options)
    {
        const int AtOnce = 128;
        foreach (var disasters in Draw(options).Chunk(AtOnce))
        {
            var plans = new ClearingPlan[disasters.Length];
            Parallel.For(0, plans.Length, options.Parallel, index => plans[index] =
                planner.Plan(disasters[index].ConvertAll(site => site.Work), crews, ClearingEffort.EachSample, options.Cancellation));
            foreach (var (closed, plan) in disasters.Zip(plans))
                tally.Add(plan, closed.ConvertAll(site => site.Site));
            options.Progress?.Report((double)tally.Disasters / options.Samples);
        }
    }

    private static WorkSite On(WorkSite site, HashSet<int> links) =>
        site with { Spans = [.. site.Spans.Where(span => links.Contains(span.Link))] };
}
