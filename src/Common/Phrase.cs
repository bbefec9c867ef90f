namespace RoadRel;

/// <summary>A language that RoadRel speaks. File and column names are the same in all.</summary>
internal enum Language
{
    English,
    Japanese,
}

/// <summary>Words for the user. Both languages stand side by side, so that neither can be forgotten or go stale.</summary>
internal sealed record Phrase(string English, string Japanese)
{
    /// <summary>Text that is not translated: a name, a path or a number.</summary>
    public static Phrase Verbatim(string text) => new(text, text);

    public static Phrase operator +(Phrase left, Phrase right) =>
        new(left.English + right.English, left.Japanese + right.Japanese);

    public string In(Language language) => language == Language.Japanese ? Japanese : English;

    public override string ToString() => English;
}
