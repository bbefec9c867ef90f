using System.Globalization;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Features;

/// <summary>A layer as it was understood. It is filled in while the layer is read.</summary>
internal sealed class LayerDescription(string name, string format, IReadOnlyList<string> files)
{
    private const int ShortNameBytes = 10;
    private readonly List<string> fields = [];
    private readonly Dictionary<string, int> exact = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> resolved = new(StringComparer.Ordinal);
    private readonly List<Phrase> warnings = [];

    /// <summary>The path, continued into a zip or a GeoPackage.</summary>
    public string Name => name;

    public string Format { get; set; } = format;

    /// <summary>The files on disk that hold it.</summary>
    public IReadOnlyList<string> Files => files;

    public string Encoding { get; set; } = "utf-8";

    public string Crs { get; set; } = "";

    /// <summary>GeoJSON has no header, so its fields appear with the first feature that has them.</summary>
    public IReadOnlyList<string> Fields => fields;

    /// <summary>The features of the kind asked for.</summary>
    public int FeatureCount { get; set; }

    /// <summary>The features left out, for having no shape or one of another kind.</summary>
    public int SkippedCount { get; set; }

    public IReadOnlyList<Phrase> Warnings => warnings;

    /// <summary>Whether the format would have cut a wanted name (the first argument) down to a stored one.</summary>
    public Func<string, string, bool>? Shortens { get; set; }

    /// <summary>Names a feature by its number, where the format has a better name than that.</summary>
    public Func<int, Phrase>? Locates { get; set; }

    public Phrase Where(int feature) => Locates?.Invoke(feature) ?? new(
        string.Create(CultureInfo.InvariantCulture, $"{name}, feature {feature}"),
        string.Create(CultureInfo.InvariantCulture, $"{name} の {feature} 番目の地物"));

    /// <summary>The index of the field of that name, else in another letter case, else as a shapefile shortens it; or -1.</summary>
    public int IndexOf(string wanted)
    {
        if (exact.TryGetValue(wanted, out var index) || resolved.TryGetValue(wanted, out index))
            return index;
        index = fields.FindIndex(field => field.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (index >= 0 || Shortens is not null)
            return resolved[wanted] = index >= 0 ? index : fields.FindIndex(field => Shortens!(wanted, field));
        if ((index = fields.FindIndex(field => WasShortened(wanted, field))) >= 0)
        {
            Warn($"its field {fields[index]} was taken for {wanted}, cut short by a shapefile that the layer came from.",
                $"フィールド {fields[index]} は、元のシェープファイルで {wanted} が切り詰められたものとみなしました。");
        }

        return resolved[wanted] = index;
    }

    /// <summary>The index of a field, which is added if it is new.</summary>
    public int Register(string field)
    {
        if (exact.TryGetValue(field, out var index))
            return index;
        if (fields.Count == Limits.Fields)
            throw Limits.Exceeded(Phrase.Verbatim(name), new("the number of attributes", "属性の数"), Limits.Fields);
        resolved.Clear();
        fields.Add(field);
        return exact[field] = fields.Count - 1;
    }

    /// <summary>The system that the file states. One that cannot be used is an error, unless <c>--crs</c> can stand in.</summary>
    public CoordinateSystem? SystemOr(Func<CoordinateSystem?> stated, bool hasOption)
    {
        try
        {
            return stated();
        }
        catch (UnknownSystemException unknown)
        {
            var (english, japanese) = unknown.Reason;
            if (!hasOption)
            {
                throw Error(
                    $"{english} Give the system with --crs, or save the layer from QGIS in EPSG:4326.",
                    $"{japanese}--crs で座標系を指定するか、QGIS で EPSG:4326 に変換して保存してください。");
            }

            Warn($"{english} --crs was used in its place.", $"{japanese}代わりに --crs を使いました。");
            return null;
        }
    }

    public void Warn(string english, string japanese)
    {
        var warning = new Phrase($"{name}: {english}", $"{name}: {japanese}");
        if (!warnings.Contains(warning))
            warnings.Add(warning);
    }

    public InputException Error(string english, string japanese) => new($"{name}: {english}", $"{name}: {japanese}");

    // Three kanji fill a name in UTF-8 and are often a whole word, so such a name counts only if no other is longer.
    private bool WasShortened(string wanted, string stored) =>
        wanted.Length > stored.Length && wanted.StartsWith(stored, StringComparison.OrdinalIgnoreCase)
        && new[] { System.Text.Encoding.UTF8, TextEncodings.Cp932 }.Any(encoding => encoding.GetByteCount(stored) <= ShortNameBytes
            && encoding.GetByteCount(wanted[..(stored.Length + 1)]) > ShortNameBytes
            && (stored.Length > 3 || fields.TrueForAll(field => encoding.GetByteCount(field) <= ShortNameBytes)));
}
