namespace RoadRel.Analyses.Compare;

/// <summary>What makes two runs less comparable than they seem, a warning each.</summary>
internal static class Mismatches
{
    private static readonly (string Key, Phrase What)[] Rules =
    [
        ("within", new("limits on time (--within)", "時間の上限（--within）")),
        ("detour", new("limits on detours (--detour)", "迂回の上限（--detour）")),
    ];

    public static IEnumerable<Phrase> Of(Comparison comparison) =>
        [.. OfQuestion(comparison), .. OfSamples(comparison.Old, comparison.New)];

    private static IEnumerable<Phrase> OfQuestion(Comparison comparison)
    {
        var old = comparison.Old;
        var @new = comparison.New;
        if (!old.Run.Links.IntersectBy(@new.Run.Links.Select(link => link.Id), link => link.Id).Any())
            yield return new("The two runs have no link in common. Are they of the same roads?", "2 つの結果に共通のリンクがありません。同じ道路の結果か確認してください。");
        foreach (var (_, what) in Rules.Where(rule => old.Option(rule.Key) != @new.Option(rule.Key)))
        {
            yield return new(
                $"The two runs have different {what.English}, so part of the change is one of what counts as connected.",
                $"2 つの結果は{what.Japanese}が異なるため、変化には到達とみなす条件の違いが含まれます。");
        }

        if (Differ(run => run.Option("hazard") is null))
        {
            yield return new(
                "One run is of a disaster (--hazard) and the other is not, so their figures answer different questions.",
                "一方は災害時（--hazard）、他方は平常時の結果のため、それぞれの値は別の問いに対する答えです。");
        }

        if (Differ(run => run.Option("facilities") is null))
        {
            yield return new(
                "One run asks for a way to any facility (--facilities) and the other does not, so they answer different questions.",
                "一方だけが施設への到達（--facilities）を調べているため、それぞれの値は別の問いに対する答えです。");
        }
        else if (!comparison.HasSameDemand)
        {
            yield return new(
                "The two runs have different pairs or weights, so part of the change is one of who is counted.",
                "2 つの結果は ODペアまたは重みが異なるため、ネットワークと地点の変化には集計対象の違いが含まれます。");
        }

        bool Differ(Func<ComparedRun, bool> trait) => trait(old) != trait(@new);
    }

    private static IEnumerable<Phrase> OfSamples(ComparedRun old, ComparedRun @new)
    {
        if (!old.IsSampled || !@new.IsSampled)
            yield break;
        if (old.Batches is null || @new.Batches is null)
        {
            var name = old.Batches is null ? old.Name : @new.Name;
            yield return new(
                $"{name} keeps no record of its samples that can be paired, as with an earlier release, --detour or a classical method. "
                + "Differences rest on the two intervals alone, so small ones go unseen.",
                $"{name} には対応づけに使える標本の記録がありません（以前の版、--detour、古典的手法の結果など）。"
                + "差は 2 つの区間だけから判断するため、小さな差は検出できません。");
        }
        else if (old.Batches.Samples != @new.Batches.Samples || old.Option("seed") != @new.Option("seed"))
        {
            yield return new(
                "The two runs drew different samples, so small differences go unseen. Give both the same --seed and --samples.",
                "2 つの結果は抽出した標本が異なるため、小さな差は検出できません。両方に同じ --seed と --samples を指定してください。");
        }
    }
}
