namespace RoadRel.Pipeline.Slurm;

/// <summary>A job or an array. Slurm names its cluster where the environment has chosen one, as <c>SBATCH_CLUSTERS</c> does.</summary>
internal sealed record SlurmJob(string Id, string? Cluster)
{
    /// <summary>The options that point another of Slurm's commands at its cluster.</summary>
    public string[] There => Cluster is null ? [] : [$"--clusters={Cluster}"];

    public static string CancelCommand(IReadOnlyList<SlurmJob> jobs) =>
        string.Join(' ', ["scancel", .. jobs[0].There, .. jobs.Select(job => job.Id)]);
}
