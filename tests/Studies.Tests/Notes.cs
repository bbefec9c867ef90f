using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Tests;

/// <summary>Builds studies, and keeps the English warnings.</summary>
internal sealed class Notes : IStudyObserver
{
    public List<string> Warnings { get; } = [];

    public LoadedStudy Load(StudyOptions options, StudyNeeds? needs = null) => StudyLoader.Load(options, this, needs);

    public IProgress<double> Stage(Phrase name) => new Progress<double>();

    public void Warn(Phrase warning) => Warnings.Add(warning.English);

    public void NoteInputs(params IEnumerable<string> paths)
    {
    }
}
