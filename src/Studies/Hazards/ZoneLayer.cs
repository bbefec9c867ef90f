using RoadRel.Ingest.Features;
using RoadRel.Ingest.Grids;
using RoadRel.Ingest.Products;
using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Hazards;

/// <summary>What the fields of one layer of zones mean: by the user's word, by its product, or else by their names and contents.</summary>
internal sealed class ZoneLayer
{
    private static readonly string[] NameFields = ["name", "名称", "区域名", "箇所名", "河川名"];

    private readonly string? nameField;
    private readonly List<string> keyFields;

    /// <param name="source">The hazard.</param>
    /// <param name="layer">The layer.</param>
    /// <param name="record">A feature of it.</param>
    public ZoneLayer(HazardSource source, LayerDescription layer, InputRecord record)
    {
        Description = layer;
        FieldCount = layer.Fields.Count;
        Product = HazardProducts.Catalog.Recognise(record.Has);
        nameField = Product?.FieldFor(HazardRole.Name, record.Has)?.Name ?? record.FieldAmong(NameFields);
        var numbered = Product ?? (HazardProducts.NumberedSlopes.Fits(record.Has) ? HazardProducts.NumberedSlopes : null);
        keyFields = [.. (numbered?.Fields ?? []).Where(field => field.Role == HazardRole.ZoneKey)
            .Select(field => field.NameIn(record.Has) ?? field.Name)];
        if (HazardProducts.Objection(record.Has) is { } objection)
            throw layer.Error(objection.English, objection.Japanese);
        if (source.Field is { } named)
        {
            Column = record.Has(named) ? new(named, record.Has) : null;
            return;
        }

        IsOtherSubject = Product?.FieldFor(HazardRole.OtherSubject, record.Has) is not null;
        Outside = source.Filter is not null && Product?.Fields.Any(field => source.Filter.Tests(field.Name)) == true
            ? null
            : Product?.FieldFor(HazardRole.Outside, record.Has);
        Candidates = Product is null ? [.. layer.Fields.Where(field => Holds(field, record, source.Fragility))] : [];
        var usesValues = source.Fragility is not (null or Fragility.Landslide);
        var chosen = Product?.FieldFor(HazardRole.Value, record.Has)?.Name ?? (usesValues && Candidates is [var only] ? only : null);
        Column = chosen is null ? null : new(chosen, record.Has);
    }

    public LayerDescription Description { get; }

    /// <summary>The number of fields that were known when this was made. Those of GeoJSON appear one by one.</summary>
    public int FieldCount { get; }

    public Product<HazardRole>? Product { get; }

    /// <summary>Reads its values; null if it has none.</summary>
    public HazardColumn? Column { get; }

    /// <summary>The fields that hold what the fragility needs, by their names or contents, if it is no known product.</summary>
    public IReadOnlyList<string> Candidates { get; } = [];

    /// <summary>Whether it maps something other than the hazard, such as a flood's duration.</summary>
    public bool IsOtherSubject { get; }

    /// <summary>The field by which its product marks features outside the hazard, unless the user chooses among them.</summary>
    public ProductField<HazardRole>? Outside { get; }

    public string NameOf(InputRecord record) => record.Text(nameField) ?? "";

    /// <summary>The key of the zone that a feature is part of; null if it stands alone.</summary>
    public string? GroupOf(InputRecord record) => keyFields is [var number, ..] && record.Word(number) is { } text && IsNumbered(text)
        ? string.Join('\n', keyFields.Select(field => Ids.Key(record[field] ?? "")))
        : null;

    // Some prefectures fill the field with a word or a nought for "none".
    private static bool IsNumbered(string text) => TextFolding.Fold(text).Any(letter => letter is >= '1' and <= '9');

    private static bool Holds(string field, InputRecord record, string? fragility)
    {
        var column = new HazardColumn(field, record.Has);
        var text = record.Peek(field);
        if (!Numbers.IsBlank(text))
        {
            var mayTell = column.Measure != HazardMeasure.Unknown || Quantity.Parse(text) is { IsClass: true, Unit: not null };
            if (!mayTell || column.Find(text!) is null)
                return false;
        }

        return column.Measure switch
        {
            HazardMeasure.Depth => fragility != Fragility.Intensity,
            HazardMeasure.JmaIntensity => fragility != Fragility.Flood,
            HazardMeasure.Pga or HazardMeasure.Pgv or HazardMeasure.Mmi => fragility is not (Fragility.Flood or Fragility.Intensity),
            _ => false,
        };
    }
}
