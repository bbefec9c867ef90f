using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Roads;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Studies.Traffic;

/// <summary>What the road files say of times and capacities.</summary>
internal sealed record TimeSources(
    RoadNetwork Network, LinkAttributes Attributes, LinkUnits Units, IReadOnlyList<FileRead> Files, TntpLinks? Tntp);

/// <summary>Gives each direction of each link its time, capacity and charge.</summary>
/// <param name="options">What the user chose.</param>
/// <param name="roads">What the files say.</param>
/// <param name="hasDemand">Whether the pairs have a demand of their own, and not just 1 each.</param>
internal sealed class ArcDerivation(TrafficOptions options, TimeSources roads, bool hasDemand)
{
    private readonly List<Phrase> derivation = [];
    private readonly List<Phrase> warnings = [];
    private readonly Delay delay = options.DelayOn(isTntp: roads.Tntp is not null);

    public RoadArcs Derive()
    {
        var (arcs, unit) = roads.Tntp is { } tntp ? (TntpArcs(tntp), TimeUnit.File) : BothWays();
        return new(arcs, unit, delay, [.. derivation.Distinct()], [.. warnings.Distinct()]);
    }

    private List<Arc> TntpArcs(TntpLinks tntp)
    {
        derivation.Add(new(
            "Times, capacities, lengths and tolls are those of the TNTP file, in its own units.",
            "所要時間、交通容量、延長、料金は TNTP ファイルの値で、単位もファイルのままです。"));
        var (perToll, perLength) = Weights(tntp.File.TollWeight, tntp.File.DistanceWeight);
        return [.. tntp.File.Arcs.Select((arc, index) => new Arc(
            tntp.LinkOfArc[index], tntp.JunctionOfNode[arc.From], tntp.JunctionOfNode[arc.To], arc.FreeFlowTime,
            arc.Capacity > 0 && delay != Delay.None ? arc.Capacity : double.PositiveInfinity)
        {
            Alpha = arc.B == 0 ? 0 : options.Alpha ?? arc.B,
            Beta = options.Beta ?? arc.Power,
            Charge = (perToll * arc.Toll) + (perLength * arc.Length),
        })];
    }

    private (List<Arc> Arcs, TimeUnit Unit) BothWays()
    {
        var (forward, unit) = ArcsToward(forward: true);
        var backward = roads.Attributes.HasSides ? ArcsToward(forward: false).Arcs : forward;
        var arcs = new List<Arc>();
        foreach (var (index, link) in roads.Network.Links.Index())
        {
            arcs.Add(forward[index]);
            if (!link.OneWay)
                arcs.Add(backward[index] with { From = link.To, To = link.From });
        }

        return (arcs, unit);
    }

    // An arc for each link, with the figures of one direction.
    private (List<Arc> Arcs, TimeUnit Unit) ArcsToward(bool forward)
    {
        var figures = new LinkFigures(options, roads, forward, derivation, warnings.Add);
        var (times, unit) = figures.Times();
        var capacities = Capacities(figures);
        var (perToll, perKm) = Weights(null, null);
        var tolls = perToll > 0 ? figures.Tolls() : null;
        var (alpha, beta) = (options.Alpha ?? Arc.UsualAlpha, options.Beta ?? Arc.UsualBeta);
        if (capacities is not null && delay == Delay.Bpr)
        {
            var formula = $"t0 (1 + {alpha} (V/C)^{beta})";
            derivation.Add(new($"A flow V on a road of capacity C takes {formula}.", $"容量 C の道路の交通量が V のとき、所要時間は {formula} です。"));
        }

        var arcs = new List<Arc>();
        foreach (var (index, link) in roads.Network.Links.Index())
        {
            arcs.Add(new(index, link.From, link.To, times[index], capacities?[index] ?? double.PositiveInfinity)
            {
                Alpha = delay == Delay.Bpr ? alpha : Arc.UsualAlpha,
                Beta = beta,
                Charge = (perToll * (tolls?[index] ?? 0)) + (perKm * (link.LengthKm ?? 0)),
            });
        }

        return (arcs, unit);
    }

    // A demand of 1 for every pair is a weight and no count of vehicles, so the census's capacities would mean nothing beside it.
    private double[]? Capacities(LinkFigures figures)
    {
        if (delay == Delay.None)
            return null;
        var isAskedFor = options.Delay is not null || options.DemandScale is not null;
        var capacities = figures.Capacities(fromCensus: isAskedFor || hasDemand);
        if (capacities is not null)
            return capacities;
        figures.WarnOfUnused("capacity", "capa", "容量");
        derivation.Add(roads.Attributes.CensusCapacities().Any(capacity => capacity > 0)
            ? new("No demand was given, so the census's capacities are not used.", "需要の指定がないため、センサスの交通容量は使いません。")
            : new("The roads have no capacities, so nothing congests.", "交通容量のデータがないため、混雑は考慮しません。"));
        if (options.Delay is not null)
            warnings.Add(derivation[^1] + new Phrase(" Give --capacity-field or --census.", "--capacity-field か --census を指定してください。"));
        return null;
    }

    private (double PerToll, double PerLength) Weights(double? usualToll, double? usualLength)
    {
        var perToll = options.TollWeight ?? usualToll ?? 0;
        var perLength = options.DistanceWeight ?? usualLength ?? 0;
        if (perToll > 0 || perLength > 0)
        {
            derivation.Add(new(
                $"Drivers minimise time + {perToll} × toll + {perLength} × length, and a pair's time is that sum.",
                $"経路は「所要時間 + {perToll} × 料金 + {perLength} × 距離」で選ばれ、OD 間の所要時間もこの合計です。"));
        }

        return (perToll, perLength);
    }
}
