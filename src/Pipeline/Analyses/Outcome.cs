namespace RoadRel.Pipeline.Analyses;

/// <summary>A line of the summary on screen, and the table under it if there is one.</summary>
internal sealed record ScreenBlock(Phrase Text, IReadOnlyList<Phrase> Header, IReadOnlyList<IReadOnlyList<Phrase>> Rows)
{
    public ScreenBlock(Phrase text)
        : this(text, [], [])
    {
    }
}

/// <summary>How a command ended, short of an exception.</summary>
/// <param name="Screen">The short summary for the user.</param>
/// <param name="SomeFailed">Whether regions of a batch failed.</param>
internal sealed record Outcome(IReadOnlyList<ScreenBlock> Screen, bool SomeFailed = false);
