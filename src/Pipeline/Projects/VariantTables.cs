using System.Text.Json.Nodes;
using RoadRel.Analyses.Sensitivity;
using RoadRel.Analyses.Settings;

namespace RoadRel.Pipeline.Projects;

/// <summary>Reads <c>[[variant]]</c> tables, each with a name and the keys that differ from the rest of the file.</summary>
internal static class VariantTables
{
    public const string Name = "variant";

    public static SettingValues AddTo(SettingValues values, IReadOnlyList<TomlSection> tables)
    {
        if (tables.Count == 0)
            return values;
        var names = new HashSet<string> { Variant.Base.Name };
        var variants = tables.Select(table => Read(table, names)).ToList();
        var given = new GivenValue(Name, variants.ConvertAll(Describe), tables[0].File, tables[0].Line) { Tables = variants };
        return values.OverriddenBy(new([given]));
    }

    private static SettingValues Read(TomlSection table, HashSet<string> names)
    {
        var variant = table.Read([VariantSettings.Name, .. VariantSettings.OfQuestion]);
        variant.Validate([VariantSettings.Name, .. VariantSettings.OfQuestion]);
        if (variant.Get(VariantSettings.Name) is not { Length: > 0 } name || !names.Add(name))
        {
            throw table.Error(new(
                "each [[variant]] needs a name of its own, other than base, as in name = \"wetter\".",
                "[[variant]] には name = \"大雨\" のように、base 以外で重複しない名前が必要です。"));
        }

        return variant.Given.Count() > 1 ? variant : throw table.Error(new(
            $"the variant {name} changes nothing. Add the keys that differ, such as within = 1.5.",
            $"条件「{name}」には変更がありません。within = 1.5 のように、変更するキーを書いてください。"));
    }

    // Without folders, like every option on record.
    private static string Describe(SettingValues variant)
    {
        var changes = VariantSettings.OfQuestion.Where(setting => variant.Given.Any(given => given.Name == setting.Name))
            .Select(setting => $"{setting.Key} = {(variant.Find(setting) is { } given ? Plain(setting.Record(given)) : "")}");
        return $"{variant.Get(VariantSettings.Name)}: {string.Join("; ", changes)}";
    }

    private static string Plain(JsonNode? value) =>
        value is JsonArray items ? string.Join(',', items.Select(Plain)) : value?.ToString() ?? "";
}
