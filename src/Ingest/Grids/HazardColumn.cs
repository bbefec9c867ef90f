using RoadRel.Ingest.Products;
using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Grids;

/// <summary>A hazard's value in the unit of its measure.</summary>
/// <param name="Value">For a class of depths, its deepest water; for one of JMA intensity, its middle.</param>
/// <param name="Least">For a class of depths, its shallowest water.</param>
internal readonly record struct HazardValue(double Value, double? Least = null);

/// <summary>
/// Reads the values of one field, column or band of a hazard: numbers, classes in words, a product's codes, and yes or no. Polygons,
/// tables, rasters and the roads' attributes all read through it.
/// </summary>
internal sealed class HazardColumn
{
    // A class ends just short of its limit: by more than a fragility's steps allow for rounding.
    private const double Short = 1 - 4e-7;

    private static readonly string[] NoUnit = ["", "1", "none", "unitless", "dimensionless", "unknown", "unspecified", "intensity"];

    private readonly ProductField<HazardRole>? known;
    private readonly Unit? stated;
    private double greatest;

    /// <param name="name">Its heading, which may state a unit.</param>
    /// <param name="has">Whether its file has a field, by which a product is recognised.</param>
    /// <param name="unit">The unit that the file states apart from the heading.</param>
    public HazardColumn(string name, Func<string, bool>? has = null, string? unit = null)
    {
        Name = name;
        known = HazardProducts.ValueField(name, has ?? (field => field.Equals(name, StringComparison.OrdinalIgnoreCase)));
        var heading = Heading.Parse(name, HazardMeasures.Named(name).HeldIn()?.Dimension);
        var named = known?.Unit == Unit.Metre ? HazardMeasure.Depth : HazardMeasures.Named(heading.Name);
        var hasUnit = !NoUnit.Contains(TextFolding.Key(unit ?? ""));
        stated = hasUnit ? Unit.Named(unit!) ?? Unit.Named(unit!.Trim().Split(' ', '(')[0]) : heading.Unit ?? known?.Unit;
        if (stated is null)
            Measure = hasUnit && named is not (HazardMeasure.JmaIntensity or HazardMeasure.Mmi) ? HazardMeasure.Other : named;
        else if (stated.Dimension == Dimension.Length && HazardMeasures.IsWater(heading.Name))
            Measure = HazardMeasure.Depth;
        else
            Measure = named.HeldIn()?.Dimension == stated.Dimension ? named : HazardMeasures.Of(stated);
    }

    public string Name { get; }

    /// <summary>What the heading says, or else the cells that were read so far.</summary>
    public HazardMeasure Measure { get; private set; }

    /// <summary>Whether a cell so far gave a class of depths.</summary>
    public bool HasDepthClasses { get; private set; }

    /// <summary>A number of a raster in the unit of the measure; NaN for a code that stands for nothing.</summary>
    public double Convert(double number)
    {
        if (known is { Codes.Count: > 0 })
            return Find(number.ToString(System.Globalization.CultureInfo.InvariantCulture))?.Value ?? double.NaN;
        return stated is not null && Measure.HeldIn() is { } held ? stated.Convert(number, held) : number;
    }

    /// <summary>A cell's value; null for a blank, and for the negative numbers that stand for one.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="error">Makes the error for a cell that cannot be read, from its cause and fix in English and Japanese.</param>
    /// <param name="mark">The decimal mark of the column.</param>
    public HazardValue? Read(string? text, Func<string, string, InputException> error, DecimalMark mark = DecimalMark.Unknown)
    {
        if (Numbers.IsBlank(text) || IsNoData(Numbers.Parse(text, mark)))
            return null;
        if (Find(text!, mark) is { } value)
        {
            greatest = Math.Max(greatest, value.Value);
            return value;
        }

        var wanted = known is { Codes.Count: > 0 } ? new Phrase("a rank of flood depth", "浸水深のランク")
            : Measure.HeldIn() is not null ? Measure.Words()
            : new("a number, a class of depths or a JMA intensity", "数値、浸水深の区分、震度");
        var cell = TableRow.Excerpt(text!);
        throw error(
            $"'{cell}', which is not {wanted.English}. Correct it, or name another field with --hazard-field.",
            $"'{cell}' は{wanted.Japanese}として読めません。修正するか、--hazard-field で別の属性を指定してください。");
    }

    /// <summary>The value of a cell that is not blank; null if it cannot be read.</summary>
    public HazardValue? Find(string text, DecimalMark mark = DecimalMark.Unknown)
    {
        if (known is { Codes.Count: > 0 } && Numbers.Parse(text) is not null)
            return known.Meaning(text) is { } meaning ? Find(meaning) : null;
        if (Quantity.Parse(text, Measure.HeldIn()?.Dimension, mark) is not { } quantity)
            return YesOrNo.Parse(text) is { } isIn && (!isIn || Measure == HazardMeasure.Unknown) ? new(isIn ? 1 : 0) : null;
        if (Measure == HazardMeasure.Unknown && (quantity.Unit is not null || quantity.IsClass))
        {
            var measure = quantity.Unit is null ? HazardMeasure.Length : HazardMeasures.Of(quantity.Unit);
            Measure = measure == HazardMeasure.Length ? HazardMeasure.Depth : measure;
        }

        if (Measure.HeldIn() is not { } held)
            return quantity.Unit is null ? OfQuantity(quantity) : null;
        return (quantity with { Unit = quantity.Unit ?? stated }).In(held) is { } converted ? OfQuantity(converted) : null;
    }

    /// <summary>
    /// A warning, once all cells are read, if they are too great for the unit that the heading implies; the measure is then unknown.
    /// Japanese tables give accelerations in gal, and often do not say so.
    /// </summary>
    public Phrase? Doubt()
    {
        var most = Measure switch
        {
            HazardMeasure.Pga => 20,
            HazardMeasure.JmaIntensity => 9,
            HazardMeasure.Depth => 100,
            _ => double.PositiveInfinity,
        };
        if (stated is not null || greatest <= most)
            return null;
        var top = Numerals.Number(greatest);
        var words = Measure.Words();
        Measure = HazardMeasure.Unknown;
        return new(
            $"the values of {Name} reach {top}, which is too much for {words.English}. Check their unit against the fragility's, "
                + "or state it in the heading, as in depth (cm) or PGA (gal).",
            $"{Name} の値が {top} に達しており、{words.Japanese}としては大きすぎます。単位がフラジリティと合っているか確かめるか、"
                + "浸水深(cm)、PGA(gal) のように見出しに書いてください。");
    }

    private bool IsNoData(double? number) =>
        number is -99 or -999 or -9999 or -99999 or -999.9 || (number < 0 && Measure is HazardMeasure.Depth or HazardMeasure.Pga);

    private HazardValue OfQuantity(Quantity quantity)
    {
        if (!quantity.IsClass)
            return new(quantity.Least);
        if (Measure == HazardMeasure.JmaIntensity && quantity.Limit - quantity.Least <= 1)
            return new((quantity.Least + quantity.Limit) / 2);
        HasDepthClasses |= Measure is HazardMeasure.Depth or HazardMeasure.Length;
        return new(double.IsFinite(quantity.Limit) ? quantity.Limit * Short : quantity.Least, quantity.Least);
    }
}
