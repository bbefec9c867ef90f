using RoadRel.Studies.Traffic;

namespace RoadRel.Studies.Scenarios;

/// <summary>When a trip counts as served. This one is content with any route, however long.</summary>
internal record ServiceRule
{
    public static ServiceRule AnyRoute { get; } = new();
}

/// <summary>Only the roads count that lie on some route at most so many times the shortest.</summary>
internal sealed record DetourLimit(double Ratio) : ServiceRule;

/// <summary>The fastest route left takes at most so many minutes, or so many times the usual time.</summary>
internal sealed record TimeLimit(double Amount, bool IsMinutes) : ServiceRule
{
    /// <summary>Such as "within 30 minutes".</summary>
    public Phrase Words => IsMinutes
        ? new($"within {Amount} minutes", $"{Amount} 分以内")
        : new($"within {Amount} times the usual time", $"平常時の {Amount} 倍以内の時間");

    public double For(double usualTime) => IsMinutes ? Amount : Amount * usualTime;

    /// <summary>Whether a trip is within the limit when it takes its usual time, however that sum was rounded.</summary>
    public bool Allows(double usualTime) => usualTime <= (1 + 1e-9) * For(usualTime);
}

/// <summary>Trips share the roads, and take the time that their equilibrium gives.</summary>
internal sealed record InTraffic(TrafficOptions Options) : ServiceRule;
