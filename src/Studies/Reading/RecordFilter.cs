using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Studies.Reading;

/// <summary>A field must have one of these values, or none of them. The empty value matches a blank field.</summary>
internal sealed record FieldCondition(string Field, IEnumerable<string> Values, bool Excludes = false)
{
    private readonly HashSet<string> keys = Values.Select(Ids.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);

    public bool Holds(InputRecord record) => keys.Contains(Ids.Key(record[Field] ?? "")) != Excludes;

    public bool Names(string value) => keys.Contains(value);
}

/// <summary>Chooses among the features or rows of an input: conditions, all of which a record must meet.</summary>
internal sealed record RecordFilter(params FieldCondition[] Conditions)
{
    private const int MostListed = 20;

    /// <summary>How a message begins that is about this filter: its flag, or its line in a project file, and a space.</summary>
    public Phrase Origin { get; init; } = new("The filter ", "絞り込み条件");

    /// <summary>Reads a text such as <c>kind=a,b;closed!=yes</c>; null if it has another form.</summary>
    public static RecordFilter? Parse(string text)
    {
        var conditions = new List<FieldCondition>();
        foreach (var part in text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            var sides = part.Split('=', 2, StringSplitOptions.TrimEntries);
            var field = sides[0].TrimEnd('!', ' ');
            if (sides.Length < 2 || field == "")
                return null;
            conditions.Add(new(field, sides[1].TrimStart('=').Split(','), Excludes: sides[0].EndsWith('!')));
        }

        return new([.. conditions]);
    }

    public bool Keeps(InputRecord record) => Array.TrueForAll(Conditions, condition => condition.Holds(record));

    /// <summary>Whether a condition is on this field.</summary>
    public bool Tests(string field) =>
        Array.Exists(Conditions, condition => TextFolding.Key(condition.Field) == TextFolding.Key(field));

    /// <summary>
    /// The items that pass, as they are read. After the last, a field that no record had is an error, and so is keeping none of them.
    /// </summary>
    /// <param name="items">All the features or rows of the input.</param>
    /// <param name="recordOf">The attributes of an item.</param>
    /// <param name="files">The names of the files, for a message.</param>
    public IEnumerable<T> Apply<T>(IEnumerable<T> items, Func<T, InputRecord> recordOf, string files)
    {
        var unseen = Conditions.Select(condition => condition.Field).ToList();
        var examples = Conditions.Select(condition => condition.Field).Distinct().ToDictionary(field => field, _ => new List<string>());
        InputRecord? last = null;
        var keptAny = false;
        foreach (var item in items)
        {
            last = recordOf(item);
            if (unseen.Count > 0)
                unseen.RemoveAll(last.Has);
            if (Keeps(last))
            {
                keptAny = true;
                yield return item;
            }
            else if (!keptAny)
            {
                NoteValues(last, examples);
            }
        }

        if (last is not null && unseen.Count > 0)
            throw Lacks(files, unseen[0], last.Fields);
        if (last is not null && !keptAny)
            throw KeepsNothing(files, examples);
    }

    /// <summary>An error whose sentence starts with where the filter was given.</summary>
    public InputException Error(Phrase predicate) => new(Origin + predicate);

    private static void NoteValues(InputRecord record, Dictionary<string, List<string>> examples)
    {
        foreach (var (field, values) in examples)
        {
            if (values.Count <= MostListed && record.Peek(field) is { } value && !values.Contains(value))
                values.Add(value);
        }
    }

    private static string Listed(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(TableRow.Excerpt)) + (names.Count > MostListed ? ", …" : "");

    private InputException Lacks(string files, string field, IReadOnlyList<string> fields)
    {
        var lack = new Phrase($"names the field '{field}', which {files} does not have.", $"の属性 '{field}' は {files} にありません。");
        if (fields.Count > 0)
            lack += new Phrase($" Its fields are: {Listed(fields)}.", $"ある属性は {Listed(fields)} です。");
        return Error(lack + (Spelling.Suggest(field, fields) ?? Phrase.Verbatim("")));
    }

    private InputException KeepsNothing(string files, Dictionary<string, List<string>> examples)
    {
        var text = new Phrase($"keeps nothing of {files}. Check its values.", $"に合うものが {files} にありません。値を確かめてください。");
        foreach (var (field, values) in examples)
        {
            text += values.Count == 0
                ? new Phrase($" {field} is always empty.", $"{field} はすべて空欄です。")
                : new Phrase($" {field} holds: {Listed(values)}.", $"{field} の値は {Listed(values)} です。");
        }

        return Error(text);
    }
}
