namespace RoadRel.Studies.Reading;

/// <summary>Follows the building of a study.</summary>
internal interface IStudyObserver
{
    /// <summary>A stage begins. The result takes the share of it that is done.</summary>
    IProgress<double> Stage(Phrase name);

    void Warn(Phrase warning);

    /// <summary>Those of these options that were given have had no effect, for this reason.</summary>
    void Unused(Phrase reason, params IEnumerable<string> options);

    /// <summary>These files were read.</summary>
    void NoteInputs(params IEnumerable<string> paths);

    /// <summary>How large something is that has been read or built, to be told should the memory run out.</summary>
    void NoteSize(Phrase size)
    {
    }
}
