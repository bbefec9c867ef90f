namespace RoadRel.Studies.Reading;

/// <summary>An option does not fit the files. Only the caller knows where it was given, and so how to begin the sentence.</summary>
/// <param name="option">Its name, as in the flag: <c>congestion-field</c>.</param>
/// <param name="predicate">The rest of the sentence.</param>
internal sealed class OptionException(string option, Phrase predicate) : Exception($"{option} {predicate.English}")
{
    public string Option { get; } = option;

    public Phrase Predicate { get; } = predicate;
}
