using RoadRel.Ingest.Text;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Coordinates;

/// <summary>A cell of Japan's regional mesh (JIS X 0410), counted from the equator and from 100° east.</summary>
/// <param name="Column">Cells to the west of it.</param>
/// <param name="Row">Cells to the south of it.</param>
/// <param name="Divisions">Cells along one side of an 80 km cell, which spans 1° by 40′.</param>
internal readonly record struct MeshCode(int Column, int Row, int Divisions)
{
    public Box Box => new(100 + (Column / (double)Divisions), Row / (1.5 * Divisions),
        100 + ((Column + 1.0) / Divisions), (Row + 1) / (1.5 * Divisions));

    public LonLat Centre => new(100 + ((Column + 0.5) / Divisions), (Row + 0.5) / (1.5 * Divisions));

    /// <summary>A cell in or near Japan of 80, 10, 5, 2 or 1 km, or of 500, 250, 125, 100 or 50 m; null for any other text.</summary>
    /// <param name="text">The code, perhaps with hyphens.</param>
    /// <param name="tenths">Whether ten digits mean 100 m and eleven 50 m, where they could mean 250 m and 125 m.</param>
    public static MeshCode? Parse(string? text, bool tenths = false)
    {
        var code = Digits(text);
        if (code.Length is < 4 or 5 or > 11 || code.AsSpan().ContainsAnyExceptInRange('0', '9'))
            return null;
        var first = new MeshCode((10 * Digit(2)) + Digit(3), (10 * Digit(0)) + Digit(1), 1);
        if (first is not { Row: >= 30 and <= 68, Column: >= 22 and <= 54 })
            return null;
        if (code.Length == 4)
            return first;
        var second = first.Part(8, Digit(4), Digit(5));
        if (code.Length <= 7)
            return code.Length == 6 ? second : second?.Quarter(Digit(6));
        if (code is { Length: 9 } and [.., '5'])
            return Digit(6) % 2 + (Digit(7) % 2) == 0 ? second?.Part(5, Digit(6) / 2, Digit(7) / 2) : null;
        var (cell, next) = (second?.Part(10, Digit(6), Digit(7)), 8);
        if (code.Length >= 10 && (tenths || IsTenth(code)))
            (cell, next) = (cell?.Part(10, Digit(8), Digit(9)), 10);
        for (; next < code.Length; next++)
            cell = cell?.Quarter(Digit(next));
        return cell;

        int Digit(int index) => code[index] - '0';
    }

    /// <summary>Whether any of a table's codes can only be of the 100 m mesh or its quarters, which settles it for all.</summary>
    public static bool AreTenths(IEnumerable<string?> codes) => codes.Any(code => IsTenth(Digits(code)) && Parse(code) is not null);

    private static bool IsTenth(string code) => code.Length >= 10 && code.AsSpan(8, 2).ContainsAnyExceptInRange('1', '4');

    private static string Digits(string? text) => text is null ? ""
        : !text.AsSpan().ContainsAnyExceptInRange('0', '9') ? text
        : Ids.Key(TextFolding.Fold(text).Replace("-", "", StringComparison.Ordinal));

    private MeshCode? Part(int parts, int north, int east) =>
        north < parts && east < parts ? new((Column * parts) + east, (Row * parts) + north, Divisions * parts) : null;

    // Quarters are numbered from the south-west, eastwards first.
    private MeshCode? Quarter(int number) => number is >= 1 and <= 4 ? Part(2, (number - 1) / 2, (number - 1) % 2) : null;
}
