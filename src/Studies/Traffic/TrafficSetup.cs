using System.Globalization;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Studies.Traffic;

/// <summary>What travel times are measured in.</summary>
internal enum TimeUnit
{
    Minutes,

    /// <summary>There are no speeds, so length stands for time.</summary>
    Km,

    /// <summary>There are no lengths either, so each link counts as 1.</summary>
    Links,

    /// <summary>Whatever a TNTP file uses.</summary>
    File,
}

/// <summary>A study as a problem of traffic, with all that was assumed on the way.</summary>
/// <param name="Study">Its pairs are those of the problem, in the same order and with the same demand.</param>
/// <param name="Problem">Its links are those of the study. An impassable road has arcs of infinite time.</param>
/// <param name="Unit">The unit of its times.</param>
/// <param name="Derivation">Where the times and capacities came from, for a report.</param>
internal sealed record TrafficSetup(Study Study, TrafficProblem Problem, TimeUnit Unit, IReadOnlyList<Phrase> Derivation)
{
    public bool Congests { get; } = Problem.Congests;

    public double Demand { get; } = Problem.Pairs.Sum(pair => pair.Demand);

    public Phrase UnitName => Unit switch
    {
        TimeUnit.Minutes => new("min", "分"),
        TimeUnit.Km => Phrase.Verbatim("km"),
        TimeUnit.Links => new("links", "リンク数"),
        _ => new("file's unit", "ファイルの単位"),
    };

    /// <summary>The model and its parameters in one sentence.</summary>
    public Phrase Model => Routes + (Problem.Model.IsElastic
        ? new Phrase($", elastic demand (gamma {Show(Problem.Model.Gamma)}).", $"、変動需要（γ = {Show(Problem.Model.Gamma)}）。")
        : new Phrase(", fixed demand.", "、固定需要。"));

    private Phrase Routes => (Congests, Problem.Model.Delay, Unit) switch
    {
        (true, DelayFunction.Davidson, _) => new(
            $"User equilibrium with Davidson times (J {Show(Problem.Model.DavidsonJ)})",
            $"Davidson 関数（J = {Show(Problem.Model.DavidsonJ)}）による利用者均衡"),
        (true, _, _) => new("User equilibrium with BPR times", "BPR 関数による利用者均衡"),
        (_, _, TimeUnit.Km) => new("Shortest routes by length, without congestion", "距離による最短経路（混雑なし）"),
        (_, _, TimeUnit.Links) => new("Routes of the fewest links, without congestion", "リンク数による最短経路（混雑なし）"),
        _ => new("Fastest routes, without congestion", "所要時間による最短経路（混雑なし）"),
    };

    /// <summary>A heading with the unit of time after it.</summary>
    public Phrase WithUnit(string english, string japanese) =>
        Unit == TimeUnit.File ? new(english, japanese) : new($"{english} ({UnitName.English})", $"{japanese}（{UnitName.Japanese}）");

    /// <summary>A parameter as the user would type it.</summary>
    public static string Show(double value) => value.ToString(CultureInfo.InvariantCulture);
}
