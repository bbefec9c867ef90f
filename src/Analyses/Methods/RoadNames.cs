using RoadRel.Analyses.Results;

namespace RoadRel.Analyses.Methods;

/// <summary>Names for a list in which no two things may read alike.</summary>
internal static class RoadNames
{
    public static Dictionary<int, Phrase> Distinctly(this Whereabouts whereabouts, IEnumerable<int> links) =>
        Numbered(links, link => whereabouts.Describe(link), number => new($" (part {number})", $"（その {number}）"));

    /// <summary>Items that would read alike are numbered in their order.</summary>
    public static Dictionary<int, Phrase> Numbered(IEnumerable<int> items, Func<int, Phrase> describe, Func<int, Phrase> suffix) => items
        .Distinct().GroupBy(describe)
        .SelectMany(same => same.Select((item, index) => (item, same.Count() == 1 ? same.Key : same.Key + suffix(index + 1))))
        .ToDictionary();
}
