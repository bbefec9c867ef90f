using System.Text.Json.Nodes;
using RoadRel.Export.Assign;
using RoadRel.Pipeline.Analyses;
using RoadRel.Pipeline.Inputs;
using RoadRel.Pipeline.Settings;
using RoadRel.Topology.Roads;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Pipeline.Assign;

/// <summary>Turns a study and the options of <see cref="TrafficSettings"/> into a problem of traffic.</summary>
internal sealed class TrafficLoader
{
    private readonly AnalysisContext context;
    private readonly LoadedStudy loaded;
    private readonly string delay;
    private readonly List<Phrase> derivation = [];

    private TrafficLoader(AnalysisContext context, LoadedStudy loaded, string usualDelay)
    {
        (this.context, this.loaded) = (context, loaded);
        var meansBpr = loaded.Tntp is not null || IsGiven(TrafficSettings.Alpha) || IsGiven(TrafficSettings.Beta);
        delay = context.Get(TrafficSettings.Delay)
            ?? (IsGiven(TrafficSettings.DavidsonJ) ? TrafficSettings.Davidson : meansBpr ? TrafficSettings.Bpr : usualDelay);
    }

    private RoadNetwork Network => loaded.Study.Network;

    /// <summary>What to ask of <see cref="StudyLoader"/>, on top of an analysis's own needs.</summary>
    public static StudyNeeds Needs(SettingValues settings, StudyNeeds? needs = null) => LinkFigures.Needs(settings, needs ?? new());

    /// <summary>Builds the problem, and records its model in the summary.</summary>
    public static TrafficSetup Load(AnalysisContext context, LoadedStudy loaded, string usualDelay = TrafficSettings.Davidson)
    {
        var setup = new TrafficLoader(context, loaded, usualDelay).Load();
        var model = setup.Problem.Model;
        var usesDavidson = setup.Congests && model.Delay == DelayFunction.Davidson;
        context.Summary["traffic_model"] = new JsonObject
        {
            ["delay"] = usesDavidson ? TrafficSettings.Davidson : setup.Congests ? TrafficSettings.Bpr : TrafficSettings.None,
            ["davidson_j"] = usesDavidson ? model.DavidsonJ : null,
            ["demand"] = model.IsElastic ? TrafficSettings.Elastic : TrafficSettings.Fixed,
            ["gamma"] = model.IsElastic ? model.Gamma : null,
            ["time_unit"] = setup.Unit.ToString().ToLowerInvariant(),
            ["derivation"] = new JsonArray([.. setup.Derivation.Select(note => (JsonNode)note.In(context.Language))]),
        };
        return setup;
    }

    private TrafficSetup Load()
    {
        var scale = context.Get(TrafficSettings.DemandScale);
        var study = loaded.Study with { Pairs = [.. loaded.Study.Pairs.Select(pair => pair with { Demand = scale * pair.Demand })] };
        var (arcs, unit) = loaded.Tntp is { } tntp ? (TntpArcs(tntp), TimeUnit.File) : RoadArcs();
        var network = new TrafficNetwork(Network.Junctions.Count, Network.Links.Count, WithoutImpassable(arcs), Zones().Distinct());
        var problem = new TrafficProblem(network, study.NodePairs(), new(
            delay == TrafficSettings.Davidson ? DelayFunction.Davidson : DelayFunction.Bpr, context.Get(TrafficSettings.DavidsonJ)));

        // Davidson's times cap the flows, so fixed demand may not fit at all.
        var isElastic = context.Get(TrafficSettings.Demand) is { } demand
            ? demand == TrafficSettings.Elastic
            : IsGiven(TrafficSettings.Gamma) || (delay == TrafficSettings.Davidson && problem.Congests);
        if (isElastic)
            problem = problem with { Model = problem.Model with { Gamma = context.Get(TrafficSettings.Gamma) } };
        return new(study, problem, unit, derivation);
    }

    private List<Arc> TntpArcs(TntpLinks tntp)
    {
        Setting[] unused =
            [TrafficSettings.CapacityField, TrafficSettings.SpeedField, TrafficSettings.TimeField,
                TrafficSettings.Speed, TrafficSettings.TollField];
        foreach (var setting in unused.Where(IsGiven))
        {
            context.Warn(
                new($"{setting.Flag} is ignored: a TNTP network has its own figures.", $"TNTP ではファイルの値を使うため、{setting.Flag} は無視します。"));
        }

        derivation.Add(new(
            "Times, capacities, lengths and tolls are those of the TNTP file, in its own units.",
            "所要時間、交通容量、延長、料金は TNTP ファイルの値で、単位もファイルのままです。"));
        var (perToll, perLength) = Weights(tntp.File.TollWeight, tntp.File.DistanceWeight);
        return [.. tntp.File.Arcs.Select((arc, index) => new Arc(
            tntp.LinkOfArc[index], tntp.JunctionOfNode[arc.From], tntp.JunctionOfNode[arc.To], arc.FreeFlowTime,
            arc.Capacity > 0 && delay != TrafficSettings.None ? arc.Capacity : double.PositiveInfinity)
        {
            Alpha = arc.B == 0 ? 0 : context.Get(TrafficSettings.Alpha) ?? arc.B,
            Beta = context.Get(TrafficSettings.Beta) ?? arc.Power,
            Charge = (perToll * arc.Toll) + (perLength * arc.Length),
        })];
    }

    private (List<Arc> Arcs, TimeUnit Unit) RoadArcs()
    {
        var figures = new LinkFigures(context, loaded, derivation);
        var (times, unit) = figures.Times();
        var capacities = Capacities(figures);
        var (perToll, perKm) = Weights(null, null);
        var tolls = perToll > 0 ? figures.Tolls() : null;
        var (alpha, beta) = (context.Get(TrafficSettings.Alpha) ?? Arc.UsualAlpha, context.Get(TrafficSettings.Beta) ?? Arc.UsualBeta);
        if (capacities is not null && delay == TrafficSettings.Bpr)
        {
            var formula = $"t0 (1 + {TrafficSetup.Show(alpha)} (V/C)^{TrafficSetup.Show(beta)})";
            derivation.Add(new($"A flow V on a road of capacity C takes {formula}.", $"容量 C の道路の交通量が V のとき、所要時間は {formula} です。"));
        }

        var arcs = new List<Arc>();
        foreach (var (index, link) in Network.Links.Index())
        {
            arcs.Add(new(index, link.From, link.To, times[index], capacities?[index] ?? double.PositiveInfinity)
            {
                Alpha = delay == TrafficSettings.Bpr ? alpha : Arc.UsualAlpha,
                Beta = beta,
                Charge = (perToll * (tolls?[index] ?? 0)) + (perKm * (link.LengthKm ?? 0)),
            });
            if (!link.OneWay)
                arcs.Add(arcs[^1] with { From = link.To, To = link.From });
        }

        return (arcs, unit);
    }

    // A demand of 1 for every pair is a weight and no count of vehicles, so the census's capacities would mean nothing beside it.
    private double[]? Capacities(LinkFigures figures)
    {
        if (delay == TrafficSettings.None)
            return null;
        var isAskedFor = IsGiven(TrafficSettings.Delay) || IsGiven(TrafficSettings.DemandScale);
        var capacities = figures.Capacities(fromCensus: isAskedFor || loaded.Study.Pairs.Any(pair => pair.Demand != 1));
        if (capacities is not null)
            return capacities;
        derivation.Add(loaded.Attributes.CensusCapacities().Any(capacity => capacity > 0)
            ? new("No demand was given, so the census's capacities are not used.", "需要の指定がないため、センサスの交通容量は使いません。")
            : new("The roads have no capacities, so nothing congests.", "交通容量のデータがないため、混雑は考慮しません。"));
        if (IsGiven(TrafficSettings.Delay))
            context.Warn(derivation[^1] + new Phrase(" Give --capacity-field or --census.", "--capacity-field か --census を指定してください。"));
        return null;
    }

    private (double PerToll, double PerLength) Weights(double? usualToll, double? usualLength)
    {
        var perToll = context.Get(TrafficSettings.TollWeight) ?? usualToll ?? 0;
        var perLength = context.Get(TrafficSettings.DistanceWeight) ?? usualLength ?? 0;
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
        loaded.Study.Ratings[arc.Link] is { Reliability: 0, Source: not FigureSource.Field } && !loaded.Closed.Contains(arc.Link)
            ? arc with { FreeTime = double.PositiveInfinity, Capacity = double.PositiveInfinity }
            : arc);

    private IEnumerable<int> Zones()
    {
        var junctions = Network.Junctions.Index().ToDictionary(junction => junction.Item.Id, junction => junction.Index);
        foreach (var place in loaded.Study.Places.Where(place => place.Junction is not null))
            junctions[place.Id] = place.Junction!.Value;
        var named = context.Get(TrafficSettings.Zones)
            .Select(id => junctions.TryGetValue(id, out var junction) ? junction : throw new InputException(
                $"--zones: {id} is neither a place nor a node. Use an id from the places or from the from and to of links.csv.",
                $"--zones: {id} は地点にもノードにもありません。地点の id か、links.csv の from、to の値を指定してください。"));
        return loaded.Tntp is { } tntp
            ? named.Concat(tntp.JunctionOfNode.Where(node => node.Key < tntp.File.FirstThroughNode).Select(node => node.Value).Order())
            : named;
    }

    private bool IsGiven(Setting setting) => context.Settings.IsGiven(setting);
}
