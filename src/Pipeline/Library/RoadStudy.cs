using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Run;
using RoadRel.Pipeline.Library;
using RoadRel.Studies;

namespace RoadRel;

/// <summary>A road network with the reliability of each link, and the pairs of places to be studied on it.</summary>
public sealed class RoadStudy
{
    private readonly Study loaded;
    private readonly StageNotes notes;

    internal RoadStudy(Study loaded, StageNotes notes) => (this.loaded, this.notes) = (loaded, notes);

    /// <summary>What was doubtful in the inputs.</summary>
    public IReadOnlyList<string> Warnings => notes.Warnings;

    /// <summary>Computes every pair's reliability and every link's importance, by the project's method.</summary>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The method cannot be used with these inputs.</exception>
    public StudyResults Solve(CancellationToken cancellation = default)
    {
        var (solved, after) = notes.After(context => RunAnalysis.Solve(context, loaded, MethodSettings.Solver(context.Settings, loaded.Scenario.Network)), cancellation);
        return new(solved, after);
    }
}
