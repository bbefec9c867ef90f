using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Quantities;

/// <summary>
/// Reads the cells of one column or field as numbers in one unit. A cell's own unit holds first, then the heading's, then the usual one.
/// A stated unit is converted or refused, never dropped.
/// </summary>
/// <param name="heading">The name of the column.</param>
/// <param name="wanted">The unit of the answers.</param>
/// <param name="usual">The unit of bare numbers under a heading that states none, if it is not the wanted one.</param>
internal sealed class QuantityColumn(string heading, Unit wanted, Unit? usual = null)
{
    /// <summary>The unit that the heading states, if any.</summary>
    public Unit? Stated { get; } = Heading.Parse(heading, wanted.Dimension).Unit;

    /// <summary>The number or class in a cell; null if it is blank, cannot be read or measures something else.</summary>
    public Quantity? Find(string? text, DecimalMark mark = DecimalMark.Unknown) =>
        Quantity.Parse(text, wanted.Dimension, mark) is { } quantity
            ? (quantity with { Unit = quantity.Unit ?? Stated ?? usual }).In(wanted)
            : null;

    /// <summary>The one number in a cell, or null if it is blank. Anything else is an error.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="error">Makes the error from a cause and a fix, in English and Japanese, by adding the file and the place.</param>
    /// <param name="mark">The decimal mark of the column.</param>
    public double? Number(string? text, Func<string, string, InputException> error, DecimalMark mark = DecimalMark.Unknown)
    {
        if (Numbers.IsBlank(text))
            return null;
        if (Find(text, mark) is { IsClass: false } quantity)
            return quantity.Least;
        var cell = TableRow.Excerpt(text!);
        if (Quantity.Parse(text, wanted.Dimension, mark) is { IsClass: false } other)
        {
            var unit = other.Unit ?? Stated;
            throw error(
                $"{heading} is '{cell}' in {unit}, which cannot be turned into {wanted}. Correct the unit, or name another field.",
                $"{heading} の '{cell}' は単位が {unit} で、{wanted} に換算できません。単位を直すか、別の属性を指定してください。");
        }

        throw error(
            $"{heading} is '{cell}', which is not a number. Correct it, or leave it empty.",
            $"{heading} の '{cell}' は数値ではありません。修正するか、空欄にしてください。");
    }
}
