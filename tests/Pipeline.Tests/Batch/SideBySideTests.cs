using RoadRel.Pipeline.Batch;

namespace RoadRel.Pipeline.Tests.Batch;

public sealed class SideBySideTests
{
    [Fact]
    public void Jobs_start_largest_first_and_share_the_memory_and_the_threads()
    {
        var (running, seen) = (new List<(long Size, int Threads)>(), new List<(long Size, long Together, int Threads)>());
        long[] sizes = [1, 5, 20, 2, 5, 6, 1];

        var results = new SideBySide(Threads: 3, Budget: 10).Run(sizes, size => size, (size, threads) =>
        {
            lock (running)
            {
                running.Add((size, threads));
                seen.Add((size, running.Sum(job => job.Size), running.Sum(job => job.Threads)));
            }

            Thread.Sleep(30);
            lock (running)
                running.Remove((size, threads));
            return -size;
        }, TestContext.Current.CancellationToken);

        Assert.Equal(sizes.Select(size => -size), results);
        Assert.Equal((20, 20, 3), seen[0]);
        Assert.All(seen.Skip(1), job => Assert.True(job is { Together: <= 10, Threads: <= 3 }));
    }
}
