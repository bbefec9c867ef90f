namespace RoadRel;

/// <summary>A file or an option cannot be used. The message names the file, the place in it, the cause and the fix.</summary>
public sealed class InputException : Exception
{
    internal InputException(Phrase phrase, Exception? cause = null)
        : base(phrase.English, cause) => Phrase = phrase;

    internal InputException(string english, string japanese)
        : this(new Phrase(english, japanese))
    {
    }

    internal Phrase Phrase { get; }
}
