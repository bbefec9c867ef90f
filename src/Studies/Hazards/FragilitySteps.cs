using RoadRel.Ingest.Grids;
using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Studies.Hazards;

/// <summary>Reads a fragility table's column of values or medians in the unit of the hazard. A class stands for its lower end.</summary>
internal sealed class FragilitySteps
{
    private readonly TextTable table;
    private readonly int column;
    private readonly HazardMeasure measure;
    private readonly Unit? stated;

    // That of the hazard if it is known. Else the hazard is taken to be in the unit of the table.
    private readonly Unit? unit;

    /// <param name="table">The table.</param>
    /// <param name="column">Its column.</param>
    /// <param name="measure">What the hazard's values are.</param>
    public FragilitySteps(TextTable table, int column, HazardMeasure measure)
    {
        this.table = table;
        this.column = column;
        this.measure = measure;
        var texts = table.Rows.Select(row => TextFolding.Fold(row.Text(column))).Where(text => text != "").ToList();
        var quantities = texts.ConvertAll(text => Quantity.Parse(text, measure.HeldIn()?.Dimension));
        stated = Heading.Parse(table.Columns[column], measure.HeldIn()?.Dimension).Unit;
        var first = quantities.Select(quantity => quantity?.Unit).FirstOrDefault(named => named is not null);
        unit = measure.HeldIn() ?? stated ?? (first?.Dimension == Dimension.Length ? Unit.Metre : first);

        // No measured intensity reaches 7.0, so whole numbers up to 7 are classes too.
        AreJmaClasses = unit == Unit.JmaIntensity && (quantities.Exists(quantity => quantity?.Unit == Unit.JmaIntensity)
            || (texts.Contains("7") && texts.TrueForAll(text => text is [>= '0' and <= '7'])));
    }

    public bool AreJmaClasses { get; }

    public double In(TableRow row)
    {
        var text = row.Text(column);
        if (Numbers.IsBlank(text))
            throw row.Error(column, "the cell is empty. Fill it.", "空欄です。値を入れてください。");
        if (AreJmaClasses && TextFolding.Fold(text) is [>= '0' and <= '7'] digit)
            return digit[0] - '0' - 0.5;
        var quantity = Quantity.Parse(text, unit?.Dimension, table.MarkOf(column));
        var own = quantity is { } found ? found with { Unit = found.Unit ?? stated } : throw row.Error(
            column, $"'{TableRow.Excerpt(text)}' is not a number or a class. Correct it.",
            $"'{TableRow.Excerpt(text)}' は数値でも区分でもありません。修正してください。");
        if (unit is null)
            return own.Least;
        var wanted = measure.HeldIn() is null ? Phrase.Verbatim(unit.Symbol) : measure.Words();
        return own.In(unit)?.Least ?? throw row.Error(
            column, $"its unit {own.Unit} cannot be turned into {wanted.English}. Give a table for the hazard's values.",
            $"単位 {own.Unit} は{wanted.Japanese}に換算できません。ハザードの値に合った表を指定してください。");
    }
}
