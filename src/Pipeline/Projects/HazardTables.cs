using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Settings;

namespace RoadRel.Pipeline.Projects;

/// <summary>Reads <c>[[hazard]]</c> tables, each of which is one hazard with its own settings.</summary>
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
        var hazards = tables.Select(Read).ToList();
        var paths = hazards.ConvertAll(hazard => hazard.Find(HazardSettings.Hazard)!.Text);

        // The events come after the hazards, and have no table of their own.
        if (values.IsGiven(HazardSettings.Events))
            hazards.Add(SettingValues.None);
        var first = new GivenValue(Name, paths, tables[0].File, tables[0].Line);
        var used = HazardSettings.OfEach.Where(setting => hazards.Exists(hazard => hazard.IsGiven(setting))).ToList();
        GivenValue Own(SettingValues hazard, Setting setting) => hazard.Find(setting)
            ?? (values.Find(setting) ?? first) with { Name = setting.Name, Texts = [values.Find(setting)?.Text ?? ""] };
        var completed = hazards.ConvertAll(hazard => new SettingValues(used.Select(setting => Own(hazard, setting))));
        return values.OverriddenBy(new([first with { Tables = completed }]));
    }

    private static SettingValues Read(TomlSection table)
    {
        var written = table.Read([.. Meanings.Keys]);
        var own = new List<GivenValue>();
        foreach (var (key, setting) in Meanings.Reverse())
        {
            if (written.Find(key) is not { } given)
                continue;
            if (given.Texts.Count > 1)
                throw given.Error(new("takes one value in a [[hazard]] table.", "に指定できる値は、[[hazard]] では 1 つだけです。"));
            own.Add(given with { Name = setting.Name });
        }

        var hazard = new SettingValues(own);
        return hazard.IsGiven(HazardSettings.Hazard) ? hazard : throw table.Error(new(
            "each [[hazard]] needs a path, as in path = \"flood.tif\".", "[[hazard]] には path = \"flood.tif\" のようにパスが必要です。"));
    }
}
