using System.IO.Compression;
using RoadRel.Reliability.Solving;

namespace RoadRel.Analyses.Saved;

/// <summary>
/// The <see cref="BatchMeans"/> of a sampled run, for <c>compare</c>. In gzip, as numbers of seven bits a byte: the format, the samples,
/// the number of pairs and of counts, each pair's row in the order of <c>od.csv</c>, and the counts.
/// </summary>
internal static class BatchFile
{
    public const string Name = "batches.bin";

    private const int Format = 1;

    /// <summary>Writes nothing for a run that has none.</summary>
    public static void Write(string folder, BatchMeans? batches)
    {
        if (batches is null)
            return;
        using var packed = new GZipStream(File.Create(Path.Combine(folder, Name)), CompressionLevel.Optimal);
        using var writer = new BinaryWriter(new BufferedStream(packed, 1 << 16));
        writer.Write7BitEncodedInt(Format);
        writer.Write7BitEncodedInt64(batches.Samples);
        writer.Write7BitEncodedInt(batches.Rows.Length);
        writer.Write7BitEncodedInt(batches.Failures.Length);
        foreach (var row in batches.Rows)
            writer.Write7BitEncodedInt(row);
        foreach (var count in batches.Failures)
            writer.Write7BitEncodedInt((int)count);
    }

    /// <summary>Null if the folder has none, or none that is whole and fits its pairs.</summary>
    public static BatchMeans? Read(string folder, IReadOnlyList<SavedPair> pairs)
    {
        var path = Path.Combine(folder, Name);
        if (!File.Exists(path))
            return null;
        try
        {
            using var packed = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
            using var reader = new BinaryReader(new BufferedStream(packed, 1 << 16));
            var batches = Read(reader, pairs.Count);
            return batches is not null && reader.BaseStream.ReadByte() < 0 && pairs.All(pair => Fits(batches, pair)) ? batches : null;
        }
        catch (Exception error) when (error is EndOfStreamException or InvalidDataException or FormatException)
        {
            return null;
        }
    }

    private static BatchMeans? Read(BinaryReader reader, int pairs)
    {
        if (reader.Read7BitEncodedInt() != Format)
            return null;
        var samples = reader.Read7BitEncodedInt64();
        var rowCount = reader.Read7BitEncodedInt();
        var counts = reader.Read7BitEncodedInt();
        if (samples < BatchMeans.FewestSamples || rowCount != pairs || counts < 0 || counts > (long)pairs * BatchMeans.Count)
            return null;
        var rows = new int[pairs];
        var failures = new uint[counts];
        foreach (ref var row in rows.AsSpan())
            row = reader.Read7BitEncodedInt();
        foreach (ref var count in failures.AsSpan())
            count = (uint)reader.Read7BitEncodedInt();
        return Array.TrueForAll(rows, row => row >= 0 && row < counts / BatchMeans.Count) ? new(samples, rows, failures) : null;
    }

    // A table that was sorted or edited since no longer goes with the counts. A proof may have moved a value within the sample's interval.
    private static bool Fits(BatchMeans batches, SavedPair pair)
    {
        var mean = batches.MeanOf([new(pair.Row)], 0, stackalloc double[BatchMeans.Count]);
        var estimate = pair.Estimate;
        var isAtEnd = estimate.Value == estimate.Lower || estimate.Value == estimate.Upper;
        return estimate.Basis != Basis.Sampled || isAtEnd || Math.Abs(mean - estimate.Value) < 1e-9;
    }
}
