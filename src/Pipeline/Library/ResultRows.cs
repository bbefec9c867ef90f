namespace RoadRel;

/// <summary>How likely two places are to stay connected.</summary>
public sealed class PairResult
{
    internal PairResult(string origin, string destination, double demand, Estimate reliability) =>
        (Origin, Destination, Demand, Reliability) = (origin, destination, demand, reliability);

    /// <summary>The id of the first place.</summary>
    public string Origin { get; }

    /// <summary>The id of the second place.</summary>
    public string Destination { get; }

    /// <summary>The pair's weight in network reliability.</summary>
    public double Demand { get; }

    /// <summary>The chance that working links connect them.</summary>
    public Estimate Reliability { get; }
}

/// <summary>How much a link matters.</summary>
public sealed class LinkResult
{
    internal LinkResult(string id, string name, double reliability, double? importance, double? importanceError) =>
        (Id, Name, Reliability, Importance, ImportanceError) = (id, name, reliability, importance, importanceError);

    /// <summary>The link's id, which stays the same from run to run.</summary>
    public string Id { get; }

    /// <summary>The road's name, or empty.</summary>
    public string Name { get; }

    /// <summary>The chance that the link works.</summary>
    public double Reliability { get; }

    /// <summary>Network reliability with the link certain, less that with it closed; null if it was not computed.</summary>
    public double? Importance { get; }

    /// <summary>How far the importance may be off; null if nothing is claimed.</summary>
    public double? ImportanceError { get; }
}

/// <summary>How likely a place or an area is to keep its trips.</summary>
public sealed class PlaceResult
{
    internal PlaceResult(string id, string name, double weight, Estimate? reliability)
    {
        Id = id;
        Name = name;
        Weight = weight;
        Reliability = reliability;
    }

    /// <summary>The place's id.</summary>
    public string Id { get; }

    /// <summary>Its name, or empty.</summary>
    public string Name { get; }

    /// <summary>Its weight, such as its people.</summary>
    public double Weight { get; }

    /// <summary>The id of the area that it lies in, or stands for; null if there is none.</summary>
    public string? Area { get; internal init; }

    /// <summary>Its chance of reaching a facility, or else the mean over its pairs by demand; null if it is in no pair.</summary>
    public Estimate? Reliability { get; }
}

/// <summary>A hazard's zone, a stretch of road that it may close, or on an ordinary day a section of road.</summary>
public sealed class ZoneResult
{
    internal ZoneResult(string id, string name, IReadOnlyList<string> links, double lengthKm, Estimate? improvement)
    {
        Id = id;
        Name = name;
        Links = links;
        LengthKm = lengthKm;
        Improvement = improvement;
    }

    /// <summary>The zone's id.</summary>
    public string Id { get; }

    /// <summary>Its name, or empty.</summary>
    public string Name { get; }

    /// <summary>The ids of the links that it lies on.</summary>
    public IReadOnlyList<string> Links { get; }

    /// <summary>The length of road in it.</summary>
    public double LengthKm { get; }

    /// <summary>What network reliability gains if it alone is held open; null if importance was not computed.</summary>
    public Estimate? Improvement { get; }
}
