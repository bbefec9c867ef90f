using System.Globalization;
using System.Text.Json;
using RoadRel.Studies.Reading;

namespace RoadRel.Analyses.Settings;

internal abstract partial record Setting
{
    public static Setting<bool> Switch(string name, Phrase help) => new(name, "", help, false, given =>
        bool.TryParse(given.Text, out var value) ? value : throw given.MustBe(new("true or false", "true か false")))
    { Kind = SettingKind.Switch };

    public static Setting<string?> Text(string name, string placeholder, Phrase help) =>
        new(name, placeholder, help, null, given => given.Text);

    /// <summary>Values separated by commas, or given one by one. Empty by default.</summary>
    public static Setting<IReadOnlyList<string>> Texts(string name, string placeholder, Phrase help) =>
        new(name, placeholder, help, [], given => [.. given.Items().Select(item => item.Text)]) { IsList = true };

    /// <summary>Conditions on the fields of an input's records, such as <c>kind=a,b;closed!=yes</c>.</summary>
    public static Setting<RecordFilter?> Filter(string name, Phrase help) => new(name, "FIELD=A,B", help, null, given =>
    {
        var filter = RecordFilter.Parse(given.Text)
            ?? throw given.MustBe(new("like FIELD=a,b or FIELD!=c", "属性=a,b や 属性!=c の形"));
        return filter with { Origin = given.Origin };
    });

    /// <summary>A file or folder to read, as a full path. It is known to exist by the time an analysis runs.</summary>
    public static Setting<string?> Path(string name, string placeholder, Phrase help) =>
        new(name, placeholder, help, null, given => given.FullPaths()[0]) { Kind = SettingKind.InputPath };

    public static Setting<IReadOnlyList<string>> Paths(string name, string placeholder, Phrase help) =>
        new(name, placeholder, help, [], given => given.FullPaths()) { Kind = SettingKind.InputPath, IsList = true };

    public static Setting<double> Number(string name, string placeholder, Phrase help, double standard, Allowed allowed) =>
        new(name, placeholder, help, standard, allowed.Number) { DefaultText = standard.ToString(CultureInfo.InvariantCulture) };

    public static Setting<double?> OptionalNumber(string name, string placeholder, Phrase help, Allowed allowed) =>
        new(name, placeholder, help, null, given => allowed.Number(given));

    /// <summary>Numbers separated by commas, or given one by one.</summary>
    public static Setting<IReadOnlyList<double>> Numbers(
        string name, string placeholder, Phrase help, double[] standard, Allowed allowed) =>
        new(name, placeholder, help, standard, given => [.. given.Items().Select(allowed.Number)])
        {
            IsList = true,
            DefaultText = standard.Length == 0
                ? null
                : string.Join(',', standard.Select(value => value.ToString(CultureInfo.InvariantCulture))),
        };

    /// <summary>A whole number, which may be written like <c>1e6</c>.</summary>
    public static Setting<long> Integer(string name, string placeholder, Phrase help, long standard, Allowed allowed) =>
        new(name, placeholder, help, standard, allowed.Integer) { DefaultText = standard.ToString(CultureInfo.InvariantCulture) };

    public static Setting<long?> OptionalInteger(string name, string placeholder, Phrase help, Allowed allowed) =>
        new(name, placeholder, help, null, given => allowed.Integer(given));

    /// <summary>One of some names, the first by default. The help lists them.</summary>
    public static Setting<string> Choice(string name, Phrase help, params IReadOnlyList<string> choices)
    {
        var (list, isLong) = (string.Join(", ", choices), choices.Sum(choice => choice.Length + 1) > 22);
        var fullHelp = isLong ? help + new Phrase($" One of {list}.", $"{list} のいずれか。") : help;
        return new(name, isLong ? "NAME" : string.Join('|', choices), fullHelp, choices[0], given =>
            choices.FirstOrDefault(choice => choice.Equals(given.Text, StringComparison.OrdinalIgnoreCase))
            ?? throw given.MustBe(new($"one of {list}", $"{list} のいずれか"), Spelling.Suggest(given.Text, choices)))
        { DefaultText = choices[0] };
    }

    /// <summary>A member of an enum, written like <c>block-grid</c>.</summary>
    public static Setting<T> Choice<T>(string name, Phrase help, T standard)
        where T : struct, Enum
    {
        var members = Enum.GetValues<T>().OrderBy(member => !member.Equals(standard)).ToList();
        var names = members.ConvertAll(member => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString()));
        var choice = Choice(name, help, names);
        return new(name, choice.Placeholder, choice.Help, standard, given =>
            members[names.IndexOf(choice.Parse(given))])
        { DefaultText = names[0] };
    }
}
