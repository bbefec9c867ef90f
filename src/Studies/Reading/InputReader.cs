using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Studies.Reading;

/// <summary>Opens input files with the user's options, passes their warnings on, and remembers how each was understood.</summary>
internal sealed class InputReader(ReadOptions options, IStudyObserver observer)
{
    private const int FieldsListed = 40;
    private const int SizesNoted = 3;

    private readonly List<FileRead> files = [];
    private readonly List<Phrase> remarks = [];
    private readonly List<(Input Input, string Name)> opened = [];

    /// <summary>Who hears of stages and warnings. Another takes over when the same files make another study.</summary>
    public IStudyObserver Observer { get; set; } = observer;

    public ReadOptions Options => options;

    public CancellationToken Cancellation => options.Cancellation;

    public IReadOnlyList<FileRead> Files => [.. files.DistinctBy(file => (file.Input, file.Name, file.Count))];

    public string? Credited { get; private set; }

    public IReadOnlyList<Phrase> Remarks => [.. remarks.Distinct()];

    public System.Text.Encoding? Encoding => options.Encoding is { } name ? TextEncodings.Named(name) : null;

    public FeatureSource Source(string path, ShapeKind kind) => new(path, kind, options);

    /// <summary>Notes that a file or folder is about to be read, and returns its name.</summary>
    public string Open(Input input, string path)
    {
        opened.Add((input, Path.GetFileName(path)));
        return opened[^1].Name;
    }

    /// <summary>The features of a file. It is noted once the last has been read.</summary>
    public IEnumerable<Feature> Features(Input input, string path, ShapeKind kind, ReadOptions? special = null)
    {
        Open(input, path);
        var source = new FeatureSource(path, kind, special ?? options);
        foreach (var feature in source.Read())
            yield return feature;
        WarnAll(source.Warnings);
        Observer.NoteInputs(source.Files);
        foreach (var layer in source.Layers)
            Note(new(input, Path.GetFileName(layer.Name), layer.Format, layer.FeatureCount, layer.Fields, layer.Encoding, layer.Crs));
    }

    public TextTable Table(Input input, string path, params ColumnName[] expected)
    {
        Open(input, path);
        var table =
            options.HandedOver(path) is { } given ? TextTable.Read(given, null, expected) : TextTable.Read(path, Encoding, expected);
        return Note(input, table);
    }

    /// <summary>A table that no option names, but that belongs to one that does.</summary>
    public TextTable Companion(string path, params ColumnName[] expected)
    {
        Observer.NoteInputs(path);
        return TextTable.Read(path, Encoding, expected);
    }

    public TextTable Note(Input input, TextTable table)
    {
        Note(new(input, table.Name, table.Format, table.Rows.Count, table.Columns, table.EncodingName));
        return table;
    }

    public void Note(FileRead file)
    {
        files.Add(file);

        // The files of many events would crowd their number, and the network, out of the message.
        if (files.Count(other => other.Input == file.Input) > SizesNoted)
            return;
        NoteSize(new($"{file.Name}: {Numerals.Count(file.Count)} rows or features", $"{file.Name}: {Numerals.Count(file.Count)} 件"));
    }

    public void NoteSize(Phrase size) => Observer.NoteSize(size);

    public void NoteInputs(params IEnumerable<string> paths) => Observer.NoteInputs(paths);

    public IProgress<double> Stage(Phrase name) => Observer.Stage(name);

    public void Warn(Phrase warning) => Observer.Warn(warning);

    /// <inheritdoc cref="IStudyObserver.Unused"/>
    public void Unused(Phrase reason, params IEnumerable<string> names) => Observer.Unused(reason, names);

    /// <summary>Notes whose data the results derive from, where its licence asks for that.</summary>
    public void Credit(string credit)
    {
        Credited = credit;
        Remark(new($"Road data {credit}.", $"道路データ {credit}。"));
    }

    /// <summary>Notes what was taken or assumed, which the results then repeat.</summary>
    public void Remark(Phrase remark) => remarks.Add(remark);

    public void WarnAll(IEnumerable<Phrase> warnings)
    {
        foreach (var warning in warnings)
            Observer.Warn(warning);
    }

    /// <summary>The names of the files that were opened for an input, for a message.</summary>
    public string NamesOf(Input input) => string.Join(", ", opened.Where(file => file.Input == input).Select(file => file.Name).Distinct());

    /// <summary>The error for a field that no file of an input has. It lists the fields that they do have.</summary>
    public InputException Lacks(Input input, string field, Phrase fix)
    {
        var fields = files.Where(file => file.Input == input).SelectMany(file => file.Fields)
            .Where(name => name != "").Distinct().ToList();
        var list = string.Join(", ", fields.Take(FieldsListed).Select(TableRow.Excerpt)) + (fields.Count > FieldsListed ? ", …" : "");
        var there = fields.Count == 0
            ? new Phrase("It has no fields at all. ", "属性が 1 つもありません。")
            : new Phrase($"Its fields are: {list}. ", $"ある属性は {list} です。");
        return new(new Phrase($"{NamesOf(input)} has no field '{field}'. ", $"{NamesOf(input)} に属性 '{field}' がありません。")
            + there + fix + (Spelling.Suggest(field, fields) ?? Phrase.Verbatim("")));
    }
}
