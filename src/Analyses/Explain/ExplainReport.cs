using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Charts;
using RoadRel.Export.Layers;
using RoadRel.Export.Reports;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Classical.BooleanBounds;

namespace RoadRel.Analyses.Explain;

/// <summary>The page that <c>explain</c> writes: the answer, the routes and cuts behind it, and the methods side by side.</summary>
internal sealed class ExplainReport(Explanation explanation, ExplainLayers layers, Language language)
{
    private readonly Report report = new(
        explanation.Title, language, new("The routes that join two places, and the closures that part them", "2 地点を結ぶ経路と、途絶させる通行止めの組"));

    public void Write(string folder, IEnumerable<Phrase> warnings, JsonObject options)
    {
        var reliability = explanation.Reliability;
        report.Premise(Meaning.Of(explanation.Scenario)).KeyFigures(
                new KeyFigure(
                    new("Chance of staying connected", "連結信頼度"), Numerals.Percent(reliability.Value), reliability.Trust(percent: true)),
                Listed(new("Routes", "経路"), explanation.Paths, "paths.csv"),
                Listed(new("Cuts", "カット"), explanation.Cuts, "cuts.csv"))
            .Findings(explanation.Findings());
        if (explanation.Scenario.Network.HasCoordinates)
            report.Heading(new("Map", "地図")).Map(layers.All);
        AddSets(layers.Cuts, ["rank", "probability", "roads"], new("The closures that would part them", "途絶させる通行止めの組（カット）"), new(
            "If all roads of one row close, no route that counts is left; if any one of them stays open, that row does "
            + "not part the places.",
            "1 つの行の道路がすべて不通になると、経路がなくなります。1 本でも通行できれば、その組では途絶しません。"));
        string[] length = explanation.Scenario.Network.Links.All(link => link.LengthKm is not null) ? ["length_km"] : [];
        AddSets(layers.Paths, ["rank", "probability", .. length, "roads"], new("The routes that join them", "2 地点を結ぶ経路（パス）"), new(
            "One open route is enough. Routes share roads, so their chances do not add up.",
            "1 本でも通行できれば到達できます。経路どうしは道路を共有するため、確率は足し合わせられません。"));
        report.Closures(explanation.Scenario, layers.All);
        AddCurves();
        if (explanation.Posed.IsClassical)
            AddMethods();
        report.Heading(new("Assumptions", "前提"))
            .List([.. Meaning.Assumptions(explanation.Scenario), .. Limits(), .. Variants(), .. Meaning.OfData(explanation.Study)])
            .Inputs(warnings, options).Write(folder);
    }

    private IEnumerable<Phrase> Limits() => explanation.Posed.IsClassical ? [] :
    [
        new("The other methods need independent links and count any route, so they are not compared here.",
            "ほかの計算手法は、リンクの独立性と時間の上限がないことを前提とするため、ここでは比較しません。"),
        .. !explanation.Posed.IsCorrelated ? Array.Empty<Phrase>() : [new(
            "Routes and cuts were found by their links' own chances, so a likelier one may be missing. The chances shown allow for links "
            + "failing together, and with sigmas are sampled.",
            "経路とカットは各リンク単独の確率で探したため、より起こりやすいものが漏れていることがあります。表の確率は同時に止まることを"
            + "考慮した値で、ばらつきの指定時は標本推定です。")],
    ];

    private IEnumerable<Phrase> Variants() => explanation.Scenario.Hazard is null ? [] :
    [
        new("Routes that differ only in roads that cannot close count as one, unless a limit, an order or a rule was given.",
            "通行止めにならない道路だけが違う経路は、1 本と数えています（時間の上限、並べ方、選び方を指定した場合を除く）。"),
    ];

    private static KeyFigure Listed(Phrase label, Ranking ranking, string file) =>
        new(label, Numerals.Count(ranking.Sets.Count), ranking.IsComplete
            ? new($"all there are, in {file}", $"これがすべてです（{file}）")
            : new($"the first of more, in {file}", $"上位のみです（{file}）"));

    private void AddSets(Layer layer, string[] columns, Phrase heading, Phrase meaning)
    {
        if (layer.Table.Count == 0)
            return;
        var click = layer.HasShapes ? new Phrase(" Click a row to see it on the map.", "行をクリックすると地図に表示します。") : new("", "");
        report.Heading(heading).Paragraph(meaning + click).Table(layer.Table.Select(columns), layer.ShownRows, layer);
    }

    private void AddCurves()
    {
        if (explanation.Curves is not [var first, .., var last])
            return;
        var (table, value) = (explanation.CurveTable, explanation.Reliability.Value);
        Series Curve(string column, Func<Convergence, double> height, int colour) =>
            new(table[column].Alias,
                [.. explanation.Curves.Select(point => ((double)point.Count, height(point)))])
            { Colour = Palette.Distinct[colour] };
        Series[] series =
        [
            Series.Band(new("Boolean bounds", "ブール演算法の上・下限"),
                [.. explanation.Curves.Select(point => ((double)point.Count, point.Lower, point.Upper))])
                with { Colour = Palette.Distinct[2] },
            Curve("by_paths", point => point.ByPaths, 0),
            Curve("by_cuts", point => point.ByCuts, 1),
            new(StudyTables.Reliability, [(first.Count, value), (last.Count, value)], Mark.DashedLine) { Colour = Palette.Ink },
        ];
        report.Heading(new("How paths and cuts close in", "パスとカットによる収束"))
            .Paragraph(new(
                "Each further path raises the lower bound and each further cut lowers the upper one; the truth always lies in the band. "
                + "The two lines ignore shared links and so overshoot. The intersection method takes the height at which they cross.",
                "パスを加えるごとに下限が上がり、カットを加えるごとに上限が下がります。真の値は常に帯の中にあります。"
                + "2 本の線はリンクの重複を無視するため行き過ぎます。交点法は、2 本が交わる高さを信頼度とします。"))
            .Chart(new(new(table["count"].Alias, first.Count, last.Count), new(StudyTables.Reliability) { Percent = true }, series));
    }

    private void AddMethods()
    {
        var methods = Table.Of(explanation.Methods)
            .Text("method", explanation.MethodTable["method"].Alias, solution => solution.Method)
            .Probability("reliability", StudyTables.Reliability, solution => solution.Pairs[0].Value)
            .Number(
                "difference", new("Difference", "差"), solution => solution.Pairs[0].Value - explanation.Reliability.Value, Numerals.Points)
            .Text("trust", new("Basis", "根拠"), solution => solution.Pairs[0].Trust(percent: true).In(language));
        var answer = explanation.Answer.Method;
        report.Heading(new("Every method side by side", "計算手法の比較"))
            .Paragraph(new($"Differences are percentage points from the figure of {answer}.", $"差は {answer} の値との差（ポイント）です。")).Table(methods)
            .List(explanation.Methods.SelectMany(
                solution => solution.Warnings.Select(note => Phrase.Verbatim($"{solution.Method}: ") + note)));
    }
}
