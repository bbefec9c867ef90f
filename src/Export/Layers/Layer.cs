using System.Globalization;
using NetTopologySuite.Geometries;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Layers;

/// <summary>
/// A table on a map. A copy with the same name and another title, style or subset is a second view of the same data:
/// it appears in the QGIS project and in reports, but its features are stored once.
/// </summary>
/// <param name="Name">The name of its files and of its GeoPackage table.</param>
/// <param name="Title">What legends call it.</param>
/// <param name="Table">Its attributes.</param>
/// <param name="Shapes">One for each row, in longitude and latitude and of the style's kind; null where unknown.</param>
/// <param name="Style">How it looks.</param>
internal sealed record Layer(string Name, Phrase Title, Table Table, IReadOnlyList<Geometry?> Shapes, Style Style)
{
    /// <summary>The column that numbers ranked rows, from 1.</summary>
    public const string Rank = "rank";

    /// <summary>Whether it is switched on when a project or a report opens.</summary>
    public bool Visible { get; init; } = true;

    /// <summary>Whether it only helps to find one's way. It is no result, so it gets no GeoJSON file.</summary>
    public bool IsBackground { get; init; }

    /// <summary>Whether it is what the map is about, so that a project or a report opens on the rows that it shows.</summary>
    public bool IsFocus { get; init; }

    /// <summary>The only rows that the project and reports show, where all would be too many. Files hold every row.</summary>
    public IReadOnlyList<int>? Subset { get; init; }

    /// <summary>The columns that a report shows under the pointer, the first as a heading. By default the first six.</summary>
    public IReadOnlyList<string>? Hover { get; init; }

    /// <summary>Whose data it shows, where the licence wants that said, such as "© OpenStreetMap contributors (ODbL)".</summary>
    public string? Credit { get; init; }

    public bool HasShapes => Shapes.Any(shape => shape is not null);

    public IEnumerable<int> ShownRows => Subset ?? Enumerable.Range(0, Table.Count);

    /// <summary>How much smaller than their style its points are drawn, since thousands would hide each other and the roads.</summary>
    public double PointScale => Style.DrawnAs != Symbol.Point
        ? 1
        : ShownRows.Count() switch { <= 200 => 1, <= 2000 => 0.6, <= 15_000 => 0.35, _ => 0.22 };

    /// <summary>Whether its points are large enough for a dark rim.</summary>
    public bool HasRims => Style.DrawnAs == Symbol.Point && PointScale > 0.5;

    public static Envelope ExtentOf(params IEnumerable<Layer> layers)
    {
        var extent = new Envelope();
        foreach (var shape in layers.SelectMany(layer => layer.Shapes).OfType<Geometry>())
            extent.ExpandToInclude(shape.EnvelopeInternal);
        return extent;
    }

    /// <summary>Every credit among some layers, once. Empty if there is none.</summary>
    public static string CreditOf(IEnumerable<Layer> layers) =>
        string.Join("; ", layers.Select(layer => layer.Credit).OfType<string>().Distinct());

    /// <summary>A copy that labels only so many rows, those with the least values of a column.</summary>
    public Layer LabellingLowest(string column, int count)
    {
        var values = Enumerable.Range(0, Table.Count).Select(Table[column].Value).OfType<object>()
            .Select(value => Convert.ToDouble(value, CultureInfo.InvariantCulture)).Order().ToList();
        if (values.Count <= count)
            return this;

        // Where more than so many share the least value, they are all the weakest, and the map labels those that it has room for.
        var limit = values[count] > values[0] ? values[count] : Math.BitIncrement(values[0]);
        return this with { Style = Style with { Labelled = Condition.Within(column, double.NegativeInfinity, limit) } };
    }

    /// <summary>A copy whose leading rows carry their <see cref="Rank"/> in QGIS. A report takes its numbers from its tables.</summary>
    public Layer Numbered(int count) =>
        this with { Style = Style with { Labels = [Rank], Labelled = Condition.Within(Rank, 1, count + 1) } };

    /// <summary>The columns that files hold: the table's own, and each feature's colour.</summary>
    public IReadOnlyList<Column> StoredColumns()
    {
        var classOf = Style.Classify(Table);
        var colour = Table.Numbered(Table.Count).Text(
            Style.ColourColumn, new("Colour", "表示色"),
            row => classOf(row) is >= 0 and var index ? Style.Classes[index].Colour : Palette.Grey);
        return [.. Table.Columns, .. colour.Columns];
    }
}
