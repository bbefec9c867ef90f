namespace RoadRel.Analyses.Running;

/// <summary>Follows a command while it runs. It may be called from any thread.</summary>
internal interface IRunObserver
{
    /// <summary>A stage begins. The result takes the share of it that is done.</summary>
    IProgress<double> Stage(Phrase name);

    void Warn(Phrase warning);

    /// <summary>Something happened that is no cause for concern, such as a region that is done.</summary>
    void Note(Phrase note);
}
