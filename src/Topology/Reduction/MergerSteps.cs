namespace RoadRel.Topology.Reduction;

/// <summary>
/// How the state of each reduced link follows from those of the original links. Each slot starts as the state of one link; the steps
/// then merge slots, and leave reduced link i in slot i.
/// </summary>
internal sealed class MergerSteps
{
    /// <param name="parts">Those of a <see cref="SeriesParallel"/>.</param>
    /// <param name="partOf">For each original link its part, or −1 if it was left out.</param>
    public MergerSteps(IReadOnlyList<SeriesParallel.Part> parts, int[] partOf)
    {
        var slots = new int[parts.Count];
        var chains = new int[parts.Count];
        var hasHeir = new bool[parts.Count];
        var steps = new Step?[parts.Count];
        var reducedLink = parts.Count(part => part.MergedInto < 0);
        var slotCount = reducedLink;
        for (var part = parts.Count - 1; part >= 0; part--)
        {
            var whole = parts[part].MergedInto;
            chains[part] = whole >= 0 && parts[part].InSeries ? chains[whole] : part;
            if (whole < 0)
            {
                slots[part] = --reducedLink;
            }
            else if (!hasHeir[whole])
            {
                slots[part] = slots[whole];
                hasHeir[whole] = true;
            }
            else
            {
                slots[part] = slotCount++;
                steps[whole] = new(slots[whole], slots[part], parts[part].InSeries);
            }
        }

        Steps = [.. steps.OfType<Step>()];
        ChainOf = Array.ConvertAll(partOf, part => part < 0 ? -1 : chains[part]);
        LinkInSlot = new int[slotCount];
        for (var link = 0; link < partOf.Length; link++)
        {
            if (partOf[link] >= 0)
                LinkInSlot[slots[partOf[link]]] = link;
        }
    }

    public int[] LinkInSlot { get; }

    public Step[] Steps { get; }

    /// <summary>For each original link, a number that it shares with those in series with it; −1 if its state never matters.</summary>
    public int[] ChainOf { get; }

    /// <summary>The first slot then works if both did (in series), or if either did.</summary>
    internal readonly record struct Step(int Into, int Other, bool InSeries);
}
