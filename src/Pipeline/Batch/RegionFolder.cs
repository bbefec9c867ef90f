using System.Text;
using System.Text.RegularExpressions;

namespace RoadRel.Pipeline.Batch;

/// <summary>Turns any name of a region into the name of one folder, the same on every system.</summary>
internal static partial class RegionFolder
{
    private const int MostBytes = 240;

    /// <summary>
    /// The name, with %XX for each character that would leave the batch's folder, trouble Windows or clash with the index.
    /// </summary>
    public static string For(string name) => Unsafe().Replace(name, letter => $"%{(int)letter.Value[0]:X2}");

    public static bool CanHold(string name) =>
        !string.IsNullOrWhiteSpace(name) && !name.Any(char.IsControl) && Encoding.UTF8.GetByteCount(For(name)) <= MostBytes;

    [GeneratedRegex(
        """[/\\:*?"<>|%]|^[-. ]|[. ]$|\.(?=(html|csv|json|geojson|qml|gpkg|qgs|log)$)|^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$)).""",
        RegexOptions.IgnoreCase)]
    private static partial Regex Unsafe();
}
