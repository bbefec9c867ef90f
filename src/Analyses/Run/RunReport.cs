using System.Text.Json.Nodes;
using RoadRel.Analyses.Results;
using RoadRel.Export.Reports;
using RoadRel.Export.Styles;

namespace RoadRel.Analyses.Run;

/// <summary>The page that <c>run</c> writes, from the findings down to the inputs.</summary>
internal sealed class RunReport(RunResults results, RunLayers layers, Language language)
{
    private const int Rows = 10;
    private const int MostPlacesInMatrix = 80;

    private readonly Report report = new(Title, language, results.Size);

    public static Phrase Title { get; } = new("Road network reliability", "道路網の連結信頼性");

    /// <summary>Writes the page. <paramref name="more"/> adds sections after the results.</summary>
    public void Write(string folder, IEnumerable<Phrase> warnings, JsonObject options, Action<Report>? more = null)
    {
        var findings = new RunFindings(results);
        report.KeyFigures(findings.KeyFigures()).Findings(findings.Sentences());
        if (results.Study.Network.HasCoordinates)
            report.Heading(new("Map", "地図")).Map(layers.InReport);
        AddRoads();
        AddPlacesAndPairs();
        AddMatrix();
        more?.Invoke(report);
        report.Heading(new("Data behind the figures", "データの裏付け")).Paragraph(results.Sources.Describe()).Table(results.Sources.ToTable())
            .List(results.Sources.Remarks)
            .Heading(new("Method and assumptions", "計算方法と前提")).List(MethodNotes.Of(results, options))
            .Inputs(warnings, options).Write(folder);
    }

    private void AddRoads()
    {
        if (results.RankedLinks.Count == 0)
            return;
        var links = results.Links
            .Text("road", new("Road", "路線名"), link => results.Study.Network.Links[link].Label())
            .Text("near", new("Near", "最寄りの地点"), results.Whereabouts.Near);
        string[] where = results.Whereabouts.IsKnown ? ["road", "near"] : ["road"];
        string[] length = results.Sources.HasLengths ? ["length_km"] : [];
        var click =
            results.Study.Network.HasCoordinates ? new Phrase(" Click a row to see it on the map.", "行をクリックすると地図に表示します。") : new("", "");
        report.Heading(new("The most important roads", "重要な道路"))
            .Paragraph(new Phrase(
                "A link is important when trips have no good way round it. Loss and gain are percentage points of network reliability. "
                + "Each road is listed once for each place that it passes, by its leading link.",
                "よい迂回路がないリンクほど重要度が高くなります。低下と向上は、ネットワーク信頼度の変化（ポイント）です。"
                + "同じ路線は、最寄りの地点ごとに最上位のリンクだけを示します。") + click)
            .Table(
                links.Select(["rank", .. where, .. length, "reliability", "importance", "closure_loss", "source"]),
                results.Leading(results.Importance, Rows), layers.Importance);
        if (results.Leading(results.Improvement, Rows) is [_, ..] gaining)
        {
            report.Subheading(new("Where strengthening would gain most", "強化の効果が大きい道路"))
                .Paragraph(new("These links are both important and unreliable.", "重要度が高く、しかも信頼度が低いリンクです。"))
                .Table(links.Select(["rank", .. where, .. length, "reliability", "importance", "improvement", "source"]), gaining,
                    layers.Importance);
        }
    }

    private void AddPlacesAndPairs()
    {
        var places = results.Places.Text("place", new("Place", "地点名"), place => results.Study.Places[place].Label());
        var pairs = results.Pairs.Text("interval", new("Interval", "区間"), pair => Interval(results.Solution.Pairs[pair]));
        report.Heading(new("The weakest places", "孤立しやすい地点"))
            .Paragraph(new("A place's figure is the mean over its pairs, weighted by demand.", "その地点を含むODペアの信頼度を、需要で重み付けして平均した値です。"))
            .Table(places.Select("place", "reliability"), results.WeakestPlaces.Take(Rows), layers.Places)
            .Heading(new("The weakest pairs", "信頼度の低いODペア"))
            .Table(pairs.Select("origin", "destination", "reliability", "interval", "basis"), results.WeakestPairs.Take(Rows),
                layers.WeakestPairs);
    }

    private static string? Interval(Estimate estimate) =>
        estimate.Basis is Basis.Guaranteed or Basis.Sampled && Numerals.Bounds(estimate, percent: true) is var (lower, upper)
            ? $"{lower} – {upper}"
            : null;

    private void AddMatrix()
    {
        var shown = results.WeakestPlaces.Take(MostPlacesInMatrix).ToList();
        var (study, inMatrix) = (results.Study, shown.ToHashSet());
        var rows = study.Pairs.Index().Where(pair => inMatrix.Contains(pair.Item.Origin) && inMatrix.Contains(pair.Item.Destination))
            .DistinctBy(pair => (pair.Item.Origin, pair.Item.Destination))
            .ToDictionary(pair => (pair.Item.Origin, pair.Item.Destination), pair => (int?)pair.Index);
        if (rows.Count < 2)
            return;

        // With one-way roads the way back is another pair, so it cannot stand in.
        var symmetric = !study.Network.Links.Any(link => link.OneWay);
        int? RowAt(int down, int across) =>
            rows.GetValueOrDefault((shown[down], shown[across]))
            ?? (symmetric ? rows.GetValueOrDefault((shown[across], shown[down])) : null);
        report.Heading(new("Pair by pair", "ODペア別の信頼度"))
            .Paragraph(shown.Count < results.WeakestPlaces.Count
                ? new($"The {shown.Count} weakest places, the weakest first. od.csv holds every pair.",
                    $"信頼度の低い {shown.Count} 地点を、低い順に並べています。全ペアは od.csv にあります。")
                : new Phrase(
                    "The weakest places come first. Rows are origins and columns destinations.", "信頼度の低い地点から順に並べています。行が出発地、列が目的地です。"))
            .Matrix(new([.. shown.Select(place => study.Places[place].Label())], results.Pairs, RowAt, "reliability",
                Scales.Reliability(Symbol.Area)));
    }
}
