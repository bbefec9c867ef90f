namespace RoadRel.Ingest.Coordinates;

/// <summary>A coordinate system cannot be used. Whoever knows where it was stated turns this into an input error.</summary>
internal sealed class UnknownSystemException(string english, string japanese) : Exception(english)
{
    public Phrase Reason { get; } = new(english, japanese);

    public static UnknownSystemException Malformed() =>
        new("the coordinate system is not valid WKT.", "座標系の記述（WKT）が正しくありません。");

    public static UnknownSystemException Unsupported(string what) =>
        new($"the coordinate system uses \"{Excerpt(what)}\", which is not supported.", $"座標系の「{Excerpt(what)}」には対応していません。");

    public static UnknownSystemException Unlisted(string code) =>
        new($"the coordinate system \"{Excerpt(code)}\" is not known by that name or code; its WKT or .prj file would do.",
            $"座標系「{Excerpt(code)}」は名前やコードでは扱えません（WKT または .prj ファイルなら扱えます）。");

    private static string Excerpt(string text) => string.Concat(text.Take(80).Select(letter => char.IsControl(letter) ? ' ' : letter));
}
