using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>What the roads below tertiary are good for: the hopeful and the cautious bound.</summary>
internal enum MinorRoads
{
    /// <summary>Any of them is a way round.</summary>
    Detour,

    /// <summary>They only lead from a place to a main road.</summary>
    Access,
}

/// <summary>How much of a network is minor roads, and what the user is told of the rule for them.</summary>
/// <param name="MinorKm">The length of the minor roads as they were read.</param>
/// <param name="MainKm">That of the others.</param>
internal sealed record MinorRoadShare(double MinorKm, double MainKm)
{
    /// <summary>Whether the rule makes a difference.</summary>
    public bool HasBoth => MinorKm > 0 && MainKm > 0;

    public static MinorRoadShare Of(IEnumerable<(bool IsMinor, double Km)> roads)
    {
        var km = roads.AggregateBy(road => road.IsMinor, 0.0, (sum, road) => sum + road.Km).ToDictionary();
        return new(km.GetValueOrDefault(true), km.GetValueOrDefault(false));
    }

    /// <param name="reader">Takes the words.</param>
    /// <param name="rule">The rule that was applied.</param>
    /// <param name="networkKm">The length of the network under it.</param>
    /// <param name="isDisaster">Whether the answer hangs on the rule so much that the other must be named.</param>
    public void Tell(InputReader reader, MinorRoads rule, double networkKm, bool isDisaster)
    {
        if (!HasBoth)
        {
            reader.Unused(MinorKm > 0
                ? new("all the roads are minor roads, so there is no main road to lead to.", "すべて細街路で、接続先の幹線道路がありません。")
                : new("no road has a class that marks it as a minor road.", "細街路と分かる種別を持つ道路がありません。"), "minor-roads");
        }
        else if (isDisaster)
        {
            reader.Warn(rule == MinorRoads.Access ? AsAccess(networkKm) : AsDetours());
        }
        else if (rule == MinorRoads.Access)
        {
            reader.Remark(AsAccess(networkKm));
        }
    }

    private Phrase AsAccess(double networkKm)
    {
        var minor = Numerals.Number(MinorKm);
        var kept = Numerals.Number(Math.Max(0, Math.Round(networkKm - MainKm, 3)));
        return new(
            $"Minor roads only lead to the main roads, and are no way round: {kept} of their {minor} km were kept. This is the "
                + "cautious bound. For the hopeful one, run again with --minor-roads detour.",
            $"細街路は幹線道路への出入りだけに使い、迂回路とはしていません（{minor} km のうち {kept} km を使用）。これは慎重側の見積もりです。"
                + "楽観側は --minor-roads detour で計算できます。");
    }

    private Phrase AsDetours()
    {
        var minor = Numerals.Number(MinorKm);
        var share = Numerals.Percent(MinorKm / (MinorKm + MainKm));
        return new(
            $"Every minor road counts as a way round ({minor} km, {share} of the network), though in a disaster many are too narrow "
                + "or too weak. This is the hopeful bound. For the cautious one, run again with --minor-roads access.",
            $"細街路（{minor} km、全体の {share}）をすべて迂回路としていますが、災害時には使えない道も多くあります。"
                + "これは楽観側の見積もりです。慎重側は --minor-roads access で計算できます。");
    }
}
