using System.Text.Json.Nodes;
using NetTopologySuite.Features;
using RoadRel.Ingest.Storage;

namespace RoadRel.Analyses.Settings;

/// <summary>The values that the user gave. Immutable; of two values for one setting, the later wins.</summary>
internal sealed class SettingValues
{
    private readonly Dictionary<string, GivenValue> byName = [];

    public SettingValues(IEnumerable<GivenValue> values)
    {
        foreach (var value in values)
            byName[value.Name] = value;
    }

    public static SettingValues None { get; } = new([]);

    public IEnumerable<GivenValue> Given => byName.Values;

    private IEnumerable<SettingValues> Tables => Given.SelectMany(given => given.Tables);

    public T Get<T>(Setting<T> setting) => Find(setting) is { } given ? (T)setting.Read(given)! : setting.Default;

    public bool IsGiven(Setting setting) => Find(setting) is not null;

    /// <summary>The value, or null where the default stands in.</summary>
    public double? IfGiven(Setting<double> setting) => IsGiven(setting) ? Get(setting) : null;

    public T Require<T>(Setting<T?> setting)
        where T : class => IsGiven(setting) ? Get(setting)! : throw Missing(setting);

    public T Require<T>(Setting<T?> setting)
        where T : struct => Get(setting) ?? throw Missing(setting);

    /// <summary>These values, with one set as if by its flag.</summary>
    public SettingValues With(Setting setting, params IReadOnlyList<string> texts) => OverriddenBy(new([new(setting.Name, texts)]));

    /// <summary>These values, where the others have none. A value of the others also wins over those in the tables of these.</summary>
    /// <summary>These values, with an input set to features in memory.</summary>
    public SettingValues WithFeatures(Setting setting, IReadOnlyList<IFeature> features)
    {
        var file = MemoryFile.Of(setting.Key, features);
        return new([.. Given, new(setting.Name, [file.Name]) { InMemory = file }]);
    }

    public SettingValues OverriddenBy(SettingValues others)
    {
        var overridden = others.Given.Concat(others.Tables.SelectMany(table => table.Given)).Select(given => given.Name).ToHashSet();
        List<SettingValues> Remaining(GivenValue? given) =>
            [.. (given?.Tables ?? []).Select(table => new SettingValues(table.Given.Where(own => !overridden.Contains(own.Name))))];
        return new(
        [
            .. Given.Select(given => given.Tables.Count == 0 ? given : given with { Tables = Remaining(given) }),
            .. others.Given.Select(given => Inheriting(given, Remaining(byName.GetValueOrDefault(given.Name)))),
        ]);
    }

    /// <summary>Takes back those of some settings that were given.</summary>
    public SettingValues Without(IEnumerable<Setting> settings) =>
        settings.Where(IsGiven).Aggregate(this, (rest, setting) => rest.With(setting));

    /// <summary>The value as it was written. An empty array counts as none, which lets a region take back a shared default.</summary>
    public GivenValue? Find(Setting setting) => byName.GetValueOrDefault(setting.Name) is { Texts.Count: > 0 } given ? given : null;

    /// <summary>The same, or else the first value that a table gives the setting.</summary>
    public GivenValue? Written(Setting setting) =>
        Find(setting) ?? Tables.Select(table => table.Find(setting)).FirstOrDefault(given => given is { Text: not "" });

    /// <summary>The full paths that these settings name as inputs.</summary>
    public IEnumerable<(GivenValue Given, string Path)> InputPaths(IEnumerable<Setting> settings) =>
        settings.Where(setting => setting.Kind == SettingKind.InputPath).Select(Find).OfType<GivenValue>()
            .SelectMany(given => given.FullPaths().Select(path => (given, path)));

    /// <summary>Throws for the first bad value, so that it is found before any work is done.</summary>
    public void Validate(IEnumerable<Setting> settings)
    {
        foreach (var setting in settings.Where(IsGiven))
            setting.Read(byName[setting.Name]);
    }

    /// <summary>Every value that shapes the results, defaults included, by key.</summary>
    public JsonObject Record(IEnumerable<Setting> settings) => new(settings.Where(setting => setting.ShapesResults)
        .Select(setting => KeyValuePair.Create(
            setting.Key, (IsGiven(setting) ? null : setting.Implied?.Invoke(this)) ?? setting.Record(OfTables(setting) ?? Find(setting))))
        .Where(option => option.Value is not null).OrderBy(option => option.Key, StringComparer.Ordinal));

    // Other files in place of those of tables keep the tables' settings, if it is clear which file gets which.
    private static GivenValue Inheriting(GivenValue given, List<SettingValues> tables)
    {
        if (given.Texts.Count == 0 || (tables.Count != 1 && tables.Count != Math.Max(given.Texts.Count, given.Tables.Count)))
            return given;
        return given with
        {
            Tables = given.Tables.Count == 0
                ? tables
                : [.. given.Tables.Select((own, index) => tables[tables.Count == 1 ? 0 : index].OverriddenBy(own))],
        };
    }

    // The settings of tables are recorded as the repeated flag would be.
    private GivenValue? OfTables(Setting setting) => Tables.Select(table => table.Find(setting)).OfType<GivenValue>().ToList() switch
    {
        [] => null,
        var own => own[0] with { Texts = own.ConvertAll(given => given.Text) },
    };

    private static InputException Missing(Setting setting) => new(
        $"{setting.Flag} {setting.Placeholder} is needed, or {setting.Key} in a project file. {setting.Help.English}",
        $"{setting.Flag} {setting.Placeholder}（プロジェクトファイルでは {setting.Key}）を指定してください。{setting.Help.Japanese}");
}
