using System.Text;

namespace RoadRel.Cli.Screen;

/// <summary>Lays out text in the cells of a terminal, where a Japanese character takes two.</summary>
internal static class Cells
{
    private const string NeverFirst = "。、）」ー";

    public static int Width(string text)
    {
        var width = 0;
        foreach (var letter in text)
            width += IsWide(letter) ? 2 : 1;
        return width;
    }

    public static string Padding(string text, int width) => new(' ', Math.Max(0, width - Width(text)));

    /// <summary>The text without control characters but line ends, so that a name in a file cannot steer the terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Where(letter => letter != '\r').Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    /// <summary>Breaks text into lines at spaces, or between Japanese characters.</summary>
    public static List<string> Wrap(string text, int width)
    {
        var (lines, line, start) = (new List<string>(), new StringBuilder(), 0);
        for (var end = 1; end <= text.Length; end++)
        {
            if (end < text.Length && !MayBreak(text[end - 1], text[end]))
                continue;
            var word = text[start..end];
            if (line.Length > 0 && Width(line.ToString()) + Width(word.TrimEnd()) > width)
            {
                lines.Add(line.ToString().TrimEnd());
                line.Clear();
            }

            line.Append(word);
            start = end;
        }

        lines.Add(line.ToString());
        return lines;
    }

    private static bool MayBreak(char before, char after) =>
        after != ' ' && !NeverFirst.Contains(after) && before is not ('（' or '「') && (before == ' ' || IsWide(before) || IsWide(after));

    private static bool IsWide(char letter) =>
        letter is (>= '\u2E80' and <= '\uD7A3') or (>= '\uF900' and <= '\uFAFF') or (>= '\uFF01' and <= '\uFF60');
}
