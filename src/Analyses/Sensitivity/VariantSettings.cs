using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Settings;

namespace RoadRel.Analyses.Sensitivity;

/// <summary>The user's own variants. They come as <c>[[variant]]</c> tables, and have no flag.</summary>
internal static class VariantSettings
{
    public static Setting<string?> Name { get; } = Setting.Text("name", "NAME", Phrase.Verbatim(""));

    /// <summary>Each text says what a table holds, for the record.</summary>
    public static Setting<IReadOnlyList<string>> Tables { get; } = new("variant", "TABLE", Phrase.Verbatim(""), [], given =>
        given.Tables.Count > 0 ? given.Texts : throw given.Error(new(
            "is written as a [[variant]] table in the project file, with a name and the keys that differ.",
            "はプロジェクトファイルの [[variant]] テーブルに、name と変更するキーを書いて指定します。")))
    {
        IsList = true,
        IsHidden = true,
    };

    /// <summary>Those that say what is asked, and so may differ in a variant.</summary>
    public static IReadOnlyList<Setting> OfQuestion { get; } = [.. InputSettings.All, .. ServiceSettings.All, .. MethodSettings.All];

    public static List<Variant> Own(SettingValues settings) => [.. (settings.Find(Tables)?.Tables ?? []).Select(table =>
    {
        var name = table.Get(Name)!;
        return new Variant(name, Phrase.Verbatim(name), Phrase.Verbatim(name))
        {
            Settings = new(table.Given.Where(given => given.Name != Name.Name)),
            IsOwn = true,
        };
    })];
}
