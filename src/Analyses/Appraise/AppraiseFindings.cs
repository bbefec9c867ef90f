using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Reports;

namespace RoadRel.Analyses.Appraise;

/// <summary>An appraisal in sentences, for the report and the screen.</summary>
internal sealed class AppraiseFindings(Appraisal appraisal)
{
    private const int MostNamed = 5;

    private readonly Valuation valuation = appraisal.Valuation;
    private readonly Worth whole = appraisal.Whole;

    /// <summary>With facilities, all who are counted.</summary>
    public double? People => valuation.Bare.Demand.HasFacilities ? valuation.Bare.Pairs.Sum(pair => pair.Demand) : null;

    public Phrase Criterion => valuation.Criterion switch
    {
        Appraise.Criterion.Benefit => new("benefit", "便益"),
        Appraise.Criterion.PersonDays => new("person-days saved", "孤立の削減（人日）"),
        _ => new("gain in reliability", "信頼度の向上"),
    };

    public Phrase Money(double cost) => appraisal.IsInYen ? ProjectResults.Yen(cost) : Phrase.Verbatim($"{Numerals.Number(cost)} km");

    public IEnumerable<KeyFigure> KeyFigures(Language language)
    {
        var counts = $"{whole.Set.Length} / {appraisal.Projects.Count}";
        yield return appraisal.Plan is { } plan
            ? new(new("Projects chosen", "採択する事業"), counts, new Phrase("budget ", "予算 ") + Money(plan.Budget))
            : new(new("Projects", "事業数"), Numerals.Count(appraisal.Projects.Count));
        yield return new(appraisal.IsInYen ? new("Cost", "事業費") : new("Length", "対策延長"), Money(whole.Cost).In(language));
        if (whole.Benefit is { } benefit)
        {
            yield return new(
                new("Benefit", "便益"), ProjectResults.Yen(benefit).In(language), new("present value, at your values", "指定の原単位による現在価値"));
        }

        if (appraisal.BenefitOverCost(whole) is { } ratio)
        {
            yield return new(
                new("Benefit over cost", "費用便益比"), Numerals.Number(ratio), new("not the ministry's appraisal", "国の事業評価とは異なります"));
        }

        yield return new(new("Gain in reliability", "信頼度の向上"), Numerals.Points(whole.Gain.Value), Trust());
    }

    public IEnumerable<Phrase> Sentences()
    {
        Phrase?[] all =
        [
            Choice(), Effect(), Savings(), Leader(), NotPaying(), WhoGains(), AgainstTheList(),
            ProjectResults.FirstReachedSentence(appraisal.Plans.With([.. whole.Set.Select(project => appraisal.Projects[project])])),
            Doubt(),
        ];
        return all.OfType<Phrase>();
    }

    /// <summary>By the criterion, how much more the chosen set is worth than the usual choice; null if that is worth nothing.</summary>
    public double? Advantage() => appraisal.Plan is { } plan && valuation.ByCriterion(plan.ByRatio) > 0
        ? (valuation.ByCriterion(plan.Best) / valuation.ByCriterion(plan.ByRatio)) - 1
        : null;

    private Phrase Trust() => whole.Gain.Basis.Trust(Numerals.Points(whole.Gain.Lower), Numerals.Points(whole.Gain.Upper));

    private Phrase Named(IEnumerable<int> projects)
    {
        var all = projects.OrderBy(appraisal.NumberOf)
            .Select(project => $"{appraisal.NumberOf(project)}. {appraisal.Projects[project].Label}").ToList();
        var more = all.Count - MostNamed;
        return new Phrase(string.Join("; ", all.Take(MostNamed)), string.Join("、", all.Take(MostNamed)))
            + (more > 0 ? new($"; and {more} more", $" ほか {more} 件") : Phrase.Verbatim(""));
    }

    private Phrase Choice()
    {
        var cost = Money(whole.Cost);
        if (appraisal.Plan is not { } plan)
        {
            return new(
                $"No budget was given, so nothing is chosen. All projects together cost {cost.English}.",
                $"予算の指定がないため、事業は選んでいません。全事業の合計は {cost.Japanese}です。");
        }

        var budget = Money(plan.Budget);
        var names = Named(whole.Set);
        return whole.Set.Length == 0
            ? new($"No project within {budget.English} gains anything.", $"予算 {budget.Japanese}の範囲には、効果のある事業がありません。")
            : new(
                $"Within {budget.English}, the best set {(appraisal.IsOptimal ? "" : "found ")}by {Criterion.English} costs "
                    + $"{cost.English}: {names.English}.",
                $"予算 {budget.Japanese}で{Criterion.Japanese}が最大{(appraisal.IsOptimal ? "" : "（探索の範囲内）")}になる組合せは、{names.Japanese}（計 {cost.Japanese}）です。");
    }

    private Phrase Effect()
    {
        var before = valuation.Today.Value;
        var (points, trust) = (Numerals.Points(whole.Gain.Value), Trust());
        var effect = new Phrase(
            $"Network reliability rises from {Numerals.Percent(before)} by {points} ({trust.English}).",
            $"ネットワーク信頼度は {Numerals.Percent(before)} から {points} 向上します（{trust.Japanese}）。");
        if (People is not { } people)
            return effect;
        var unit = Meaning.Counted(valuation.Bare);
        var (today, spared) = (Numerals.Number(people * (1 - before)), Numerals.Number(people * whole.Gain.Value));
        return effect + new Phrase(
            $" Of the {today} {unit.English} expected to be cut off, {spared} no longer are.",
            $"孤立の期待値 {today} {unit.Japanese}のうち、{spared} {unit.Japanese}が解消します。");
    }

    private Phrase? Savings()
    {
        var parts = new List<Phrase>();
        if (whole.PersonDays is { } days)
        {
            var (value, trust) = (Numerals.Number(days.Value), days.Basis.Trust(Numerals.Number(days.Lower), Numerals.Number(days.Upper)));
            parts.Add(new($"{value} person-days of being cut off ({trust.English})", $"孤立を延べ {value} 人日（{trust.Japanese}）"));
        }

        if (whole.Minutes is { } minutes)
            parts.Add(new($"{Numerals.Number(minutes)} minutes of driving", $"走行時間を延べ {Numerals.Number(minutes)} 分"));
        if (parts.Count == 0)
            return null;
        var saved = new Phrase(
            $"An average year is spared {string.Join(" and ", parts)}.",
            $"年平均で、{string.Join("、", parts.Select(part => part.Japanese))}削減します。");
        return whole.Benefit is not { } benefit ? saved : saved + new Phrase(
            $" At the values given, the benefit is worth {ProjectResults.Yen(benefit).English} today.",
            $"指定の原単位による便益の現在価値は {ProjectResults.Yen(benefit).Japanese}です。");
    }

    private Phrase? Leader()
    {
        if (appraisal.Ranked is not [var first, _, ..] || valuation.ByCriterion(appraisal.Alone[first]) <= 0)
            return null;
        var ratio = appraisal.BenefitOverCost(appraisal.Alone[first]) is { } value
            ? new Phrase($", with a benefit of {Numerals.Number(value)} times its cost", $"（費用便益比 {Numerals.Number(value)}）")
            : Phrase.Verbatim("");
        var name = appraisal.Projects[first].Label;
        return new($"On its own, {name} does most for its cost{ratio.English}.", $"単独で事業費あたりの効果が最も大きいのは {name}{ratio.Japanese}です。");
    }

    // The budget is spent on whatever adds any benefit, which a reader could take for a recommendation.
    private Phrase? NotPaying()
    {
        var poor = whole.Set.Where(project => appraisal.BenefitOverCost(appraisal.Alone[project]) < 1).ToList();
        if (appraisal.Plan is null || poor.Count == 0)
            return null;
        var names = Named(poor);
        return new(
            $"Chosen, although on their own they cost more than the benefit counted here: {names.English}.",
            $"採択する事業のうち {names.Japanese} は、単独ではここで計上した便益が事業費を下回ります。");
    }

    private Phrase? WhoGains()
    {
        if (appraisal.Areas is not { } areas)
            return null;
        var gains = appraisal.PairGains!;
        double GainOf(int pair) => valuation.BenefitOf(gains.PersonDays?[pair], gains.Minutes?[pair])
            ?? valuation.Bare.Pairs[pair].Demand * (gains.After.Pairs[pair].Value - gains.Before.Pairs[pair].Value);
        var names = areas.Numbers.Select(area => (Area: area, Gain: areas.PairsOf(area).Sum(term => GainOf(term.Pair))))
            .Where(each => each.Gain > 1e-9).OrderByDescending(each => each.Gain).Take(3).Select(each => areas.LabelOf(each.Area)).ToList();
        return names.Count == 0 ? null : new(
            $"The areas that gain most: {string.Join(", ", names)}.", $"効果が大きい地域は {string.Join("、", names)}です。");
    }

    private Phrase? AgainstTheList()
    {
        if (appraisal.Plan is null || whole.Set.Length == 0)
            return null;
        return Advantage() switch
        {
            null => new(
                "No project within the budget gains anything on its own: the chosen ones need each other.",
                "予算内に単独で効果のある事業はなく、選んだ事業は組み合わせて初めて効果が出ます。"),
            < 1e-6 => new("Going down the list until the money is spent does as well.", "順位の高い順に予算まで採択した場合と、効果は同じです。"),
            var more => new(
                $"The set has {Numerals.Percent(more.Value)} more {Criterion.English} than going down the list until the money is spent.",
                $"順位の高い順に予算まで採択した場合より、{Criterion.Japanese}が {Numerals.Percent(more.Value)} 大きくなります。"),
        };
    }

    private Phrase Doubt() => whole.Benefit is null
        ? new("No benefit is given in yen, since no value of a day or a minute was given that these inputs can use.",
            "この入力で使える孤立や時間の原単位の指定がないため、便益の金額は求めていません。")
        : new("The benefit rests on the values, trips and frequencies that were given, and grows in proportion to them. Running costs, "
            + "accidents and diverted congestion are left out.",
            "便益は、指定した原単位、トリップ数、災害の頻度に比例します。走行経費、交通事故、転換による混雑の変化は含みません。");
}
