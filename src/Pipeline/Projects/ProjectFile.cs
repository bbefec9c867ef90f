using RoadRel.Analyses;
using RoadRel.Analyses.Settings;

namespace RoadRel.Pipeline.Projects;

/// <summary>A TOML file of options. One file serves every analysis, so it may hold the keys of any.</summary>
internal static class ProjectFile
{
    public static SettingValues Read(string path)
    {
        var file = TomlFile.Read(path);
        return OtherTables(file) switch
        {
            [] => WithTables(file.Top.Read(AnalysisCatalog.Settings), file),
            [{ Name: "region" } table, ..] => throw table.Error(new(
                "[[region]] makes this a batch file. Run it with roadrel batch.", "[[region]] があるのはバッチファイルです。roadrel batch で実行してください。")),
            [var table, ..] => throw table.Error(new(
                $"a project file has no tables but [[hazard]] and [[variant]]. Remove the line [{table.Name}].",
                $"プロジェクトファイルに書けるテーブルは [[hazard]] と [[variant]] だけです。[{table.Name}] の行を消してください。")),
        };
    }

    /// <summary>The values with those of the file's hazards and variants.</summary>
    public static SettingValues WithTables(SettingValues values, TomlFile file)
    {
        var tables = file.Tables.ToLookup(table => table.Name);
        return VariantTables.AddTo(HazardTables.AddTo(values, [.. tables[HazardTables.Name]]), [.. tables[VariantTables.Name]]);
    }

    public static List<TomlSection> OtherTables(TomlFile file) =>
        [.. file.Tables.Where(table => table.Name is not (HazardTables.Name or VariantTables.Name))];
}
