using System.Text;
using Newtonsoft.Json.Linq;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Storage;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.GeoJson;

/// <summary>GeoJSON (RFC 7946, and the <c>crs</c> member of 2008) or a sequence of such texts (RFC 8142, or one on each line).</summary>
internal sealed class GeoJsonLayer(StoredFile file, ReadOptions options) : StoredLayer(
    Path.GetFileNameWithoutExtension(file.Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? file.Name[..^3] : file.Name),
    new(file.Name, "GeoJSON", [file.Container]))
{
    private const int BlockBytes = 1 << 16;
    private Encoding? encoding;
    private bool mentionsCrs;

    public override bool PromisesWgs84 => true;

    /// <summary>Tells GeoJSON from the other JSON that may lie in a folder.</summary>
    public bool LooksLikeGeoJson()
    {
        var text = Encoding.Latin1.GetString(Blocks().FirstOrDefault().Span).Replace("\0", "", StringComparison.Ordinal);
        return text.Contains("\"Feature", StringComparison.Ordinal) || text.Contains("\"coordinates\"", StringComparison.Ordinal);
    }

    public override CoordinateSystem? StatedSystem()
    {
        using var parser = Open();
        return mentionsCrs && parser.FindCrs() is { Type: not JTokenType.Null } crs ? CoordinateSystem.Parse(NameOf(crs)) : null;
    }

    public override IEnumerable<StoredFeature> Records()
    {
        using var parser = Open();
        foreach (var feature in parser.Features())
            yield return feature;
    }

    private static string NameOf(JToken crs)
    {
        var properties = (crs as JObject)?["properties"] as JObject;
        return (crs as JValue ?? properties?["name"] ?? properties?["code"] ?? properties?["urn"] ?? properties?["href"] ?? crs).ToString();
    }

    private GeoJsonParser Open() => new(file, encoding ??= Survey(), Description, options.Cancellation);

    // One quick pass over the bytes finds the encoding, and spares most files the search for a crs member, which may come last.
    private Encoding Survey()
    {
        var start = Blocks().FirstOrDefault().Span;
        if (start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [not 0, 0, ..] or [0, not 0, ..])
        {
            var wide = TextEncodings.Declared(start) ?? (start[0] == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode);
            (mentionsCrs, Description.Encoding) = (true, TextEncodings.NameOf(wide));
            return wide;
        }

        var (samples, sampled, seam) = (new List<byte[]>(), 0, new byte[8]);
        foreach (var block in Blocks())
        {
            var bytes = block.Span;
            bytes[..Math.Min(4, bytes.Length)].CopyTo(seam.AsSpan(4));
            mentionsCrs |= bytes.IndexOf("\"crs\""u8) >= 0 || seam.AsSpan().IndexOf("\"crs\""u8) >= 0;
            bytes[^Math.Min(4, bytes.Length)..].CopyTo(seam);

            // A quotation mark is never part of a longer character, so text after one starts on a whole character.
            for (var quote = bytes.IndexOf((byte)'"'); quote >= 0 && sampled < BlockBytes && !Ascii.IsValid(bytes);)
            {
                bytes = bytes[(quote + 1)..];
                quote = bytes.IndexOf((byte)'"');
                var text = quote < 0 ? bytes : bytes[..quote];
                if (Ascii.IsValid(text))
                    continue;
                samples.Add(text.ToArray());
                sampled += text.Length;
            }
        }

        return LayerEncoding.Choose(samples, stated: null, options.Encoding, Description);
    }

    private IEnumerable<ReadOnlyMemory<byte>> Blocks()
    {
        using var stream = Unpacking.OpenPlain(file);
        var block = new byte[BlockBytes];
        while (stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false) is > 0 and var count)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            yield return block.AsMemory(0, count);
        }
    }
}
