using NetTopologySuite.Geometries;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Run;
using RoadRel.Analyses.Saved;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Analyses.Compare;

/// <summary>The changes between two runs as tables with shapes.</summary>
internal sealed class ComparisonLayers
{
    public const int PairsShown = 20;

    private static readonly Phrase Before = new("Reliability before", "変更前の信頼度");
    private static readonly Phrase After = new("Reliability after", "変更後の信頼度");
    private static readonly Phrase Difference = new("Difference", "差");

    private static readonly (Change Change, Phrase Label, string Colour, double Size)[] Looks =
    [
        (Change.Closed, new("closed", "通行止め"), Palette.Ink, 1.7),
        (Change.Removed, new("removed", "削除"), Palette.Distinct[3], 1),
        (Change.Added, new("added", "追加"), Palette.Distinct[2], 1),
        (Change.Fell, new("less reliable", "信頼度が低下"), Palette.Diverging[1], 0.8),
        (Change.Rose, new("more reliable", "信頼度が向上"), Palette.Diverging[4], 0.8),
        (Change.Importance, new("importance changed", "重要度が変化"), Palette.Grey, 0.25),
    ];

    public ComparisonLayers(Comparison comparison)
    {
        var places = comparison.New.Run.Places.Concat(comparison.Old.Run.Places)
            .DistinctBy(place => place.Id).ToDictionary(place => place.Id);
        (Links, Pairs) = (LinksOf(comparison), PairsOf(comparison, places));
        var moved = comparison.Pairs.Index().Where(pair => pair.Item is { Old: not null, New: not null })
            .OrderByDescending(pair => Math.Abs(pair.Item.New!.Estimate.Value - pair.Item.Old!.Estimate.Value));
        LeadingPairs = Pairs with
        {
            Title = new("Pairs that changed most", "変化の大きいODペア"),
            Subset = [.. moved.Take(PairsShown).Select(pair => pair.Index)],
        };
        Importance = Links with { Title = new("Roads: change in importance", "道路の重要度の変化"), Style = Shifts(Links.Table), Visible = false };
        var roads = new Layer(
            "roads",
            new("Roads", "道路"),
            Table.Of(comparison.New.Run.Links).Text("name", new("Road", "路線名"), link => link.Name)
                .Text("id", new("Link", "リンクID"), link => link.Id)
                .Text(StudyTables.Shape, new("Shape", "形状"), link => link.IsSketched ? StudyTables.Sketched : null),
            [.. comparison.New.Run.Links.Select(link => link.Shape)],
            Style.Plain(Symbol.Line, new("road", "道路"), Palette.Grey, 0.25) with
            {
                Dots = comparison.New.Run.Links.Any(link => link.IsSketched) ? StudyLayers.Sketched : null,
            })
        { IsBackground = true, Hover = ["name", "id"], Credit = comparison.New.Run.Credit };
        Places = PlacesOf(comparison);
        Areas = comparison.Areas.Count == 0 ? null : AreasOf(comparison);
        All = Areas is null
            ? [Places, Links, Importance, LeadingPairs, Pairs, roads]
            : [Places with { Visible = false }, Links, Importance, LeadingPairs, Pairs, roads, Areas];
    }

    public Layer Links { get; }

    public Layer Importance { get; }

    /// <summary>The places of both runs, the greatest change first.</summary>
    public Layer Places { get; }

    /// <summary>The same for areas; null unless both runs have them.</summary>
    public Layer? Areas { get; }

    public Layer Pairs { get; }

    public Layer LeadingPairs { get; }

    /// <summary>From the top down.</summary>
    public IReadOnlyList<Layer> All { get; }

    public static string Name(Change change) => change.ToString().ToLowerInvariant();

    /// <summary>Such as "2 closed, 40 less reliable", or "no change".</summary>
    public static Phrase Tally(IEnumerable<Change> changes)
    {
        var counts = changes.CountBy(change => change).OrderBy(count => count.Key)
            .Select(count => (Label: Label(Name(count.Key)), Number: Numerals.Count(count.Value))).ToList();
        return counts.Count == 0 ? new("no change", "変化なし") : new(
            string.Join(", ", counts.Select(count => $"{count.Number} {count.Label.English}")),
            string.Join("、", counts.Select(count => $"{count.Label.Japanese} {count.Number}")));
    }

    private static Phrase Label(string name) => Looks.Single(look => Name(look.Change) == name).Label;

    private static Style ByChange(double scale, params Change[] unused) => Style.Categories(
        Symbol.Line, "change",
        Looks.ExceptBy(unused, look => look.Change).Select(look => (Name(look.Change), look.Label, look.Colour, scale * look.Size)));

    // Classes a factor of ten apart on both sides of nothing, below the greatest shift.
    private static Style Shifts(Table links)
    {
        const string column = "importance_difference";
        var greatest = Enumerable.Range(0, links.Count).Max(row => (double?)Math.Abs((double?)links[column].Value(row) ?? 0));
        var top = greatest > 0 ? Math.Pow(10, Math.Floor(Math.Log10(greatest.Value / 2))) : 1;
        (string, double)[] looks =
            [(Palette.Diverging[5], 1.2), (Palette.Diverging[3], 0.7), (Palette.Grey, 0.25),
                (Palette.Diverging[2], 0.7), (Palette.Diverging[0], 1.2)];
        return Style.Ranges(Symbol.Line, column, [-top, -top / 10, top / 10, top], looks, Numerals.Points).Reversed();
    }

    private static Layer LinksOf(Comparison comparison)
    {
        var table = Table.Of(comparison.Links)
            .Text("id", new("Link", "リンクID"), link => link.Latest.Id)
            .Text("name", new("Road", "路線名"), link => link.Latest.Name)
            .Text("change", new("Change", "変化"), link => Name(link.Change), Label)
            .Probability("reliability_old", Before, link => link.Old?.Reliability)
            .Probability("reliability_new", After, link => link.New?.Reliability)
            .Number("difference", Difference, link => link.New?.Reliability - link.Old?.Reliability, Numerals.Points)
            .Number("importance_old", new("Importance before", "変更前の重要度"), link => link.Old?.Importance, Numerals.Points)
            .Number("importance_new", new("Importance after", "変更後の重要度"), link => link.New?.Importance, Numerals.Points)
            .Number("importance_difference", new("Change in importance", "重要度の差"), link => link.New?.Importance - link.Old?.Importance,
                Numerals.Points);
        return new("link-changes", new("Roads that changed", "変化した道路"), table,
            [.. comparison.Links.Select(link => link.Latest.Shape)], ByChange(1))
        { Hover = ["name", "id", "change", "reliability_old", "reliability_new", "importance_old", "importance_new"] };
    }

    // A heuristic claims no bounds, so its are empty.
    private static Table<T> WithBounds<T>(Table<T> table, Func<T, Reliability.Solving.Difference?> difference)
    {
        double? Bound(T row, bool isUpper) =>
            difference(row) is { Basis: not Basis.Heuristic } bounds ? Math.Clamp(isUpper ? bounds.Upper : bounds.Lower, -1, 1) : null;
        return table
            .Number("difference_lower", new("Difference, at least", "差の下限"), row => Bound(row, isUpper: false), Numerals.Points)
            .Number("difference_upper", new("Difference, at most", "差の上限"), row => Bound(row, isUpper: true), Numerals.Points);
    }

    private static Table<ComparedPlace> TableOf(IEnumerable<ComparedPlace> places, Phrase id, Phrase name)
    {
        var table = Table.Of(places)
            .Text("id", id, place => place.New.Id)
            .Text("name", name, place => place.New.Label)
            .Probability("reliability_old", Before, place => place.Old.Reliability)
            .Probability("reliability_new", After, place => place.New.Reliability)
            .Number("difference", Difference, place => place.New.Reliability - place.Old.Reliability, Numerals.Points);
        return WithBounds(table, place => place.Difference);
    }

    private static Layer AreasOf(Comparison comparison)
    {
        var table = TableOf(comparison.Areas, new("Id", "地域ID"), new("Area", "地域名"));
        var arePolygons = table.Rows.Any(area => area.New.Shape is IPolygonal);
        string[] colours = [Palette.Diverging[0], Palette.Diverging[2], Palette.Grey, Palette.Diverging[3], Palette.Diverging[5]];
        var style = Style.Ranges(
            arePolygons ? Symbol.Area : Symbol.Point, "difference", [-0.05, -0.005, 0.005, 0.05],
            [.. colours.Select(colour => (colour, arePolygons ? 0.4 : 3.3))], Numerals.Points);
        return new("area-changes", new("Areas: change in reliability", "地域の信頼度の変化"), table,
            [.. table.Rows.Select(area => area.New.Shape)], style with { Labels = ["name"], IsFilled = arePolygons })
        { Hover = ["name", "reliability_old", "reliability_new", "difference"] };
    }

    private static Layer PlacesOf(Comparison comparison)
    {
        var table = TableOf(comparison.Places, new("Id", "地点ID"), new("Place", "地点名"));
        var size = table.Count <= PlaceLayers.MostLarge ? 1 : 0.5;
        (string, double)[] looks =
            [(Palette.Diverging[0], 3.6), (Palette.Diverging[2], 3), (Palette.Grey, 2.2), (Palette.Diverging[3], 3),
                (Palette.Diverging[5], 3.6)];
        var style = Style.Ranges(
            Symbol.Point, "difference", [-0.05, -0.005, 0.005, 0.05], [.. looks.Select(look => (look.Item1, size * look.Item2))],
            Numerals.Points);
        return new Layer("place-changes", new("Places: change in reliability", "地点の信頼度の変化"), table,
            [.. table.Rows.Select(place => place.New.Shape)], style with { Labels = ["name"] })
        {
            Hover = ["name", "reliability_old", "reliability_new", "difference"],
            Subset = table.Count > RunLayers.MostPlacesInReport ? [.. Enumerable.Range(0, RunLayers.MostPlacesInReport)] : null,
        }.LabellingLowest("difference", PlaceLayers.Labelled);
    }

    private static Layer PairsOf(Comparison comparison, Dictionary<string, SavedPlace> places)
    {
        Phrase Named(string id) => Phrase.Verbatim(places.GetValueOrDefault(id)?.Label ?? id);
        Coordinate? At(string id) => places.GetValueOrDefault(id)?.Shape?.Coordinate;
        var table = Table.Of(comparison.Pairs)
            .Text("origin", new("Origin", "出発地"), pair => pair.Latest.Origin, Named)
            .Text("destination", new("Destination", "目的地"), pair => pair.Latest.Destination, Named)
            .Text("change", new("Change", "変化"), pair => Name(pair.Change), Label)
            .Probability("reliability_old", Before, pair => pair.Old?.Estimate.Value)
            .Probability("reliability_new", After, pair => pair.New?.Estimate.Value)
            .Number("difference", Difference, pair => pair.New?.Estimate.Value - pair.Old?.Estimate.Value, Numerals.Points)
            .Text("basis", new("Basis", "根拠"), pair =>
                new[] { pair.Old, pair.New }.Max(side => side?.Estimate.Basis)?.Name(), Vocabulary.BasisNamed)
            .Text("origin_name", new("Origin's name", "出発地名"), pair => places.GetValueOrDefault(pair.Latest.Origin)?.Name)
            .Text("destination_name", new("Destination's name", "目的地名"), pair => places.GetValueOrDefault(pair.Latest.Destination)?.Name);
        table = WithBounds(table, comparison.DifferenceOf);
        Geometry?[] lines = [.. comparison.Pairs.Select(pair =>
            At(pair.Latest.Origin) is { } from && At(pair.Latest.Destination) is { } to ? new LineString([from, to]) : null)];
        return new("od-changes", new("All pairs that changed", "変化した全ODペア"), table, lines,
            ByChange(0.5, Change.Closed, Change.Importance))
        { Visible = false };
    }
}
