namespace RoadRel.Analyses.Saved;

/// <summary>The version of project files, batch files and result folders.</summary>
internal static class FormatVersion
{
    public const string Key = "format_version";

    public const int Current = 1;

    /// <summary>Refuses a file from a later RoadRel, whose meaning this one can only guess.</summary>
    public static void Check(long version, string file)
    {
        if (version > Current)
        {
            throw new InputException(
                $"{file} has {Key} {version}, but this RoadRel knows only version {Current}. Install a newer RoadRel.",
                $"{file} の {Key} は {version} ですが、この RoadRel が扱えるのは {Current} までです。新しい RoadRel をインストールしてください。");
        }
    }
}
