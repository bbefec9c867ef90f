using System.Text.Json.Nodes;

namespace RoadRel.Analyses.Settings;

/// <summary>What a setting's value is to the program around it.</summary>
internal enum SettingKind
{
    Value,

    /// <summary>A flag without a value; <c>true</c> or <c>false</c> in a project file.</summary>
    Switch,

    /// <summary>A file or folder that is read. Its contents are hashed.</summary>
    InputPath,

    OutputPath,
}

/// <summary>One option, declared once for the flag, the project-file key, the help and the validation.</summary>
/// <param name="Name">The flag without its dashes, such as <c>survival-per-km</c>.</param>
/// <param name="Placeholder">What the help shows for the value, such as <c>FILE</c>.</param>
/// <param name="Help">One sentence. The default is added to it.</param>
internal abstract partial record Setting(string Name, string Placeholder, Phrase Help)
{
    public string Flag => $"--{Name}";

    public string Key => Name.Replace('-', '_');

    public SettingKind Kind { get; init; }

    /// <summary>Whether the flag may be repeated, and the key hold an array.</summary>
    public bool IsList { get; init; }

    /// <summary>False for what changes no result, such as the number of threads.</summary>
    public bool ShapesResults { get; init; } = true;

    /// <summary>Whether only RoadRel itself passes the flag, so that the help leaves it out.</summary>
    public bool IsHidden { get; init; }

    /// <summary>The default as the help shows it, if there is one to show.</summary>
    public string? DefaultText { get; init; }

    /// <summary>The default where other options change it; null where they do not.</summary>
    public Func<SettingValues, JsonNode?>? Implied { get; init; }

    public abstract object? Read(GivenValue given);

    /// <summary>
    /// A value, or else the default, as <c>summary.json</c> records it. Paths lose their folders, which differ between machines.
    /// </summary>
    public abstract JsonNode? Record(GivenValue? given);
}

/// <summary>A setting whose value is a <typeparamref name="T"/>. <see cref="Setting"/> has the methods that make one.</summary>
internal sealed record Setting<T>(string Name, string Placeholder, Phrase Help, T Default, Func<GivenValue, T> Parse)
    : Setting(Name, Placeholder, Help)
{
    public override object? Read(GivenValue given) => IsList || given.Texts.Count == 1
        ? Parse(given)
        : throw given.Error(new("takes one value. Give it once.", "に指定できる値は 1 つだけです。"));

    public override JsonNode? Record(GivenValue? given) => (given is null ? Default : Read(given)) switch
    {
        null => null,
        bool value => value,
        int value => value,
        long value => value,
        double value when double.IsFinite(value) => value,
        string value => Portable(value),
        IReadOnlyCollection<string> values => values.Count == 0 ? null : new JsonArray([.. values.Select(Portable)]),
        IReadOnlyCollection<double> values => new JsonArray([.. values.Select(value => (JsonNode)value)]),
        _ => given is null ? DefaultText : string.Join(',', given.Texts),
    };

    private JsonNode Portable(string value) => Kind == SettingKind.InputPath ? System.IO.Path.GetFileName(value) : value;
}
