namespace RoadRel.Analyses.Running;

/// <summary>A line of the summary on screen, and the table under it if there is one.</summary>
internal sealed record ScreenBlock(Phrase Text, IReadOnlyList<Phrase> Header, IReadOnlyList<IReadOnlyList<Phrase>> Rows)
{
    public ScreenBlock(Phrase text)
        : this(text, [], [])
    {
    }
}
