namespace RoadRel.Topology.Failures;

/// <summary>Each link's own chance to work in a disaster. It is exact without a field, and a numerical integral with one.</summary>
internal static class Marginals
{
    private const int LinksPerReport = 4096;

    public static double[] Of(Disaster disaster) => WithProgress(disaster, null, CancellationToken.None);

    public static double[] WithProgress(Disaster disaster, IProgress<double>? progress, CancellationToken cancellation)
    {
        var closing = new double[disaster.Ordinary.Length];
        var survives = new bool[closing.Length];
        var probabilities = disaster.Probabilities();
        foreach (var index in Enumerable.Range(0, probabilities.Length).Where(index => probabilities[index] > 0))
        {
            var open = Open(disaster, index, share => progress?.Report((index + share) / probabilities.Length), cancellation);
            for (var link = 0; link < closing.Length; link++)
            {
                closing[link] += probabilities[index] * (1 - open[link]);
                survives[link] |= open[link] > 0;
            }
        }

        return [.. disaster.Ordinary.Select((ordinary, link) => survives[link] ? ordinary * Math.Max(0, 1 - closing[link]) : 0)];
    }

    private static double[] Open(Disaster disaster, int index, Action<double> report, CancellationToken cancellation)
    {
        var open = Array.ConvertAll(disaster.Ordinary, _ => 1.0);
        var shaken = new List<(int Link, Shaking Shaking, int Position)>();
        foreach (var threat in disaster.Events[index].Threats())
        {
            for (var position = 0; position < threat.Links.Length; position++)
            {
                if (threat.Shaking is null)
                    open[threat.Links[position]] *= 1 - threat.Chances[position];
                else
                    shaken.Add((threat.Links[position], threat.Shaking, position));
            }
        }

        var links = shaken.GroupBy(each => (each.Link, each.Shaking.Field), each => (each.Shaking, each.Position)).ToList();
        var done = 0;
        foreach (var batch in links.Chunk(LinksPerReport))
        {
            var chances = new double[batch.Length];
            Parallel.For(0, batch.Length, new() { CancellationToken = cancellation }, at =>
                chances[at] = new ShakenLink(disaster.Fields[batch[at].Key.Field], [.. batch[at]], index, disaster.Events.Count).Open());
            foreach (var (link, chance) in batch.Zip(chances))
                open[link.Key.Link] *= chance;
            done += batch.Length;
            report((double)done / links.Count);
        }

        report(1);
        return open;
    }
}
