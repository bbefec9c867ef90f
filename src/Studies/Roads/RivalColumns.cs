using RoadRel.Ingest.Census;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Names a column of figures that lost to another and says something else, so that editing it would change nothing.</summary>
internal sealed class RivalColumns
{
    private const double RoundingShare = 0.02;

    private readonly List<Figures> both = [];
    private readonly SortedSet<(string Used, string Unused, string Option)> spellings = [];

    /// <summary>Whether two numbers differ by more than rounding. False if either is missing.</summary>
    public static bool Differ(double? one, double? other) =>
        one is { } first && other is { } second && Math.Abs(first - second) > RoundingShare * Math.Max(first, second);

    public static Phrase Lost(string files, string used, string unused, string option) => new(
        $"{files}: {used} was used, and {unused}, which says otherwise, was ignored. To use that instead, give {option} \"{unused}\".",
        $"{files}: {used} を使い、値の異なる {unused} は使っていません。{unused} を使うには {option} \"{unused}\" を指定してください。");

    /// <summary>Notes the other names of a column that was found by its name.</summary>
    public void NoteSpellings(InputRecord road, string used, ColumnName column, string option)
    {
        foreach (var other in column.Spellings)
        {
            if (other == used || Numbers.Parse(road.Peek(other)) is not { } value)
                continue;
            if (Numbers.Parse(road.Peek(used)) is not { } own || Differ(own, value))
                spellings.Add((used, other, option));
        }
    }

    /// <summary>Notes a road whose reliability is used although it has a congestion.</summary>
    public void NoteBoth(InputRecord road, double reliability, double congestion)
    {
        var source = road.Peek("source");
        var isOwn = source is "field" or "section" or "route-municipality" or "route" or "imputed";

        // In RoadRel's own results, a link of several sections has their mean congestion, which is no round number and tells nothing.
        if (isOwn && (source is not ("field" or "section") || Math.Abs(Math.Round(congestion, 3) - congestion) > 1e-9 || reliability == 0))
            return;
        both.Add(new(reliability, congestion, isOwn, SectionId.Normalise(road.Peek("id")) is not null));
    }

    /// <param name="files">The names of the road files.</param>
    /// <param name="used">The field that was used for each purpose.</param>
    /// <param name="model">The reliability of a road with some congestion; null if the reliabilities are not in use.</param>
    public IEnumerable<Phrase> Warnings(string files, IReadOnlyDictionary<string, string> used, Func<double, double>? model)
    {
        foreach (var (winner, loser, option) in spellings)
            yield return Lost(files, winner, loser, option);
        if (model is null)
            yield break;

        // Edits are few. Where many of RoadRel's own rows disagree, they came from another model.
        var odd = both.FindAll(road => road.Disagree(model(road.Congestion)));
        if (odd.Exists(road => !road.AreOwn) || (odd.Count > 0 && odd.Count <= Math.Max(3, both.Count / 20)))
            yield return Lost(files, used["reliability"], used["congestion"], "--congestion-field");
    }

    private readonly record struct Figures(double Reliability, double Congestion, bool AreOwn, bool IsOneSection)
    {
        // A link that is a part of a counted stretch is safer than the whole. A longer one is less safe where it is partly imputed,
        // or spans a few counts that happen to have one congestion.
        public bool Disagree(double modelled) => !AreOwn ? Differ(Reliability, modelled)
            : Reliability < (IsOneSection ? (1 - RoundingShare) * modelled : 0.6 * Math.Pow(modelled, 4));
    }
}
