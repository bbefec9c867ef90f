namespace RoadRel.Ingest;

/// <summary>Sizes far above those of real files. Past one, input is refused before it can exhaust the memory or the disk.</summary>
internal static class Limits
{
    /// <summary>What is read from one zip, with the zips inside it, or from one gzip file.</summary>
    public const long UnpackedBytes = 8L << 30;

    /// <summary>Gzip does not state its size beforehand, so a ratio gives the early sign. Real GeoJSON packs 3 to 30 times.</summary>
    public const int GzipRatio = 500;

    public const int ZipNesting = 3;

    /// <summary>The depth of JSON, of WKT and of geometry collections.</summary>
    public const int Nesting = 64;

    public const int FeatureBytes = 256 << 20;

    public const int FeatureVertices = 5_000_000;

    /// <summary>The vertices of one file, zip or folder.</summary>
    public const long Vertices = 200_000_000;

    public const int Fields = 10_000;

    public static InputException Exceeded(Phrase where, Phrase what, long limit) => new(
        FormattableString.Invariant($"{where.English}: {what.English} exceeds the limit of {limit:N0}. ")
            + "If the file is sound, cut it down to the area and the attributes that you need.",
        FormattableString.Invariant($"{where.Japanese}: {what.Japanese}が上限の {limit:N0} を超えています。")
            + "ファイルが正常であれば、必要な範囲と属性に絞ってください。");

    public static InputException TooManyVertices(Phrase where) => Exceeded(where, new("the number of vertices", "頂点の数"), FeatureVertices);

    public static InputException TooLargeUnpacked(string file, long limit) =>
        Exceeded(Phrase.Verbatim(file), new("the unpacked size in bytes", "展開後のバイト数"), limit);
}
