using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Export.Reports;
using RoadRel.Export.Styles;

namespace RoadRel.Analyses.Run;

/// <summary>The page that <c>run</c> writes, from the findings down to the inputs.</summary>
internal sealed class RunReport(RunResults results, RunLayers layers, Language language)
{
    public const int Rows = 10;

    private const int MostPlacesInMatrix = 80;

    private readonly Report report = new(TitleOf(results), language, results.Size);

    public static Phrase Title { get; } = new("Road network reliability", "道路網の連結信頼性");

    public static Phrase TitleOf(RunResults results) => (results.Disaster, results.Isolation) switch
    {
        _ when results.IsSituation => SituationReport.Title,
        (null, null) => Title,
        (null, _) => new("Access to facilities", "施設への到達の信頼性"),
        (_, null) => new("The road network in a disaster", "災害時の道路網の連結信頼性"),
        _ => new("Who is cut off in a disaster", "災害時の孤立"),
    };

    public void Write(string folder, IEnumerable<Phrase> warnings, JsonObject options)
    {
        if (results.IsSituation)
        {
            SituationPage.Write(results, layers, language, folder, warnings, options);
            return;
        }

        var findings = new RunFindings(results);
        var situation = results.Situation is null ? null : new SituationReport(results.Situation, language);
        Phrase[] yearly = results.Yearly is null ? [] : [results.Yearly.Sentence];
        report.Premise(Meaning.Of(results.Scenario)).KeyFigures(findings.KeyFigures())
            .Findings([.. situation?.Findings() ?? [], .. findings.Sentences(), .. yearly]);
        if (results.Scenario.Network.HasCoordinates)
            report.Heading(new("Map", "地図")).Map(layers.InReport);
        if (layers.Places.Subset?.Count is { } shown && results.Scenario.Network.HasCoordinates)
        {
            report.Paragraph(new(
                $"The map shows the {Numerals.Count(shown)} places most at risk. The QGIS project has all.",
                $"地図には危険の大きい {Numerals.Count(shown)} 地点を示しています。全地点は QGIS プロジェクトにあります。"));
        }

        situation?.AddTo(report, layers.Situation);
        report.Closures(results.Scenario, layers.InReport);
        var disaster = new DisasterSections(results, layers, report, language);
        AreaFindings.Of(results)?.AddTo(report);
        disaster.AddPlacesAtRisk();
        results.Yearly?.AddTo(report);
        disaster.AddLosses();
        disaster.AddZones();
        AddRoads();
        if (results.Isolation is null)
        {
            AddPlacesAndPairs();
            AddMatrix();
        }

        results.Fuzzy?.AddTo(report);
        report.Heading(new("Data behind the figures", "データの裏付け"));
        if (results.Disaster is null || results.Sources.Imputed > 0)
            report.Paragraph(results.Sources.Describe()).Table(results.Sources.ToTable());
        report.List(results.Sources.Remarks)
            .Heading(new("Method and assumptions", "計算方法と前提")).List(MethodNotes.Of(results))
            .Inputs(warnings, options).Write(folder);
    }

    private void AddRoads()
    {
        if (results.RankedLinks.Count == 0)
            return;
        var links = results.Links.Text("road", new("Road", "道路"), link => results.Whereabouts.Describe(link).In(language));
        string[] length = results.Sources.HasLengths ? ["length_km"] : [];
        string[] last = results.Disaster is null ? ["source"] : [];
        var click =
            results.Scenario.Network.HasCoordinates ? new Phrase(" Click a row to see it on the map.", "行をクリックすると地図に表示します。") : new("", "");
        var exposure = results.Disaster is null ? new Phrase("", "") : new(
            "These roads may lie outside the hazard: they are the ones that must not close as well. ",
            "ハザードが及ぶかどうかを問わないため、さらに止まってはならない道路がわかります。");
        report.Heading(new("The most important roads", "重要な道路"))
            .Paragraph(exposure + new Phrase(
                "A link is important when trips have no good way round it. Importance, loss and gain are percentage "
                + "points (pt) of network reliability. "
                + $"Each road is listed once for each {(results.Areas is null ? "place" : "area")} that it passes, by its leading link.",
                "よい迂回路がないリンクほど重要度が高くなります。重要度、低下、向上は、ネットワーク信頼度の変化（ポイント、pt）です。"
                + $"同じ路線は、{(results.Areas is null ? "最寄りの地点" : "地域")}ごとに最上位のリンクだけを示します。") + click)
            .Table(
                links.Select(["road", .. length, "reliability", "importance", "closure_loss", .. last]),
                results.Leading(results.Importance, Rows), layers.Importance);
        AddSections(length);
    }

    private void AddSections(string[] length)
    {
        if (results.Sections is not { } sections || sections.Leading(Rows) is not [_, ..] gaining)
            return;
        var table = sections.Rated
            .Text("road", new("Road", "道路"), row => results.Whereabouts.Describe(sections.MainLink(row)).In(language));
        report.Subheading(new("Where strengthening would gain most", "強化の効果が大きい道路"))
            .Paragraph(new(
                "These sections are both important and unreliable. sections.csv holds all.",
                "重要度が高く、しかも信頼度が低い区間です。全区間は sections.csv にあります。"))
            .Table(table.Select(["road", "id", .. length, "reliability", "improvement"]), gaining, layers.Sections);
    }

    private void AddPlacesAndPairs()
    {
        var places = results.Places.Text("place", new("Place", "地点名"), place => results.Scenario.Places[place].Label());
        var pairs = results.Pairs.Text("interval", new("Interval", "区間"), pair => Interval(results.Solution.Pairs[pair]));
        var (weakest, isCut) = (results.WeakestPairs.Take(Rows).ToList(), results.Pairs.Count > RunLayers.MostPairs);
        string[] interval = weakest.Exists(pair => Interval(results.Solution.Pairs[pair]) is not null) ? ["interval"] : [];
        string[] connected = results.Connected is null ? [] : ["connected"];
        if (results.Areas is null)
        {
            report.Heading(new("The weakest places", "孤立しやすい地点"))
                .Paragraph(new("A place's figure is the mean over its pairs, weighted by demand.", "その地点を含むODペアの信頼度を、需要で重み付けして平均した値です。"))
                .Table(places.Select("place", "reliability"), results.WeakestPlaces.Take(Rows), layers.Places);
        }

        report.Heading(new("The weakest pairs", "信頼度の低いODペア"))
            .Table(pairs.Select(["origin", "destination", "reliability", .. interval, .. connected, "basis"]), weakest, layers.WeakestPairs,
                isCut ? pair => [weakest.IndexOf(pair)] : null);
        if (isCut && Numerals.Count(RunLayers.MostPairs) is var most)
        {
            report.Paragraph(new(
                $"The layers hold the {most} weakest pairs. od.csv holds all.", $"レイヤーには信頼度の低い {most} ペアだけを収めています。全ペアは od.csv にあります。"));
        }
    }

    private static string? Interval(Estimate estimate) =>
        estimate.Basis is Basis.Guaranteed or Basis.Sampled && Numerals.Bounds(estimate, percent: true) is var (lower, upper)
            ? $"{lower} – {upper}"
            : null;

    private void AddMatrix()
    {
        var shown = results.WeakestPlaces.Take(MostPlacesInMatrix).ToList();
        var (scenario, inMatrix) = (results.Scenario, shown.ToHashSet());
        var rows = scenario.Pairs.Index()
            .Where(pair => inMatrix.Contains(pair.Item.Origin) && inMatrix.Contains(pair.Item.Destination!.Value))
            .DistinctBy(pair => (pair.Item.Origin, pair.Item.Destination))
            .ToDictionary(pair => (pair.Item.Origin, pair.Item.Destination!.Value), pair => (int?)pair.Index);
        if (rows.Count < 2)
            return;

        // With one-way roads the way back is another pair, so it cannot stand in.
        var symmetric = !scenario.Network.Links.Any(link => link.OneWay);
        int? RowAt(int down, int across) =>
            rows.GetValueOrDefault((shown[down], shown[across]))
            ?? (symmetric ? rows.GetValueOrDefault((shown[across], shown[down])) : null);
        var (ends, endsJa) = results.Areas is null ? ("places", "地点") : ("areas", "地域");
        report.Heading(new("Pair by pair", "ODペア別の信頼度"))
            .Paragraph(shown.Count < results.WeakestPlaces.Count
                ? new($"The {shown.Count} weakest {ends}, the weakest first. od.csv holds every pair.",
                    $"信頼度の低い {shown.Count} {endsJa}を、低い順に並べています。全ペアは od.csv にあります。")
                : new Phrase(
                    $"The weakest {ends} come first. Rows are origins and columns destinations.",
                    $"信頼度の低い{endsJa}から順に並べています。行が出発地、列が目的地です。"))
            .Matrix(new([.. shown.Select(place => scenario.Places[place].Label())], results.Pairs, RowAt, "reliability",
                Scales.Reliability(Symbol.Area)));
    }
}
