using RoadRel.Export.Tables;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Inspect;

/// <summary>What lies in which hazard.</summary>
internal sealed class Exposures(Scenario scenario, StudyHazard hazard)
{
    private static readonly Phrase Name = new("Hazard", "ハザード"), Worst = new("Worst value", "最大値"), Length =
        new("Exposed (km)", "被災しうる延長（km）");

    private readonly List<(StretchLabel Label, int Link, double Km)> parts =
        [.. hazard.Disaster.Stretches.Zip(hazard.Stretches)
            .SelectMany(each => each.First.Links.Zip(each.First.LengthsKm, (link, km) => (each.Second, link, km)))];

    public static Phrase Title { get; } = new("Roads in the hazards", "ハザードにかかる道路");

    /// <summary>A row for each link in each zone or stretch.</summary>
    public Table Links => Table.Of(parts)
        .Text("hazard", Name, part => part.Label.Hazard)
        .Text("zone", new("Zone or stretch", "区域・区間"), part => part.Label.Id)
        .Text("id", new("Link", "リンクID"), part => scenario.Network.Links[part.Link].Id)
        .Text("name", new("Road", "路線名"), part => scenario.Network.Links[part.Link].Name)
        .Number("value", Worst, part => part.Label.Value)
        .Number("exposed_km", Length, part => scenario.Network.Links[part.Link].LengthKm is null ? null : part.Km);

    /// <summary>A row for each hazard that can close a road.</summary>
    public Table Totals => Table.Of(parts.GroupBy(part => part.Label.Hazard))
        .Text("hazard", Name, each => each.Key)
        .Integer("zones", new("Zones or stretches", "区域・区間数"), each => each.DistinctBy(part => part.Label.Id).Count())
        .Integer("links", new("Links", "リンク数"), each => each.DistinctBy(part => part.Link).Count())
        .Number("exposed_km", Length, each => each.GroupBy(part => part.Link)
            .Sum(link => hazard.ExposedKm[link.Key] is { } km ? Math.Min(km, link.Sum(part => part.Km)) : null))
        .Number("value", Worst, each => each.Max(part => part.Label.Value));
}
