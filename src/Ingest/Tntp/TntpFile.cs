using System.Globalization;

namespace RoadRel.Ingest.Tntp;

/// <summary>A line of data, without its comment and the space around it.</summary>
internal readonly record struct TntpLine(int Number, string Text)
{
    /// <summary>The values, which tabs or spaces separate and a semicolon ends.</summary>
    public string[] Cells() => Text.TrimEnd(';').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>
/// The text format of the Transportation Networks for Research collection: <c>&lt;TAG&gt; value</c> lines, then data.
/// A tilde starts a comment.
/// </summary>
internal sealed class TntpFile
{
    private const int LongestHeading = 1 << 14;
    private readonly Dictionary<string, TntpLine> tags = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<TntpLine> lines = [];

    public TntpFile(string path)
    {
        FilePath = path;
        var number = 0;
        foreach (var raw in ReadLines(path))
        {
            number++;
            if (lines.Count == 0 && Heading.Length < LongestHeading && raw.AsSpan().ContainsAny('~', '<'))
                Heading += raw + "\n";
            var text = raw.Split('~', 2)[0].Trim().Trim('\u001a', '\ufeff');
            if (text.StartsWith('<') && text.IndexOf('>', StringComparison.Ordinal) is > 0 and var end)
                tags[text[1..end].Trim()] = new(number, text[(end + 1)..].Trim());
            else if (text.Length > 0)
                lines.Add(new(number, text));
        }
    }

    public string FilePath { get; }

    /// <summary>The tags and comments above the data.</summary>
    public string Heading { get; } = "";

    public IReadOnlyList<TntpLine> Lines => lines;

    /// <summary>Whether a file is TNTP, by its extension or, for <c>.txt</c>, by its opening tag.</summary>
    public static bool Recognises(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".TNTP" => true,
        ".TXT" => File.Exists(path) && File.ReadLines(path).Take(20)
            .Any(line => line.TrimStart().StartsWith("<NUMBER OF ", StringComparison.OrdinalIgnoreCase)),
        _ => false,
    };

    public int? WholeTag(string name) => tags.TryGetValue(name, out var tag) ? Whole(tag, tag.Text, $"<{name}>", 0) : null;

    public double? AmountTag(string name) => tags.TryGetValue(name, out var tag) ? Amount(tag, tag.Text, $"<{name}>") : null;

    public int Whole(TntpLine line, string text, string column, int least = 1) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) && value >= least
            ? value
            : throw Error(line, $"{column} is \"{Excerpt(text)}\". Write a whole number of {least} or more.",
                $"{column} が「{Excerpt(text)}」です。{least} 以上の整数にしてください。");

    public double Number(TntpLine line, string text, string column) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : throw Error(line, $"{column} is \"{Excerpt(text)}\". Write a number with a decimal point, such as 1234.5.",
                $"{column} が「{Excerpt(text)}」です。1234.5 のような半角の数値にしてください。");

    public double Amount(TntpLine line, string text, string column) => Number(line, text, column) is >= 0 and var value
        ? value
        : throw Error(line, $"{column} is {text}. It must be 0 or more.", $"{column} が {text} です。0 以上にしてください。");

    /// <summary>Where the line before ends in a semicolon and the last does not, its last number may have lost digits.</summary>
    public void RejectCutLastLine()
    {
        if (lines is [.., var before, var last] && !last.Text.EndsWith(';') && (before.Text.EndsWith(';') || last.Text.Contains(';')))
        {
            throw Error(last, "the last line does not end in \";\", so the file seems cut short. Copy it again, or add the semicolon.",
                "最終行が「;」で終わっておらず、ファイルが途中で切れているようです。コピーし直すか、セミコロンを補ってください。");
        }
    }

    public InputException Error(TntpLine line, string english, string japanese) =>
        new($"{FilePath}, line {line.Number}: {english}", $"{FilePath} の {line.Number} 行目: {japanese}");

    public InputException Error(string english, string japanese) => new($"{FilePath}: {english}", $"{FilePath}: {japanese}");

    private static string Excerpt(string text) => string.Concat(text.Take(40).Select(letter => char.IsControl(letter) ? '?' : letter));

    private static string[] ReadLines(string path)
    {
        try
        {
            return File.ReadAllLines(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var phrase = new Phrase(
                $"{path} cannot be read. Check the path and its permissions. ({error.Message})",
                $"{path} を読み込めません。パスとアクセス権を確認してください。({error.Message})");
            throw new InputException(phrase, error);
        }
    }
}
