using NetTopologySuite.Geometries;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Projects;

internal enum WorkAction
{
    Build,
    Protect,
    Widen,
    Open,
}

/// <summary>Where a new road ends: at a junction, at a spot on a link, or else in the open, where it meets another new road.</summary>
internal sealed record RoadEnd
{
    public int? Junction { get; init; }

    public LinkSpan? Spot { get; init; }

    public LonLat? InTheOpen { get; init; }
}

/// <summary>A two-way road that is yet to be built. Its line is as it was drawn, and null for a row of a link table.</summary>
internal sealed record NewRoad(RoadEnd From, RoadEnd To, LineString? Line)
{
    /// <summary>Null where its shape tells.</summary>
    public double? LengthKm { get; init; }

    /// <summary>Null where its length and speed tell.</summary>
    public double? Time { get; init; }

    public double? Capacity { get; init; }

    public double? Reliability { get; init; }

    public Structure Structure { get; init; }
}

/// <summary>One thing that a project does.</summary>
/// <param name="Action">What it does.</param>
/// <param name="Spans">Where, on the roads as they were loaded; none for a new road.</param>
internal sealed record Work(WorkAction Action, IReadOnlyList<LinkSpan> Spans)
{
    public NewRoad? Road { get; init; }

    /// <summary>Of a new or a widened road.</summary>
    public double? SpeedKmh { get; init; }

    public double CapacityFactor { get; init; } = 1;
}

/// <summary>Works that are done together or not at all.</summary>
/// <param name="Id">Unique among the projects.</param>
/// <param name="Name">Its name, or empty.</param>
/// <param name="Cost">In yen, unless it was proposed without a price.</param>
/// <param name="Works">At least one.</param>
internal sealed record RoadProject(string Id, string Name, double Cost, IReadOnlyList<Work> Works)
{
    /// <summary>Its name, or else its id.</summary>
    public string Label => Name is "" ? Id : Name;

    /// <summary>Such as <c>build</c> or <c>protect;widen</c>.</summary>
    public string Actions => string.Join(';', Works.Select(work => work.Action).Distinct().Order().Select(NameOf));

    public static string NameOf(WorkAction action) => action.ToString().ToLowerInvariant();
}

/// <summary>A project that a scenario has carried out, with its spans on that scenario's links.</summary>
internal sealed record DoneProject(RoadProject Project, IReadOnlyList<LinkSpan> Spans);

/// <summary>A link on which new roads end. The solver sees its parts, and lists show it whole.</summary>
/// <param name="Whole">As it was loaded.</param>
/// <param name="Parts">In order along it. The first has its number and its id.</param>
/// <param name="ChanceOfEscaping">The chance that the hazard leaves all of it open.</param>
internal sealed record CutLink(RoadLink Whole, IReadOnlyList<int> Parts, Func<double> ChanceOfEscaping);
