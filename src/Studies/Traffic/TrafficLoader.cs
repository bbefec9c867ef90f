using RoadRel.Studies.Figures;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Roads;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Studies.Traffic;

/// <summary>Turns a study into a problem of traffic.</summary>
internal sealed class TrafficLoader(TrafficOptions options, LoadedStudy loaded, Delay usualDelay, Action<Phrase> warn)
{
    private readonly List<Phrase> derivation = [];

    private readonly Delay delay = options.Delay ?? (options.DavidsonJ is not null ? Delay.Davidson
        : loaded.Tntp is not null || (options.Alpha ?? options.Beta) is not null ? Delay.Bpr
        : usualDelay);

    private RoadNetwork Network => loaded.Study.Network;

    public TrafficSetup Load()
    {
        var scale = options.DemandScale ?? 1;
        var study = loaded.Study with { Pairs = [.. loaded.Study.Pairs.Select(pair => pair with { Demand = scale * pair.Demand })] };
        var (arcs, unit) = loaded.Tntp is { } tntp ? (TntpArcs(tntp), TimeUnit.File) : RoadArcs();
        var network = new TrafficNetwork(Network.Junctions.Count, Network.Links.Count, WithoutImpassable(arcs), Zones().Distinct());
        var problem = new TrafficProblem(network, study.NodePairs(), new(
            delay == Delay.Davidson ? DelayFunction.Davidson : DelayFunction.Bpr, options.DavidsonJ ?? TrafficModel.UsualJ));

        // Davidson's times cap the flows, so fixed demand may not fit at all.
        var isElastic = options.IsElastic ?? (options.Gamma is not null || (delay == Delay.Davidson && problem.Congests));
        if (isElastic)
            problem = problem with { Model = problem.Model with { Gamma = options.Gamma ?? TrafficModel.UsualGamma } };
        return new(study, problem, unit, [.. derivation.Distinct()]);
    }

    private List<Arc> TntpArcs(TntpLinks tntp)
    {
        (string Flag, object? Value)[] unused =
        [
            ("--capacity-field", options.CapacityField), ("--speed-field", options.SpeedField), ("--time-field", options.TimeField),
            ("--speed", options.Speed), ("--toll-field", options.TollField),
        ];
        foreach (var (flag, _) in unused.Where(option => option.Value is not null))
            warn(new($"{flag} is ignored: a TNTP network has its own figures.", $"TNTP ではファイルの値を使うため、{flag} は無視します。"));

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

    private (List<Arc> Arcs, TimeUnit Unit) RoadArcs()
    {
        var (forward, unit) = RoadArcs(forward: true);
        var backward = loaded.Attributes.HasSides ? RoadArcs(forward: false).Arcs : forward;
        return ([.. forward.Zip(backward).SelectMany(link => Network.Links[link.First.Link].OneWay
            ? [link.First]
            : new[] { link.First, link.Second with { From = link.Second.To, To = link.Second.From } })], unit);
    }

    // An arc for each link, with the figures of one direction.
    private (List<Arc> Arcs, TimeUnit Unit) RoadArcs(bool forward)
    {
        var figures = new LinkFigures(options, loaded, forward, derivation, warn);
        var (times, unit) = figures.Times();
        var capacities = Capacities(figures);
        var (perToll, perKm) = Weights(null, null);
        var tolls = perToll > 0 ? figures.Tolls() : null;
        var (alpha, beta) = (options.Alpha ?? Arc.UsualAlpha, options.Beta ?? Arc.UsualBeta);
        if (capacities is not null && delay == Delay.Bpr)
        {
            var formula = $"t0 (1 + {TrafficSetup.Show(alpha)} (V/C)^{TrafficSetup.Show(beta)})";
            derivation.Add(new($"A flow V on a road of capacity C takes {formula}.", $"容量 C の道路の交通量が V のとき、所要時間は {formula} です。"));
        }

        var arcs = new List<Arc>();
        foreach (var (index, link) in Network.Links.Index())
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
        var capacities = figures.Capacities(fromCensus: isAskedFor || loaded.Study.Pairs.Any(pair => pair.Demand != 1));
        if (capacities is not null)
            return capacities;
        figures.WarnOfUnused("capacity", "capa", "容量");
        derivation.Add(loaded.Attributes.CensusCapacities().Any(capacity => capacity > 0)
            ? new("No demand was given, so the census's capacities are not used.", "需要の指定がないため、センサスの交通容量は使いません。")
            : new("The roads have no capacities, so nothing congests.", "交通容量のデータがないため、混雑は考慮しません。"));
        if (options.Delay is not null)
            warn(derivation[^1] + new Phrase(" Give --capacity-field or --census.", "--capacity-field か --census を指定してください。"));
        return null;
    }

    private (double PerToll, double PerLength) Weights(double? usualToll, double? usualLength)
    {
        var perToll = options.TollWeight ?? usualToll ?? 0;
        var perLength = options.DistanceWeight ?? usualLength ?? 0;
        var (toll, length) = (TrafficSetup.Show(perToll), TrafficSetup.Show(perLength));
        if (perToll > 0 || perLength > 0)
        {
            derivation.Add(new(
                $"Drivers minimise time + {toll} × toll + {length} × length, and a pair's time is that sum.",
                $"経路は「所要時間 + {toll} × 料金 + {length} × 距離」で選ばれ、OD 間の所要時間もこの合計です。"));
        }

        return (perToll, perLength);
    }

    // The census's impassable sections are no roads even on a usual day, unlike those that a scenario closes.
    private IEnumerable<Arc> WithoutImpassable(List<Arc> arcs) => arcs.Select(arc =>
        (loaded.Study.Hazard?.Disaster.Ordinary[arc.Link] ?? loaded.Study.Ratings[arc.Link].Reliability) == 0
            && loaded.Study.Ratings[arc.Link].Source != FigureSource.Field && !loaded.Closed.Contains(arc.Link)
            ? arc with { FreeTime = double.PositiveInfinity, Capacity = double.PositiveInfinity }
            : arc);

    private IEnumerable<int> Zones()
    {
        var junctions = Network.Junctions.Index().ToDictionary(junction => junction.Item.Id, junction => junction.Index);
        foreach (var place in loaded.Study.Places.Where(place => place.Junction is not null))
            junctions[place.Id] = place.Junction!.Value;
        var named = options.Zones
            .Select(id => junctions.TryGetValue(id, out var junction) ? junction : throw new InputException(
                $"--zones: {id} is neither a place nor a node. Use an id from the places or from the from and to of links.csv.",
                $"--zones: {id} は地点にもノードにもありません。地点の id か、links.csv の from、to の値を指定してください。"));
        return named.Concat(loaded.Study.Zones.Order());
    }
}
