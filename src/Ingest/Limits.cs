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

    /// <summary>What a feature itself takes, counted as vertices.</summary>
    public const int VerticesPerFeature = 2;

    public const int Fields = 10_000;

    /// <summary>What the process may use: the machine's memory, or less in a container or under a cap.</summary>
    public static long MemoryBytes { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static int FeatureBytes { get; } = (int)Math.Min(256 << 20, MemoryBytes / 32);

    public static int FeatureVertices { get; } = (int)Math.Min(5_000_000, MemoryBytes / 800);

    /// <summary>The vertices of one file, zip or folder. Making a network takes about 150 bytes for each.</summary>
    public static long Vertices(long memoryBytes) => Math.Min(200_000_000, memoryBytes / 200);

    public static InputException Exceeded(Phrase where, Phrase what, long limit) => new(
        FormattableString.Invariant($"{where.English}: {what.English} exceeds the limit of {limit:N0}. ")
            + "If the file is sound, cut it down to the area and the attributes that you need.",
        FormattableString.Invariant($"{where.Japanese}: {what.Japanese}が上限の {limit:N0} を超えています。")
            + "ファイルが正常であれば、必要な範囲と属性に絞ってください。");

    public static InputException TooManyVertices(Phrase where) => Exceeded(where, new("the number of vertices", "頂点の数"), FeatureVertices);

    public static InputException TooManyVertices(string file, long limit) =>
        Exceeded(Phrase.Verbatim(file), new("for the memory at hand, the number of vertices", "使えるメモリに対して頂点の数"), limit);

    public static InputException TooLargeFeature(string file) =>
        Exceeded(Phrase.Verbatim(file), new("the size of one feature in bytes", "1 地物のバイト数"), FeatureBytes);

    public static InputException TooLargeUnpacked(string file, long limit) =>
        Exceeded(Phrase.Verbatim(file), new("the unpacked size in bytes", "展開後のバイト数"), limit);
}
