using RoadRel.Studies.Reading;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Studies.Tests;

/// <summary>Builds studies, and keeps the English warnings.</summary>
internal sealed class Notes : IStudyObserver
{
    public List<string> Warnings { get; } = [];

    public Study Load(StudyOptions options) => StudyLoader.Load(options, this);

    public Scenario WithTrips(StudyOptions options) => Load(options).WithTrips(Warn).Scenario;

    public IProgress<double> Stage(Phrase name) => new Progress<double>();

    public void Warn(Phrase warning) => Warnings.Add(warning.English);

    public void Unused(Phrase reason, params IEnumerable<string> options)
    {
    }

    public void NoteInputs(params IEnumerable<string> paths)
    {
    }
}
