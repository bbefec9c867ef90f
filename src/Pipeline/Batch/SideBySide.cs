namespace RoadRel.Pipeline.Batch;

/// <summary>Does jobs at the same time within a number of threads and a memory budget, the largest first.</summary>
internal sealed record SideBySide(int Threads, long Budget)
{
    /// <summary>Gives each job to <paramref name="work"/> with its number of threads. One that exceeds the budget runs alone.</summary>
    /// <returns>The results, in the order of the jobs.</returns>
    public TResult[] Run<T, TResult>(
        IReadOnlyList<T> jobs, Func<T, long> bytesOf, Func<T, int, TResult> work, CancellationToken cancellation)
    {
        var (sizes, results) = (jobs.Select(bytesOf).ToArray(), new TResult[jobs.Count]);
        var waiting = Enumerable.Range(0, jobs.Count).OrderByDescending(job => sizes[job]).ToList();
        var running = new List<(Task Task, long Bytes, int Threads)>();
        while (waiting.Count > 0 && !cancellation.IsCancellationRequested && !running.Exists(job => job.Task.IsFaulted))
        {
            running.RemoveAll(job => job.Task.IsCompletedSuccessfully);
            var free = Threads - running.Sum(job => job.Threads);
            var starting = Fitting(
                waiting, sizes, Budget - running.Sum(job => job.Bytes), mustTakeOne: running.Count == 0).Take(free).ToList();
            foreach (var (place, job) in starting.Index())
            {
                var threads = (free + starting.Count - 1 - place) / starting.Count;
                var task = Task.Factory.StartNew(
                    () => results[job] = work(jobs[job], threads), CancellationToken.None,
                    TaskCreationOptions.LongRunning, TaskScheduler.Default);
                running.Add((task, sizes[job], threads));
                waiting.Remove(job);
            }

            Task.WaitAny([.. running.Select(job => job.Task)], CancellationToken.None);
        }

        Task.WaitAll(running.Select(job => job.Task), CancellationToken.None);
        cancellation.ThrowIfCancellationRequested();
        return results;
    }

    private static IEnumerable<int> Fitting(List<int> waiting, long[] sizes, long room, bool mustTakeOne)
    {
        foreach (var job in waiting.Where(job => mustTakeOne || sizes[job] <= room))
        {
            (room, mustTakeOne) = (room - sizes[job], false);
            yield return job;
        }
    }
}
