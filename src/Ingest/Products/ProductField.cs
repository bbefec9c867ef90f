using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Products;

/// <summary>A field of a known product.</summary>
/// <typeparam name="TRole">What a field can be for, in its family of products.</typeparam>
/// <param name="Role">What it is for.</param>
/// <param name="Names">The names that it goes by, the usual one first.</param>
internal sealed record ProductField<TRole>(TRole Role, params IReadOnlyList<string> Names)
    where TRole : struct, Enum
{
    public string Name => Names[0];

    /// <summary>The unit of its bare numbers.</summary>
    public Unit? Unit { get; init; }

    /// <summary>
    /// What each code stands for, in the words that a file without codes would use, such as <c>bridge</c> or <c>0.5-3m</c>.
    /// </summary>
    public IReadOnlyList<(string Code, string Meaning)> Codes { get; init; } = [];

    /// <summary>The first of its names that a file has, or null.</summary>
    public string? NameIn(Func<string, bool> has) => Names.FirstOrDefault(has);

    /// <summary>
    /// What a cell's code stands for; null if it is none of the codes. Case and width do not matter, and 01 and 1.0 are 1.
    /// </summary>
    public string? Meaning(string? cell)
    {
        if (cell is null)
            return null;
        var key = TextFolding.Key(cell);
        var number = Numbers.Parse(cell);
        foreach (var (code, meaning) in Codes)
        {
            if (number is null ? TextFolding.Key(code) == key : Numbers.Parse(code) == number)
                return meaning;
        }

        return null;
    }
}
