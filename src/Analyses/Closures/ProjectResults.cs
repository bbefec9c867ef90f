using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using RoadRel.Export.Layers;
using RoadRel.Export.Reports;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Studies.Closures;
using RoadRel.Studies.Projects;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Closures;

/// <summary>The projects that a scenario has carried out, as results show them. Without any, nothing here adds anything.</summary>
internal static class ProjectResults
{
    public const string LayerName = "projects";

    private static readonly Phrase Title = new("Projects carried out", "実施した事業");

    /// <summary>The columns <c>id,name,action</c>.</summary>
    public static Table<T> Described<T>(this Table<T> table, Func<T, RoadProject> project) => table
        .Text("id", new("Id", "事業ID"), row => project(row).Id)
        .Text("name", new("Project", "事業名"), row => project(row).Name)
        .Text("action", new("Kind", "種別"), row => project(row).Actions, LabelOf);

    /// <summary>Such as "¥1.25 billion" and "12.5 億円".</summary>
    public static Phrase Yen(double amount) => new(
        Math.Abs(amount) switch
        {
            >= 1e9 => $"¥{Numerals.Number(amount / 1e9)} billion",
            >= 1e6 => $"¥{Numerals.Number(amount / 1e6)} million",
            _ => $"¥{Numerals.Number(amount)}",
        },
        Math.Abs(amount) switch
        {
            >= 1e8 => $"{Numerals.Number(amount / 1e8)} 億円",
            >= 1e4 => $"{Numerals.Number(amount / 1e4)} 万円",
            _ => $"{Numerals.Number(amount)} 円",
        });

    public static void Record(JsonObject summary, Scenario scenario)
    {
        if (scenario.Projects is not { } projects)
            return;
        var first = FirstReached(scenario);
        summary["projects"] = new JsonObject
        {
            ["count"] = projects.Count,
            ["cost"] = projects.Sum(done => done.Project.Cost),
            ["first_reached"] = new JsonObject { ["places"] = first.Count, ["weight"] = first.Sum(place => scenario.Places[place].Weight) },
        };
    }

    /// <summary>A report's premise, followed by the projects.</summary>
    public static Phrase WithProjects(this Phrase premise, Scenario scenario) =>
        scenario.Projects is null ? premise : premise + new Phrase(" ", "") + Sentence(scenario);

    /// <summary>The places that are counted apart today, and that reach a facility on these roads when none fails.</summary>
    public static List<int> FirstReached(Scenario scenario)
    {
        if (!scenario.Demand.HasFacilities)
            return [];
        var apart = Enumerable.Range(0, scenario.Places.Count).Except(scenario.Pairs.Select(pair => pair.Origin))
            .Where(place => scenario.Places[place].Junction is not null).ToList();
        if (apart.Count == 0)
            return [];
        var neverWorking = Enumerable.Range(0, scenario.Statuses.Count).Where(link => scenario.OrdinaryReliabilityOf(link) == 0);
        var times = FacilityRoutes.TimesToFacility(scenario.Close(neverWorking));
        return apart.FindAll(place => times[place] is { } time && double.IsFinite(time) && scenario.Limit?.Allows(time) != false);
    }

    /// <summary>Null if there are none.</summary>
    public static Phrase? FirstReachedSentence(Scenario scenario)
    {
        if (FirstReached(scenario) is not [_, ..] first)
            return null;
        var people = Numerals.Number(first.Sum(place => scenario.Places[place].Weight));
        var places = Numerals.Count(first.Count);
        var who = scenario.Demand.CountsPeople
            ? new Phrase($"People who reach a facility for the first time: {people}", $"{people} 人（{places} 地点）")
            : new($"Places that reach a facility for the first time: {places}", $"{places} 地点");
        return new(
            $"{who.English}. They are counted apart, before and after, and are in no other figure.",
            $"新たに施設へ着けるようになるのは {who.Japanese}です。事業の前後とも別に数え、ほかの数値には含めていません。");
    }

    public static IEnumerable<Layer> Layers(Scenario scenario)
    {
        if (scenario.Projects is not [_, ..] projects || !scenario.Network.HasCoordinates)
            yield break;
        Geometry?[] lines = [.. projects.Select(done => SpanShapes.Lines(scenario.Network, done.Spans))];
        var style = Style.Plain(Symbol.Line, new("project", "事業"), Palette.Distinct[2], 1.4) with { Labels = ["name", "id"] };
        yield return new(LayerName, Title, TableOf(projects), lines, style) { Credit = scenario.Network.Credit };
    }

    /// <summary>Adds the list of projects.</summary>
    public static Report Projects(this Report report, Scenario scenario, IEnumerable<Layer> onMap) => scenario.Projects is [_, ..] projects
        ? report.Heading(Title).Table(TableOf(projects), null, onMap.FirstOrDefault(layer => layer.Name == LayerName))
        : report;

    /// <summary>Which projects were carried out, and whom they reach for the first time.</summary>
    public static Phrase Sentence(Scenario scenario)
    {
        var count = Numerals.Count(scenario.Projects!.Count);
        var cost = Yen(scenario.Projects.Sum(done => done.Project.Cost));
        var names = ClosureFile.Listed([.. scenario.Projects.Select(done => done.Project.Label)]);
        var sentence =
            new Phrase($"Projects taken as carried out ({count}, for {cost.English}): ", $"次の事業 {count} 件（{cost.Japanese}）を実施した場合の結果です: ")
            + names;
        return FirstReachedSentence(scenario) is { } first ? sentence + new Phrase(" ", "") + first : sentence;
    }

    private static Table<DoneProject> TableOf(IReadOnlyList<DoneProject> projects) => Table.Of(projects).Described(done => done.Project)
        .Number("cost", new("Cost (yen)", "事業費（円）"), done => done.Project.Cost);

    private static Phrase LabelOf(string actions) => new(actions.Replace(";", ", "), string.Join('・', actions.Split(';').Select(action =>
        Enum.Parse<WorkAction>(action, ignoreCase: true) switch
        {
            WorkAction.Build => "新設",
            WorkAction.Protect => "防災",
            WorkAction.Widen => "拡幅",
            _ => "開通",
        })));
}
