using RoadRel.Analyses.Run;
using RoadRel.Pipeline.Library;

namespace RoadRel;

/// <summary>The reliability of a study's pairs and the importance of its links.</summary>
public sealed class StudyResults
{
    private readonly RunResults solved;
    private readonly StageNotes notes;

    internal StudyResults(RunResults solved, StageNotes notes)
    {
        var (study, solution) = (solved.Scenario, solved.Solution);
        (this.solved, this.notes, NetworkReliability, ImportanceBasis) = (solved, notes, solution.Network, solution.Importance?.Basis);
        Pairs = [.. study.Pairs.Zip(solution.Pairs, (pair, estimate) =>
            new PairResult(study.Places[pair.Origin].Id, pair.Destination is { } end ? study.Places[end].Id : "facilities", pair.Demand, estimate))];
        Links = [.. study.Network.Links.Select((link, index) => new LinkResult(
            link.Id, link.Name, study.ReliabilityOf(index), solution.Importance?.Values[index],
            solution.Importance?.Errors?[index]))];
    }

    /// <summary>The mean reliability of the pairs, weighted by demand.</summary>
    public Estimate NetworkReliability { get; }

    /// <summary>The pairs, in the order of <c>od.csv</c>.</summary>
    public IReadOnlyList<PairResult> Pairs { get; }

    /// <summary>The links, in the order of <c>links.csv</c>.</summary>
    public IReadOnlyList<LinkResult> Links { get; }

    /// <summary>What the errors of importance rest on; null if there is no importance.</summary>
    public Basis? ImportanceBasis { get; }

    /// <summary>What was doubtful in the inputs, and where the method fell short.</summary>
    public IReadOnlyList<string> Warnings => notes.Warnings;

    /// <summary>Writes the tables, layers and report of <c>roadrel run</c>.</summary>
    /// <param name="folder">Where they go. They replace earlier results only once they are complete.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The folder cannot be written, or an input has gone.</exception>
    public void Save(string folder, CancellationToken cancellation = default) =>
        notes.Publish(context => RunAnalysis.Write(context, solved), folder, cancellation);
}

/// <summary>How likely two places are to stay connected.</summary>
public sealed class PairResult
{
    internal PairResult(string origin, string destination, double demand, Estimate reliability) =>
        (Origin, Destination, Demand, Reliability) = (origin, destination, demand, reliability);

    /// <summary>The id of the first place.</summary>
    public string Origin { get; }

    /// <summary>The id of the second place.</summary>
    public string Destination { get; }

    /// <summary>The pair's weight in network reliability.</summary>
    public double Demand { get; }

    /// <summary>The chance that working links connect them.</summary>
    public Estimate Reliability { get; }
}

/// <summary>How much a link matters.</summary>
public sealed class LinkResult
{
    internal LinkResult(string id, string name, double reliability, double? importance, double? importanceError) =>
        (Id, Name, Reliability, Importance, ImportanceError) = (id, name, reliability, importance, importanceError);

    /// <summary>The link's id, which stays the same from run to run.</summary>
    public string Id { get; }

    /// <summary>The road's name, or empty.</summary>
    public string Name { get; }

    /// <summary>The chance that the link works.</summary>
    public double Reliability { get; }

    /// <summary>Network reliability with the link certain, less that with it closed; null if it was not computed.</summary>
    public double? Importance { get; }

    /// <summary>How far the importance may be off; null if nothing is claimed.</summary>
    public double? ImportanceError { get; }
}
