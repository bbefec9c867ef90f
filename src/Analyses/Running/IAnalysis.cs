using RoadRel.Analyses.Settings;

namespace RoadRel.Analyses.Running;

/// <summary>A use of a command, for its help.</summary>
/// <param name="Purpose">What it does, in a few words.</param>
/// <param name="Arguments">What follows the name of the command.</param>
internal sealed record Example(Phrase Purpose, string Arguments);

/// <summary>
/// A command that reads inputs and fills a result folder. The pipeline does all that they have in common.
/// </summary>
internal interface IAnalysis
{
    /// <summary>The name on the command line, such as <c>travel-time</c>.</summary>
    string Name { get; }

    /// <summary>One sentence for the help.</summary>
    Phrase Description { get; }

    IReadOnlyList<Example> Examples { get; }

    /// <summary>The settings that it reads, but for <see cref="CommonSettings"/>.</summary>
    IReadOnlyList<Setting> Settings { get; }

    /// <summary>Writes the results into <see cref="AnalysisContext.Folder"/>. Several may run at once, so it keeps no state.</summary>
    void Run(AnalysisContext context);
}
