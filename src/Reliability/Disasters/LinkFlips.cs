using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.States;

namespace RoadRel.Reliability.Disasters;

/// <summary>What hangs on a few links in each state of a batch, by judging all pairs again with each link the other way.</summary>
internal sealed class LinkFlips(Question question, LinkStates states)
{
    private readonly IJudge judge = question.NewJudge(states);
    private readonly LossTally tally = new(question.Shares);

    public void Weigh(int[] links, int count, SampleTotals stakes, SampleTotals whileFailed, CancellationToken cancellation)
    {
        double[] before = [.. tally.Of(judge, count)];
        foreach (var link in links)
        {
            cancellation.ThrowIfCancellationRequested();
            var working = states.Working[link];
            states.Working[link] ^= Lanes.All;
            var after = tally.Of(judge, count);
            states.Working[link] = working;
            for (var lane = 0; lane < count; lane++)
            {
                var stake = Math.Abs(after[lane] - before[lane]);
                stakes.Add(link, stake);
                whileFailed.Add(link, working.Has(lane) ? 0 : stake);
            }
        }
    }
}
