namespace RoadRel.Topology.Paths;

/// <summary>
/// A step of a ranked search: nothing cheaper is still to come. Steps that found nothing are reported too, so that
/// searches can be merged and given up without one of them running on unseen.
/// </summary>
/// <param name="Cost">Never less than that of the step before.</param>
/// <param name="Found">The links or darts that were found at this cost, if any.</param>
internal readonly record struct Candidate(Cost Cost, int[]? Found = null)
{
    /// <summary>The steps of several searches in order of cost. Only the search that is furthest behind is advanced.</summary>
    public static IEnumerable<Candidate> Merge(IEnumerable<IEnumerable<Candidate>> searches)
    {
        var queue = new PriorityQueue<IEnumerator<Candidate>, Cost>();
        void Advance(IEnumerator<Candidate> search)
        {
            if (search.MoveNext())
                queue.Enqueue(search, search.Current.Cost);
        }

        foreach (var search in searches)
            Advance(search.GetEnumerator());
        while (queue.TryDequeue(out var search, out _))
        {
            yield return search.Current;
            Advance(search);
        }
    }
}
