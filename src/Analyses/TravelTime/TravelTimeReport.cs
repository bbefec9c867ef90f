using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Charts;
using RoadRel.Export.Reports;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Studies;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.TravelTime;

/// <summary>The page that <c>travel-time</c> writes.</summary>
internal sealed class TravelTimeReport(TravelTimeResults results, TravelTimeLayers layers, Language language)
{
    private const int Rows = 10;
    private const int Curves = 5;
    private const double WidestRatio = 3;

    private readonly Report report = new(Title, language, results.Setup.Model);
    private readonly Estimate main = results.Network(results.Thetas[0]), connected = results.Network(double.PositiveInfinity);
    private readonly Phrase limit = TravelTimeResults.Limit(results.Thetas[0]);

    public static Phrase Title { get; } = new("Travel-time reliability", "所要時間の信頼性");

    public void Write(string folder, Study study, IEnumerable<Phrase> warnings, JsonObject options)
    {
        report.Premise(Meaning.OfFailing(results.Scenario).WithClosures(results.Scenario)).KeyFigures(KeyFigures()).Findings(Findings());
        if (results.Scenario.Network.HasCoordinates)
            report.Heading(new("Map", "地図")).Map(layers.InReport);
        AddThetas();
        AddPairs();
        AddPlaces();
        report.Closures(results.Scenario, layers.InReport);
        report.Heading(new("Method and assumptions", "計算方法と前提")).List([.. Method(), .. results.Setup.Derivation, .. Meaning.OfData(study)])
            .Inputs(warnings, options).Write(folder);
    }

    private IEnumerable<KeyFigure> KeyFigures()
    {
        var unserved = results.Solution.Distributions.UnservedShare();
        yield return new(new Phrase("Trips ", "") + limit, Numerals.Percent(main.Value), main.Trust(percent: true));
        yield return new(new("Trips with any route", "経路が残る"), Numerals.Percent(connected.Value), connected.Trust(percent: true));
        yield return new(new("Unserved demand", "満たされない需要"), Numerals.Percent(unserved.Value), unserved.Trust(percent: true));
        if (results.WeakestPairs is [var pair, ..])
        {
            yield return new(
                new("Weakest pair", "最も弱いODペア"), Numerals.Percent(results.Estimates[pair].Value), Phrase.Verbatim(results.PairName(pair)));
        }
    }

    private IEnumerable<Phrase> Findings()
    {
        var (within, slow) = (Numerals.Percent(main.Value), Numerals.Percent(Math.Max(0, connected.Value - main.Value)));
        var cut = Numerals.Percent(1 - connected.Value);
        yield return new(
            $"On average, {within} of trips arrive {limit.English}, {slow} take longer, and {cut} have no route.",
            $"平均すると、{limit.Japanese}で着く確率は {within}、それより長くかかる確率は {slow}、経路がなくなる確率は {cut} です。");
        if (results.Areas is { Weakest: [_, _, _, ..] } areas)
        {
            var weakest = areas.Weakest.Take(3)
                .Select(area => (Name: areas.Totals.LabelOf(area), Value: Numerals.Percent(areas.Estimates[area]!.Value.Value)));
            yield return new(
                $"The areas of most concern: {string.Join(", ", weakest.Select(area => $"{area.Name} ({area.Value})"))}.",
                $"特に注意が必要な地域は、{string.Join("、", weakest.Select(area => $"{area.Name}（{area.Value}）"))}です。");
        }

        double AnyRoute(int pair) => results.Within(pair, double.PositiveInfinity).Value;
        if (results.WeakestPairs.OrderByDescending(pair => AnyRoute(pair) - results.Estimates[pair].Value)
            .ToList() is [var flattered, _, ..]
            && AnyRoute(flattered) > results.Estimates[flattered].Upper)
        {
            var (name, any, good) =
                (results.PairName(flattered), Numerals.Percent(AnyRoute(flattered)), Numerals.Percent(results.Estimates[flattered].Value));
            yield return new(
                $"Staying connected says least for {name}: a route remains with a chance of {any}, but a tolerable one with only {good}.",
                $"連結信頼度との差が最も大きいのは {name} で、経路が残る確率は {any} ですが、許容できる時間で着く確率は {good} です。");
        }

        yield return results.Unserved + new Phrase(".", "。");
    }

    private void AddThetas()
    {
        var last = Math.Max(WidestRatio, results.Thetas.Where(theta => theta <= 10).DefaultIfEmpty().Max());
        var curve = results.Solution.Distributions.Scale.Ratios.Where(ratio => ratio <= last)
            .Select(ratio => (X: ratio, Y: results.Network(ratio))).ToList();
        var blue = Palette.Distinct[0];
        var table = Table.Of(
            results.Thetas.Order().Append(double.PositiveInfinity).Select(theta => (Theta: theta, Estimate: results.Network(theta))))
            .Text("limit", new("Trips", "条件"), row => TravelTimeResults.Limit(row.Theta).In(language)).Estimates(row => row.Estimate);
        report.Heading(new("How long a trip is tolerable", "許容する所要時間と信頼度"))
            .Paragraph(new(
                "The share of trips that take at most θ times their usual time. As θ grows it rises to the share that have any route.",
                "所要時間が平常時の θ 倍以内に収まるトリップの割合です。θ を大きくすると、連結信頼度に近づきます。"))
            .Chart(new(
                new(new("θ: time ÷ usual time", "θ（平常時の所要時間に対する倍率）"), 1, last), new(StudyTables.Reliability) { Percent = true },
                [
                    Series.Band(
                        new("bounds", "上限と下限"), [.. curve.Select(point => (point.X, point.Y.Lower, point.Y.Upper))]) with { Colour = blue },
                    new(new("any route", "連結信頼度"), [(1, connected.Value), (last, connected.Value)],
                        Mark.DashedLine) { Colour = Palette.Ink },
                    new(new("within θ", "θ 倍以内"), [.. curve.Select(point => (point.X, point.Y.Value))]) { Colour = blue },
                ]))
            .Table(table);
    }

    private void AddPairs()
    {
        string[] columns = ["origin", "destination", "reliability", "lower", "upper", "connected", "usual_time"];
        var weakest = results.WeakestPairs.Take(Rows).ToList();
        var percentiles = results.Percentiles.Select(percent => TravelTimeResults.Suffixed("time_p", percent))
            .Where(column => 2 * weakest.Count(pair => results.Pairs[column].Value(pair) is not null) > weakest.Count);
        report.Heading(new("The weakest pairs", "信頼度の低いODペア"))
            .Paragraph(new(
                $"Reliability is the chance of a trip {limit.English}. A pair that is often cut off has no high "
                + "percentiles, so only those that most of these pairs have are shown; od.csv holds all.",
                $"信頼度は{limit.Japanese}で着く確率です。途絶しやすいペアでは高いパーセンタイルが定まらないため、多くのペアで定まるものだけを示します。すべての値は od.csv にあります。"))
            .Table(results.Pairs.Select([.. columns, .. percentiles]), weakest, layers.WeakestPairs);

        // The trips of two areas have no one usual time to scale a curve by.
        if (results.Scenario.Demand.IsBetweenAreas)
            return;
        var (distributions, usual) = (results.Solution.Distributions, results.Solution.Usual.Times);
        var shown = results.WeakestPairs.Where(pair => usual[pair] > 0)
            .DistinctBy(pair =>
                results.Scenario.Pairs[pair] is (var from, { } to, _) ? (Math.Min(from, to), Math.Max(from, to)) : (pair, -1))
            .Take(Curves).ToList();
        if (shown.Count == 0)
            return;
        var last = WidestRatio * shown.Max(pair => usual[pair]);
        Series Curve(int pair)
        {
            List<(double X, double Y)> steps = [(usual[pair], 0), .. distributions.Scale.Ratios.Where(ratio => ratio * usual[pair] <= last)
                .Select(ratio => (ratio * usual[pair], distributions.Within(pair, ratio).Value))];
            return new(Phrase.Verbatim(results.PairName(pair)), [.. steps, (last, steps[^1].Y)], Mark.Steps);
        }

        report.Subheading(new("Their distributions of travel time", "所要時間の分布")).Chart(new(
            new(results.Setup.WithUnit("Travel time", "所要時間"), 0),
            new(new("Chance of arriving within it", "その時間以内に着く確率"), 0, 1) { Percent = true }, [.. shown.Select(Curve)]));
    }

    private void AddPlaces()
    {
        if (results.Areas is { } areas)
        {
            report.Heading(new("The weakest areas", "信頼度の低い地域"))
                .Table(areas.Labelled().Select("area", "weight", "reliability"), areas.Weakest.Take(Rows), layers.Areas);
            return;
        }

        var places = results.Places.Text("place", new("Place", "地点名"), place => results.Scenario.Places[place].Label());
        report.Heading(new("The weakest places", "信頼度の低い地点"))
            .Paragraph(new("A place's figure is the mean over its pairs, weighted by demand.", "その地点を含むODペアの信頼度を、需要で重み付けして平均した値です。"))
            .Table(places.Select("place", "reliability"), results.WeakestPlaces.Take(Rows), layers.Places);
    }

    private IEnumerable<Phrase> Method() =>
    [
        new(
            "A trip is tolerable if it takes at most θ times as long as when no link has failed (Fujiwara, Asakura and Kashiwadani). "
            + "Links stay closed long enough for drivers to find the best routes left.",
            "所要時間が、どのリンクにも支障がないときの θ 倍以内であれば許容できるとします（藤原・朝倉・柏谷）。"
            + "リンクの支障は、利用者が残された最良の経路を選べるだけ長く続くと仮定しています。"),
        Meaning.OfDependence(results.Scenario),
        results.Setup.Model,
        results.States + (results.Solution.States.Samples == 0
            ? new Phrase(" The bounds allow for the worst and the best in all other states.", "上限と下限は、残りの状態での最良と最悪の場合です。")
            : new Phrase(" Each interval holds its true value 99 times in 100.", "各区間は 99% の確率で真の値を含みます。")),
        new("Unserved trips are those without a route, and with elastic demand also those given up.",
            "満たされない需要は、経路のないトリップと、変動需要で取りやめたトリップです。"),
    ];
}
