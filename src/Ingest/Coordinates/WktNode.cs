using System.Globalization;

namespace RoadRel.Ingest.Coordinates;

/// <summary>One <c>KEYWORD[...]</c> of well-known text. The ESRI, OGC and WKT2 spellings share this grammar.</summary>
internal sealed record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    public string Name => Values.FirstOrDefault() ?? "";

    public static WktNode Parse(string text)
    {
        var at = 0;
        return Node(Word(text, ref at), text, ref at, 0);
    }

    /// <summary>A name without the letter case, spaces and punctuation in which its spellings differ.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    public WktNode? Child(params string[] keywords) => Children.Find(child => keywords.Contains(child.Keyword));

    public IEnumerable<WktNode> All(string keyword) => Children.Where(child => child.Keyword == keyword);

    public double Number(int index) =>
        double.TryParse(Values.ElementAtOrDefault(index), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? value
            : throw UnknownSystemException.Malformed();

    private static WktNode Node(string keyword, string text, ref int at, int depth)
    {
        if (depth > Limits.Nesting || Next(text, ref at) is not ('[' or '('))
            throw UnknownSystemException.Malformed();
        var node = new WktNode(keyword.ToUpperInvariant(), [], []);
        do
        {
            at++;
            var word = Next(text, ref at) == '"' ? Quoted(text, ref at) : Word(text, ref at);
            if (Next(text, ref at) is '[' or '(')
                node.Children.Add(Node(word, text, ref at, depth + 1));
            else
                node.Values.Add(word);
        }
        while (Next(text, ref at) == ',');
        return text[at++] is ']' or ')' ? node : throw UnknownSystemException.Malformed();
    }

    private static char Next(string text, ref int at)
    {
        while (at < text.Length && char.IsWhiteSpace(text[at]))
            at++;
        return at < text.Length ? text[at] : throw UnknownSystemException.Malformed();
    }

    private static string Word(string text, ref int at)
    {
        var length = text.AsSpan(at).IndexOfAny("[](),");
        at += length >= 0 ? length : throw UnknownSystemException.Malformed();
        return text[(at - length)..at].Trim();
    }

    // A quotation mark inside a name is doubled.
    private static string Quoted(string text, ref int at)
    {
        var start = at + 1;
        while (at < text.Length && text[at] == '"')
            at = text.IndexOf('"', at + 1) is >= 0 and var close ? close + 1 : throw UnknownSystemException.Malformed();
        return text[start..(at - 1)].Replace("\"\"", "\"", StringComparison.Ordinal);
    }
}
