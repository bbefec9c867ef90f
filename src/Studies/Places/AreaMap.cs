using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Places;

/// <summary>The areas of a study, and which of them lies where.</summary>
internal sealed record AreaMap
{
    /// <summary>A coastal cell may have its centre in the sea, so a place this near to a polygon belongs to it.</summary>
    public const double NearMetres = 500;

    private readonly Dictionary<string, Area> byId;

    public AreaMap(IReadOnlyList<Area> areas)
    {
        All = areas;
        byId = areas.ToDictionary(area => area.Id);
        Polygons = areas.Any(area => area.Shape is not null) ? new(areas.Select(area => (area.Id, area.Shape!))) : null;
    }

    /// <summary>In the order of their file, those without places too.</summary>
    public IReadOnlyList<Area> All { get; }

    /// <summary>By the areas' ids; null if a column of the places names the areas.</summary>
    public Districts? Polygons { get; }

    /// <summary>Whether no places were given, so that trips start at points along the roads.</summary>
    public bool StartsAlongRoads { get; init; }

    /// <summary>Whether every area then has the weight 1, which its points share.</summary>
    public bool WeighsOneEach { get; init; }

    /// <summary>Those beyond which roads or people go on that the study lacks.</summary>
    public IReadOnlyList<Area> AtBorder { get; init; } = [];

    public Area this[string id] => byId[id];

    /// <summary>
    /// The area that contains a position, the smallest if several do, or else the nearest within <see cref="NearMetres"/>.
    /// </summary>
    public Area? At(LonLat position) =>
        (Polygons?.CodeAt(position) ?? Polygons?.CodeOfBorderNear(position, NearMetres)) is { } id ? byId[id] : null;
}
