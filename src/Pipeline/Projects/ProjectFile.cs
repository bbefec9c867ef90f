using RoadRel.Analyses;
using RoadRel.Analyses.Settings;

namespace RoadRel.Pipeline.Projects;

/// <summary>A TOML file of options. One file serves every analysis, so it may hold the keys of any.</summary>
internal static class ProjectFile
{
    public static SettingValues Read(string path)
    {
        var file = TomlFile.Read(path);
        return file.Tables.Where(table => table.Name != HazardTables.Name).ToList() switch
        {
            [] => HazardTables.AddTo(file.Top.Read(AnalysisCatalog.Settings), file.Tables),
            [{ Name: "region" } table, ..] => throw table.Error(new(
                "[[region]] makes this a batch file. Run it with roadrel batch.", "[[region]] があるのはバッチファイルです。roadrel batch で実行してください。")),
            [var table, ..] => throw table.Error(new(
                $"a project file has no tables but [[hazard]]. Remove the line [{table.Name}].",
                $"プロジェクトファイルに書けるテーブルは [[hazard]] だけです。[{table.Name}] の行を消してください。")),
        };
    }
}
