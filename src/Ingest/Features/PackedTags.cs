using System.Text;

namespace RoadRel.Ingest.Features;

/// <summary>The field in which GDAL keeps the OpenStreetMap tags that have none of their own: <c>"key"=&gt;"value",…</c> or JSON.</summary>
internal static class PackedTags
{
    /// <summary>Keys and values in turn. A pair that a shapefile has cut short is left out.</summary>
    public static string[] Unpack(string packed)
    {
        var tags = new List<string>();
        var rest = packed.AsSpan();
        while (Quoted(ref rest) is { } key)
        {
            var sign = rest.TrimStart(' ');
            var after = (sign.StartsWith("=>") ? sign[2..] : sign.StartsWith(':') ? sign[1..] : []).TrimStart(' ');
            if (after.StartsWith('"') && Quoted(ref rest) is { } value)
                tags.AddRange(key, value);
        }

        return [.. tags];
    }

    /// <summary>The value of a key among keys and values in turn, or null.</summary>
    public static string? Find(ReadOnlySpan<string> tags, string key)
    {
        for (var index = 0; index < tags.Length; index += 2)
        {
            if (tags[index] == key)
                return tags[index + 1];
        }

        return null;
    }

    private static string? Quoted(ref ReadOnlySpan<char> rest)
    {
        rest = rest.IndexOf('"') is >= 0 and var open ? rest[(open + 1)..] : [];
        StringBuilder? start = null;
        while (rest.IndexOfAny('"', '\\') is >= 0 and var at)
        {
            var piece = rest[..at];
            var (isEnd, after) = (rest[at] == '"', at + 1);
            rest = rest[after..];
            if (isEnd)
                return start?.Append(piece).ToString() ?? piece.ToString();
            if (rest.IsEmpty)
                break;
            (start ??= new()).Append(piece).Append(rest[0]);
            rest = rest[1..];
        }

        return null;
    }
}
