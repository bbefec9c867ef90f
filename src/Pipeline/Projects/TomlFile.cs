using System.Globalization;
using System.Text;
using RoadRel.Analyses.Saved;
using RoadRel.Analyses.Settings;
using RoadRel.Ingest.Text;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace RoadRel.Pipeline.Projects;

/// <summary>A table of a TOML file, or the keys before the first table.</summary>
internal sealed record TomlSection(string File, string Name, int Line, IReadOnlyList<KeyValueSyntax> Entries)
{
    /// <summary>The entries as values of these settings. An unknown key is an error that suggests the right one.</summary>
    public SettingValues Read(IReadOnlyList<Setting> settings) => new(Entries.Select(entry =>
    {
        var (key, line) = (TomlFile.NameOf(entry.Key!), TomlFile.LineOf(entry));
        var setting = settings.FirstOrDefault(setting => setting.Key == key) ?? throw Unknown(key, line, settings);
        var given = new GivenValue(setting.Name, [], File, line);
        IEnumerable<ValueSyntax?> items = entry.Value is ArraySyntax array ? array.Items.Select(item => item.Value) : [entry.Value];
        return given with { Texts = [.. items.Select(item => TextOf(item, given))] };
    }));

    public InputException Error(Phrase message) => new(GivenValue.Place(File, Line) + message);

    private InputException Unknown(string key, int line, IReadOnlyList<Setting> settings) => new(
        GivenValue.Place(File, line) + new Phrase($"unknown key {key}.", $"{key} というキーはありません。")
        + (Spelling.Suggest(key, settings.Select(setting => setting.Key))
            ?? new(" Keys are the options that --help-all lists, with _ for -.", "キーは --help-all に出るオプション名の - を _ に替えたものです。")));

    private static string TextOf(ValueSyntax? value, GivenValue given) => value switch
    {
        StringValueSyntax text => text.Value ?? "",
        IntegerValueSyntax integer => integer.Value.ToString(CultureInfo.InvariantCulture),
        FloatValueSyntax number => number.Value.ToString(CultureInfo.InvariantCulture),
        BooleanValueSyntax truth => truth.Value ? "true" : "false",
        _ => throw given.Error(new(
            "must be a quoted text, a number, true or false, or an array of these.",
            "には、引用符で囲んだ文字列、数値、true か false、またはそれらの配列を指定してください。")),
    };
}

/// <summary>A project or batch file: its keys at the top, and its tables.</summary>
internal sealed record TomlFile(TomlSection Top, IReadOnlyList<TomlSection> Tables)
{
    private static readonly Setting<long> Version =
        Setting.Integer("format-version", "N", Phrase.Verbatim(""), FormatVersion.Current, Allowed.AtLeast(1));

    public static TomlFile Read(string path)
    {
        path = new GivenValue("project", [path]).FullPaths()[0];
        var document = SyntaxParser.Parse(ReadText(path), path, validate: true);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
            throw NotToml(path, error);
        var isVersion = document.KeyValues.ToLookup(entry => NameOf(entry.Key!) == Version.Key);
        FormatVersion.Check(new TomlSection(path, "", 1, [.. isVersion[true]]).Read([Version]).Get(Version), path);
        return new(
            new(path, "", 1, [.. isVersion[false]]),
            [.. document.Tables.Select(table => new TomlSection(path, NameOf(table.Name!), LineOf(table), [.. table.Items]))]);
    }

    public static string NameOf(KeySyntax key) => string.Join('.', key.DotKeys.Select(part => part.Key).Prepend(key.Key)
        .Select(part => part is BareKeySyntax bare ? bare.Key!.Text : ((StringValueSyntax)part!).Value));

    public static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    // TOML is UTF-8 by definition, but Windows editors also save UTF-16 and CP932.
    private static string ReadText(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException(
                $"There is no file {path}. Name a .toml file, or give the inputs with flags such as --roads.",
                $"ファイル {path} がありません。.toml ファイルを指定するか、--roads などのオプションで入力を指定してください。");
        }

        var bytes = File.ReadAllBytes(path);
        var encoding = TextEncodings.Detect(bytes);

        // Line by line, or half a character at the end of a comment in some other code page would swallow the next line.
        var text = encoding == TextEncodings.Cp932
            ? string.Join('\n', Encoding.Latin1.GetString(bytes).Replace("\r\n", "\n").Split('\r', '\n')
                .Select(line => encoding.GetString(Encoding.Latin1.GetBytes(line))))
            : encoding.GetString(bytes);
        return text.TrimStart('\uFEFF').Replace('\uFFFD', '?').Replace("\r\n", "\n").Replace('\r', '\n');
    }

    private static InputException NotToml(string path, DiagnosticMessage error)
    {
        var fix = !path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)
            ? new Phrase("If it is an input, put its flag before it, as in --roads FILE.", "入力ファイルなら、--roads FILE のようにオプションを前に付けてください。")
            : new Phrase(
                "Write each key once, as key = value, with text in quotes and Windows paths in single quotes.",
                "キーは 1 回ずつ key = value の形で書き、文字列は \" \" で、Windows のパスは ' ' で囲んでください。");
        var cause = error.Message.Length > 160 ? error.Message[..160] + "..." : error.Message.TrimEnd('.');
        return new(GivenValue.Place(path, error.Span.Start.Line + 1)
            + new Phrase($"not valid TOML ({cause}). ", $"TOML として読めません（{cause}）。") + fix);
    }
}
