namespace RoadRel.Analyses.Settings;

/// <summary>The settings that every command has.</summary>
internal static class CommonSettings
{
    private static readonly Setting<string> LanguageCode = Setting.Choice(
        "lang",
        new("The language of messages, legends and reports. Default: that of the system.", "メッセージ、凡例、レポートの言語。既定はシステムの言語。"),
        "en",
        "ja");

    public static Setting<string> Out { get; } = new(
        "out", "DIR", new("The folder for the results.", "結果を書き出すフォルダー。"), "out", given => given.FullPaths()[0])
    { Kind = SettingKind.OutputPath, ShapesResults = false, DefaultText = "out" };

    public static Setting<int> Threads { get; } = new(
        "threads",
        "N",
        new("How many threads to use; the results are the same. Default: one for each core.", "使うスレッド数。結果は変わりません。既定はコア数。"),
        Environment.ProcessorCount,
        given => (int)Allowed.Between(1, 4096).Integer(given))
    { ShapesResults = false };

    public static Setting<Language> Lang { get; } = new(
        LanguageCode.Name,
        LanguageCode.Placeholder,
        LanguageCode.Help,
        Language.English,
        given => LanguageCode.Parse(given) == CodeOf(Language.Japanese) ? Language.Japanese : Language.English);

    public static IReadOnlyList<Setting> All { get; } = [Out, Threads, Lang];

    public static string CodeOf(Language language) => language == Language.Japanese ? "ja" : "en";
}
