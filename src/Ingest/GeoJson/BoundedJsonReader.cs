using System.Text;
using Newtonsoft.Json;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.GeoJson;

/// <summary>JSON tokens without comments, within the limits, and with an error where the text stops inside a value.</summary>
internal sealed class BoundedJsonReader : JsonTextReader
{
    // A vertex is two brackets and up to four numbers.
    private static readonly int FeatureTokens = 6 * Limits.FeatureVertices;
    private readonly SequenceText text;
    private int tokens;
    private int open;

    public BoundedJsonReader(StoredFile file, Encoding encoding)
        : this(new SequenceText(file, encoding))
    {
    }

    private BoundedJsonReader(SequenceText text)
        : base(text)
    {
        this.text = text;
        (DateParseHandling, SupportMultipleContent, MaxDepth) = (DateParseHandling.None, true, null);
    }

    public Phrase Where => new($"{text.Name}, line {Line}, column {LinePosition}", $"{text.Name} の {Line} 行 {LinePosition} 桁");

    // The library counts from 0 until it has read its first token.
    private int Line => Math.Max(1, LineNumber);

    /// <summary>Starts the count towards the limits of one feature anew.</summary>
    public void StartFeature() => (tokens, text.Count) = (0, 0);

    public override bool Read()
    {
        do
        {
            if (!base.Read())
                return open == 0 ? false : throw Damage.At(Where, "the JSON ends too early", "JSON が途中で終わっています");
        }
        while (TokenType == JsonToken.Comment);

        open += TokenType switch
        {
            JsonToken.StartObject or JsonToken.StartArray => 1,
            JsonToken.EndObject or JsonToken.EndArray => -1,
            _ => 0
        };
        if (open > Limits.Nesting)
            throw Limits.Exceeded(Where, new("the nesting of the JSON", "JSON の入れ子"), Limits.Nesting);
        return ++tokens <= FeatureTokens ? true : throw Limits.TooManyVertices(Where);
    }

    /// <summary>Blanks the record separators of RFC 8142, and the byte-order marks and end marks of files that were joined.</summary>
    private sealed class SequenceText(StoredFile file, Encoding encoding) : StreamReader(Unpacking.OpenPlain(file), encoding, true, 1 << 16)
    {
        public string Name => file.Name;

        public long Count { get; set; }

        public override int Read(char[] buffer, int index, int count)
        {
            var read = base.Read(buffer, index, count);
            var letters = buffer.AsSpan(index, read);
            for (int at; (at = letters.IndexOfAny('\u001e', '\ufeff', '\u001a')) >= 0; letters = letters[at..])
                letters[at] = ' ';
            return (Count += read) <= Limits.FeatureBytes ? read : throw Limits.TooLargeFeature(Name);
        }
    }
}
