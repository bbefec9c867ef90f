using RoadRel.Analyses;
using RoadRel.Analyses.Settings;

namespace RoadRel.Pipeline.Projects;

/// <summary>A TOML file of options. One file serves every analysis, so it may hold the keys of any.</summary>
internal static class ProjectFile
{
    public static SettingValues Read(string path)
    {
        var file = TomlFile.Read(path);
        return file.Tables switch
        {
            [] => file.Top.Read(AnalysisCatalog.Settings),
            [{ Name: "region" } table, ..] => throw table.Error(new(
                "[[region]] makes this a batch file. Run it with roadrel batch.", "[[region]] があるのはバッチファイルです。roadrel batch で実行してください。")),
            [var table, ..] => throw table.Error(new(
                $"a project file has no tables. Remove the line [{table.Name}].", $"プロジェクトファイルにテーブルは書けません。[{table.Name}] の行を消してください。")),
        };
    }
}
