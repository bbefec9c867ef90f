using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Hazards;

/// <summary>Watches for a field which says that some features lie outside the hazard. Flood layers often list the dry areas too.</summary>
internal sealed class DryFeatures
{
    // After so many features, only the fields that have said nothing but yes or no are read.
    private const int FeaturesReadWhole = 2000;

    private static readonly ColumnName Serials = new("id", "fid", "gid", "objectid", "index", "no", "番号");

    private readonly OrderedDictionary<string, Answers> fields = [];
    private int features;

    public void Add(InputRecord record)
    {
        features++;
        foreach (var field in record.Fields)
        {
            if (!fields.TryGetValue(field, out var answers))
                fields[field] = answers = new();
            if ((answers.HasOthers && features > FeaturesReadWhole) || record.Peek(field) is not { } text || Numbers.IsBlank(text))
                continue;
            var answer = YesOrNo.Parse(text);
            answers.HasOthers |= answer is null;
            answers.Yes ??= answer == true ? text : null;
            answers.No ??= answer == false ? text : null;
            answers.Dry ??= answer == false && YesOrNo.SaysDry(text) ? text : null;
        }
    }

    /// <summary>Null if no field says so.</summary>
    /// <param name="file">The name of the file.</param>
    /// <param name="filter">The fields that it tests are settled.</param>
    public Phrase? Warning(string file, RecordFilter? filter)
    {
        foreach (var (field, answers) in fields.Where(field => !Serials.Matches(field.Key) && filter?.Tests(field.Key) != true))
        {
            if ((answers.Dry ?? (answers is { HasOthers: false, Yes: not null } ? answers.No : null)) is not { } no)
                continue;
            var condition = answers.Dry is null ? $"{field}={answers.Yes}" : $"{field}!={no}";
            return new(
                $"{file}: the field {field} is {no} for some features, but they close roads like the others. If they lie outside the "
                    + $"hazard, give --hazard-filter \"{condition}\".",
                $"{file}: 属性 {field} が {no} の地物も、ほかと同じく道路を通れなくするものとしました。ハザードの範囲外であれば、"
                    + $"--hazard-filter \"{condition}\" を指定してください。");
        }

        return null;
    }

    // The first value of each kind that a field had.
    private sealed class Answers
    {
        public string? Yes { get; set; }

        public string? No { get; set; }

        public string? Dry { get; set; }

        public bool HasOthers { get; set; }
    }
}
