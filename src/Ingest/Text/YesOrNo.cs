namespace RoadRel.Ingest.Text;

/// <summary>The words in which a field says whether a feature lies in a hazard.</summary>
internal static class YesOrNo
{
    /// <summary>Null for any other text.</summary>
    public static bool? Parse(string text) => TextFolding.Key(text) switch
    {
        "1" or "1.0" or "yes" or "y" or "true" or "t" or "wet" or "flooded" or "inundated" or "affected" or "はい" or "有" or "有り" or "あり"
            or "○" or "〇" or "該当" or "浸水" or "浸水あり" or "浸水有" or "区域内" => true,
        "0" or "0.0" or "no" or "n" or "false" or "f" or "いいえ" or "無" or "無し" or "なし" or "×" or "非該当" => false,
        _ => SaysDry(text) ? false : null,
    };

    /// <summary>Whether the text says so in words that can mean nothing else.</summary>
    public static bool SaysDry(string text) => TextFolding.Key(text) is "dry" or "notflooded" or "noflood" or "noflooding" or "unaffected"
        or "notaffected" or "浸水なし" or "浸水無" or "浸水無し" or "浸水しない" or "非浸水" or "区域外" or "浸水区域外";
}
