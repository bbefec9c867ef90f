namespace RoadRel.Studies.Reading;

/// <summary>Follows the building of a study.</summary>
internal interface IStudyObserver
{
    /// <summary>A stage begins. The result takes the share of it that is done.</summary>
    IProgress<double> Stage(Phrase name);

    void Warn(Phrase warning);

    /// <summary>These files were read.</summary>
    void NoteInputs(params IEnumerable<string> paths);
}
