using NetTopologySuite.Geometries;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Methods;

/// <summary>Places and facilities in results.</summary>
internal static class PlaceLayers
{
    public const int Labelled = 30, MostLarge = 300;

    /// <summary>Many places are small dots, or they would hide the roads. Of those, only the ones with names are labelled.</summary>
    public static Layer Of(Scenario scenario, Table table)
    {
        if (scenario.Demand.Members is { } members)
            return OfMembers(scenario, members, StudyTables.Sites(scenario, table));
        var layer = StudyLayers.Places(scenario, table);
        if (scenario.Demand.HasFacilities)
        {
            layer = layer with
            {
                Title = new("Places: chance of reaching a facility", "地点: 施設に到達できる確率"),
                Hover = ["name", "reliability", "weight", "id"],
            };
        }

        if (table.Count <= MostLarge)
            return layer;
        layer = layer.LabellingLowest("reliability", Labelled);
        return layer with
        {
            Style = layer.Style with
            {
                Labels = ["name"],
                Classes = [.. layer.Style.Classes.Select(entry => entry with { Size = entry.Size - 1.6 })],
            },
        };
    }

    public static Layer? Facilities(Scenario scenario)
    {
        var table = Table.Of(scenario.Facilities)
            .Text("id", new("Id", "施設ID"), facility => facility.Id).Text("name", new("Facility", "施設名"), facility => facility.Name);
        var style = Style.Plain(Symbol.Point, new("facility", "施設"), Palette.Distinct[2], 3.4) with
        {
            Labels = table.Count <= MostLarge ? ["name"] : [],
        };
        Geometry?[] points =
            [.. scenario.Facilities.Select(facility => StudyLayers.PositionOf(scenario, facility) is { } at ? new Point(at) : null)];
        return table.Count == 0 ? null : new("facilities", new("Facilities", "施設"), table, points, style) { Hover = ["name", "id"] };
    }

    // The areas bear the figures, so their places only show who counts where.
    private static Layer OfMembers(Scenario scenario, IReadOnlyList<Place> members, Table table)
    {
        Geometry?[] points = [.. members.Select(place => StudyLayers.PositionOf(scenario, place) is { } at ? new Point(at) : null)];
        var style = Style.Plain(Symbol.Point, new("place", "地点"), Palette.Ink, 2);
        return new("places", new("Places in the areas", "地域内の地点"), table, points, style)
        {
            Visible = false,
            Hover = ["area", "weight", "id"],
        };
    }
}
