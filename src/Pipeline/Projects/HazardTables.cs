using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Settings;

namespace RoadRel.Pipeline.Projects;

/// <summary>
/// Reads <c>[[hazard]]</c> tables, in which each hazard has its own options, as the lists that repeated flags would give.
/// </summary>
internal static class HazardTables
{
    public const string Name = "hazard";

    // Within its table, a key needs no prefix.
    private static readonly Dictionary<Setting, Setting> Meanings = HazardSettings.OfEach.Prepend(HazardSettings.Hazard)
        .SelectMany(setting => new[] { setting.Name, setting.Name == Name ? "path" : setting.Name.Replace("hazard-", "") }.Distinct(),
            (setting, name) => (setting with { Name = name }, setting))
        .ToDictionary();

    /// <summary>The values with the tables' added. An option that a table lacks is taken from the values.</summary>
    public static SettingValues AddTo(SettingValues values, IReadOnlyList<TomlSection> tables)
    {
        if (tables.Count == 0)
            return values;
        var own = tables.Select(table => table.Read([.. Meanings.Keys])).ToList();
        string? Text(int table, Setting setting) => Meanings.Where(key => key.Value == setting).Select(key => own[table].Find(key.Key))
            .OfType<GivenValue>().FirstOrDefault() is { } given
            ? given.Texts is [var text] ? text
            : throw given.Error(new("takes one value in a [[hazard]] table.", "に指定できる値は、[[hazard]] では 1 つだけです。"))
            : null;

        var paths = tables.Select((table, index) => Text(index, HazardSettings.Hazard) ?? throw table.Error(new(
            "each [[hazard]] needs a path, as in path = \"flood.tif\".", "[[hazard]] には path = \"flood.tif\" のようにパスが必要です。"))).ToList();
        var lists = HazardSettings.OfEach.Where(setting => Enumerable.Range(0, tables.Count).Any(table => Text(table, setting) is not null))
            .Select(setting => (setting, Texts: Enumerable.Range(0, tables.Count).Select(table => Text(table, setting))
                .Concat(values.IsGiven(HazardSettings.Events) ? [null] : []).Select(text => text ?? values.Find(setting)?.Text ?? "")
                .ToList()));
        return values.OverriddenBy(new(lists.Prepend((HazardSettings.Hazard, paths))
            .Select(list => new GivenValue(list.Item1.Name, list.Item2, tables[0].File, tables[0].Line))));
    }
}
