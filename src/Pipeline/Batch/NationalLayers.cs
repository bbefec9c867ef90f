using NetTopologySuite.Geometries;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Pipeline.Batch;

/// <summary>The links, places and areas of all regions, each as one layer, and a point for each region.</summary>
internal sealed class NationalLayers
{
    public NationalLayers(Table<RegionResults> regions)
    {
        (Links, Places) = (LinksOf(regions.Rows), PlacesOf(regions.Rows));
        Areas = AreasOf(regions.Rows);
        var style = Scales.Reliability(Symbol.Point, "reliability_by_road").WithEmpty("reliability_by_road", new("no results", "結果なし"));
        Regions = new(
            "regions",
            new("Regions: reliability, islands apart", "地域の信頼度（離島を除く）"),
            regions,
            [.. regions.Rows.Select(region => region.Middle)],
            style with { Classes = [.. style.Classes.Select(entry => entry with { Size = 4 })], Labels = ["label"] })
        { Hover = ["label", "status", "reliability_by_road", "places_apart", "reliability", "basis"] };
    }

    public Layer Regions { get; }

    public Layer Places { get; }

    public Layer Links { get; }

    /// <summary>Null unless some region has polygons of areas.</summary>
    public Layer? Areas { get; }

    /// <summary>The roads in grey and in outline, to lie under the dots of the index.</summary>
    public Layer Ground => Outline.Of(Links);

    /// <summary>From the top down.</summary>
    public IReadOnlyList<Layer> All => [Regions, Places with { Visible = false }, Links, .. Areas is null ? [] : new[] { Areas }];

    private static Layer LinksOf(IEnumerable<RegionResults> regions)
    {
        var table = Table.Of(regions.SelectMany(region => region.Run?.Links ?? [], (region, link) => (Region: region.Name, Link: link)))
            .Text("region", RegionResults.Alias, row => row.Region)
            .Text("id", new("Link", "リンクID"), row => row.Link.Id)
            .Text("name", new("Road", "路線名"), row => row.Link.Name)
            .Number("length_km", new("Length (km)", "延長（km）"), row => row.Link.LengthKm)
            .Number("congestion", new("Congestion", "混雑度"), row => row.Link.Congestion)
            .Probability("reliability", StudyTables.Reliability, row => row.Link.Reliability)
            .Text("source", new("Source", "データの出所"), row => row.Link.Source)
            .Number("importance", new("Importance in its region", "地域内の重要度"), row => row.Link.Importance)
            .Integer("rank", new("Rank in its region", "地域内の順位"), row => row.Link.Rank);
        var style = Scales.Reliability(Symbol.Line) with { Dashes = StudyLayers.Imputed };
        if (table.Rows.Any(row => row.Link.IsSketched))
        {
            table = table.Text(StudyTables.Shape, new("Shape", "形状"), row => row.Link.IsSketched ? StudyTables.Sketched : null);
            style = style with { Dots = StudyLayers.Sketched };
        }

        var credit = string.Join("; ", regions.Select(region => region.Run?.Credit).OfType<string>().Distinct());
        return new("link-reliability", new("Roads: reliability", "道路の信頼度"), table, [.. table.Rows.Select(row => row.Link.Shape)], style)
        { Credit = credit == "" ? null : credit };
    }

    private static Layer? AreasOf(IEnumerable<RegionResults> regions)
    {
        var areas = regions.SelectMany(region => region.Run?.Areas ?? [], (region, area) => (Region: region.Name, Area: area));
        var table = Table.Of(areas.Where(row => row.Area.Shape is IPolygonal))
            .Text("region", RegionResults.Alias, row => row.Region)
            .Text("id", new("Id", "地域ID"), row => row.Area.Id)
            .Text("name", new("Area", "地域名"), row => row.Area.Name)
            .Probability("reliability", StudyTables.Reliability, row => row.Area.Reliability);
        var style = Scales.Reliability(Symbol.Area).WithEmpty("reliability", new("in no pair", "計算対象外"));
        return table.Count == 0 ? null : new(
            AreaTotals.LayerName, new("Areas: mean reliability", "地域の平均信頼度"), table, [.. table.Rows.Select(row => row.Area.Shape)], style)
        { Hover = ["name", "region", "reliability", "id"] };
    }

    private static Layer PlacesOf(IEnumerable<RegionResults> regions)
    {
        var table = Table.Of(regions.SelectMany(region => region.Run?.Places ?? [], (region, place) => (Region: region.Name, Place: place)))
            .Text("region", RegionResults.Alias, row => row.Region)
            .Text("id", new("Id", "地点ID"), row => row.Place.Id)
            .Text("name", new("Place", "地点名"), row => row.Place.Name)
            .Probability("reliability", StudyTables.Reliability, row => row.Place.Reliability);
        var style = Scales.Reliability(Symbol.Point).WithEmpty("reliability", new("in no pair", "計算対象外"));
        return new("places", new("Places: mean reliability", "地点の平均信頼度"), table, [.. table.Rows.Select(row => row.Place.Shape)], style)
        { Hover = ["name", "region", "reliability", "id"] };
    }
}
