using RoadRel.Ingest.Features;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Pipeline.Analyses;
using RoadRel.Pipeline.Settings;

namespace RoadRel.Pipeline.Inputs.Reading;

/// <summary>Opens input files with the user's options, passes their warnings on, and remembers how each was understood.</summary>
internal sealed class InputReader(AnalysisContext context)
{
    private const int FieldsListed = 40;

    private readonly List<FileRead> files = [];

    public AnalysisContext Context => context;

    public IReadOnlyList<FileRead> Files => files;

    public System.Text.Encoding? Encoding => context.Get(InputSettings.Encoding) is { } name ? TextEncodings.Named(name) : null;

    public static ReadOptions Options(SettingValues settings, CancellationToken cancellation = default) => new()
    {
        Crs = settings.Get(InputSettings.Crs),
        Encoding = settings.Get(InputSettings.Encoding),
        Layers = settings.Get(InputSettings.Layer),
        Cancellation = cancellation,
    };

    public FeatureSource Source(string path, ShapeKind kind) => new(path, kind, Options(context.Settings, context.Cancellation));

    /// <summary>The features of a file. It is noted once the last has been read.</summary>
    public IEnumerable<Feature> Features(Setting option, string path, ShapeKind kind)
    {
        var source = Source(path, kind);
        foreach (var feature in source.Read())
            yield return feature;
        Warn(source.Warnings);
        context.NoteInputs(source.Files);
        foreach (var layer in source.Layers)
            Note(new(option.Name, Path.GetFileName(layer.Name), layer.Format, layer.FeatureCount, layer.Fields, layer.Encoding, layer.Crs));
    }

    public TextTable Table(Setting option, string path, params ColumnName[] expected) =>
        Note(option, TextTable.Read(path, Encoding, expected));

    public TextTable Note(Setting option, TextTable table)
    {
        Note(new(option.Name, table.Name, table.Format, table.Rows.Count, table.Columns, table.EncodingName));
        return table;
    }

    public void Note(FileRead file) => files.Add(file);

    public void Warn(IEnumerable<Phrase> warnings)
    {
        foreach (var warning in warnings)
            context.Warn(warning);
    }

    /// <summary>The names of the files that an option gave, for a message.</summary>
    public string NamesOf(Setting option) =>
        string.Join(", ", context.Settings.InputPaths([option]).Select(input => Path.GetFileName(input.Path)));

    /// <summary>The error for a field that no file of an option has. It lists the fields that they do have.</summary>
    public InputException Lacks(Setting option, string field, Phrase fix)
    {
        var fields = files.Where(file => file.Option == option.Name).SelectMany(file => file.Fields)
            .Where(name => name != "").Distinct().ToList();
        var list = string.Join(", ", fields.Take(FieldsListed).Select(TableRow.Excerpt)) + (fields.Count > FieldsListed ? ", …" : "");
        var there = fields.Count == 0
            ? new Phrase("It has no fields at all. ", "属性が 1 つもありません。")
            : new Phrase($"Its fields are: {list}. ", $"ある属性は {list} です。");
        return new(new Phrase($"{NamesOf(option)} has no field '{field}'. ", $"{NamesOf(option)} に属性 '{field}' がありません。")
            + there + fix + (Spelling.Suggest(field, fields) ?? Phrase.Verbatim("")));
    }
}
