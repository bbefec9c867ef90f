using RoadRel.Traffic.Arcs;

namespace RoadRel.Studies.Scenarios;

/// <summary>Catches demand that does not fit the roads, which mostly means that it is in another unit than the capacities.</summary>
internal static class DemandCheck
{
    private const double AbsurdLoad = 5;
    private const double AbsurdShareGivenUp = 0.5;

    private static readonly Phrase Advice = new(
        " Demand must be in the unit of the capacities, usually vehicles an hour; --demand-scale converts it.",
        "需要は交通容量と同じ単位（通常は台/時）にしてください。--demand-scale で換算できます。");

    /// <summary>Judges an equilibrium by the flow on each arc and the trips given up.</summary>
    public static void Verify(Action<Phrase> warn, TrafficSetup setup, IReadOnlyList<double> flows, double givenUp)
    {
        var (arcs, model) = (setup.Problem.Network.Arcs, setup.Problem.Model);
        var (load, link) = arcs.Index().Where(arc => !CostCurve.Of(arc.Item, model).IsFlat)
            .Select(arc => (flows[arc.Index] / Capacity(arc.Item, model), arc.Item.Link)).DefaultIfEmpty().Max();
        var id = setup.Scenario.Network.Links[link].Id;
        if (model.Delay == DelayFunction.Davidson && load > CostCurve.Knee)
        {
            throw new InputException(new Phrase(
                $"The demand does not fit under the capacities, as Davidson times require: link {id} is full. "
                    + "Use --demand elastic or --delay bpr.",
                $"Davidson 関数では交通量が容量未満でなければなりませんが、リンク {id} に収まりません。--demand elastic か --delay bpr を指定してください。")
                + Advice);
        }

        if (load > AbsurdLoad)
        {
            var times = Numerals.Number(load);
            warn(new Phrase($"Link {id} carries {times} times its capacity.", $"リンク {id} の交通量が容量の {times} 倍です。") + Advice);
        }

        if (givenUp > AbsurdShareGivenUp * setup.Demand)
        {
            var share = Numerals.Percent(givenUp / setup.Demand);
            warn(new Phrase($"{share} of the trips are given up because of delay.", $"トリップの {share} が遅れのため取りやめになります。") + Advice);
        }
    }

    // Some files give every arc a capacity of 1, and fold the real one into the factor of the BPR time.
    private static double Capacity(Arc arc, TrafficModel model) => model.Delay == DelayFunction.Bpr && arc.Alpha < Arc.UsualAlpha
        ? arc.Capacity * Math.Pow(Arc.UsualAlpha / arc.Alpha, 1 / arc.Beta)
        : arc.Capacity;
}
