using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Run;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Library;
using RoadRel.Studies;

namespace RoadRel;

/// <summary>
/// A road network with the reliability of each link, and the pairs of places to be studied on it. It never changes: a what-if returns
/// a new study of the same people on the same roads, and reads none of their files again.
/// </summary>
public sealed class RoadStudy
{
    private readonly Study unchanged;
    private readonly ScenarioSolver solver;
    private readonly StageNotes loading;
    private readonly Study study;
    private readonly StageNotes notes;

    private RoadStudy(Study unchanged, ScenarioSolver solver, StageNotes loading, CancellationToken cancellation)
    {
        this.unchanged = unchanged;
        this.solver = solver;
        this.loading = loading;
        (study, notes) = loading.After(context => InputSettings.Changed(context, unchanged), cancellation);
    }

    /// <summary>What was doubtful in the inputs.</summary>
    public IReadOnlyList<string> Warnings => notes.Warnings;

    /// <summary>The study with these links closed as well, as by <c>--close</c>.</summary>
    /// <param name="links">Their ids, as in <see cref="LinkResult.Id"/>.</param>
    /// <exception cref="InputException">There is no such link.</exception>
    public RoadStudy Close(params IEnumerable<string> links)
    {
        ArgumentNullException.ThrowIfNull(links);
        var settings = loading.Settings;
        return Under(settings.With(ChangeSettings.Close, [.. settings.Get(ChangeSettings.Close), .. links]));
    }

    /// <summary>Computes every pair's reliability and every link's importance, by the project's method.</summary>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The method cannot be used with these inputs.</exception>
    public StudyResults Solve(CancellationToken cancellation = default)
    {
        var (results, after) = notes.After(context => RunAnalysis.Solve(context, study, solver), cancellation);
        return new(results, after);
    }

    internal static RoadStudy Load(StageNotes start, CancellationToken cancellation)
    {
        var (unchanged, loading) = start.After(RunAnalysis.Load, cancellation);
        var (solver, _) = loading.After(context => MethodSettings.Solver(context.Settings, unchanged.Scenario.Network), cancellation);
        return new(unchanged, solver, loading, cancellation);
    }

    private RoadStudy Under(SettingValues settings) => new(unchanged, solver, loading with { Settings = settings }, CancellationToken.None);
}
