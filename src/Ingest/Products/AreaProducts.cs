namespace RoadRel.Ingest.Products;

/// <summary>What a field says of a municipality or a hamlet.</summary>
internal enum AreaRole
{
    Id,

    /// <summary>A part of its name. The parts stand in order, the largest unit first.</summary>
    Name,

    /// <summary>A county, or else the designated city of a ward. Only the city belongs in the name.</summary>
    CountyOrCity,
}

/// <summary>The known layers of boundaries.</summary>
internal static class AreaProducts
{
    /// <summary>The municipalities of National Land Numerical Information. Since 2024, a ward has a field of its own.</summary>
    public static Product<AreaRole> N03 { get; } = new(
        "N03", new(AreaRole.Id, "N03_007"), new(AreaRole.CountyOrCity, "N03_003"), new(AreaRole.Name, "N03_004"),
        new(AreaRole.Name, "N03_005"));

    public static ProductCatalog<AreaRole> Catalog { get; } = new(
        N03,
        new("e-Stat 小地域", new(AreaRole.Id, "KEY_CODE"), new(AreaRole.Name, "CITY_NAME"), new(AreaRole.Name, "S_NAME"))
        {
            Marks = ["KEY_CODE", "S_NAME"],
        });
}
