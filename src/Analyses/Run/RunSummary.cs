using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Running;
using RoadRel.Studies.Figures;

namespace RoadRel.Analyses.Run;

/// <summary>A run in brief: for programs in <c>summary.json</c>, and for people on the screen.</summary>
internal static class RunSummary
{
    private const int Rows = 5;

    public static void Record(JsonObject summary, RunResults results)
    {
        var (scenario, solution) = (results.Scenario, results.Solution);
        summary["method"] = solution.Method;
        summary["network_reliability"] = Json(solution.Network);
        summary["importance_basis"] = solution.Importance?.Basis.Name();
        summary["counts"] = new JsonObject
        {
            ["nodes"] = scenario.Network.Junctions.Count,
            ["links"] = scenario.Network.Links.Count,
            ["places"] = scenario.Demand.Sites.Count,
            ["pairs"] = scenario.Pairs.Count,
        };
        if (results.Areas is { } areas)
        {
            var outside = scenario.Demand.Sites.Where(place => place.Area is null).ToList();
            summary["counts"]!["areas"] = areas.Table.Count;
            summary["outside_areas"] = new JsonObject { ["places"] = outside.Count, ["weight"] = outside.Sum(place => place.Weight) };
        }

        Record(summary, results.Sources);
        if (results.Connected is { } connected)
            (summary["connected"], summary["counts"]!["beyond_limit"]) = (Json(connected.Network), scenario.Demand.BeyondLimit);
        if (results.Isolation is { } isolation)
        {
            summary["expected_isolated"] = isolation.Json;
            summary["counted_apart"] = new JsonObject { ["places"] = isolation.Apart.Count, ["weight"] = isolation.ApartWeight };
        }

        if (results.Disaster?.Losses is { } losses)
            summary["lost_share"] = losses.Json;
        if (results.Samples > 0)
            summary["samples"] = results.Samples;
        if (results.SlowTrips is { } slow)
            summary["slow_share"] = slow.Share;
    }

    /// <summary>Road length by the source of its figure; all 0 where the links have no lengths.</summary>
    public static void Record(JsonObject summary, SourceShares sources)
    {
        summary["length_km_by_source"] = Json(sources);
        if (sources.Inside is { } inside)
            summary["length_km_in_municipalities"] = Json(inside);
    }

    /// <summary>An estimate as <c>summary.json</c> holds it. A heuristic claims no bounds, so its are null.</summary>
    public static JsonObject Json(Estimate estimate) => new()
    {
        ["value"] = estimate.Value,
        ["lower"] = estimate.Basis == Basis.Heuristic ? null : estimate.Lower,
        ["upper"] = estimate.Basis == Basis.Heuristic ? null : estimate.Upper,
        ["basis"] = estimate.Basis.Name(),
    };

    public static void Say(AnalysisContext context, RunResults results)
    {
        var network = results.Solution.Network;
        var (value, trust) = (Numerals.Probability(network.Value), network.Trust());
        context.Say(new($"Network reliability: {value} ({trust.English})", $"ネットワーク信頼度: {value}（{trust.Japanese}）"));
        if (results.IsSituation)
        {
            foreach (var line in SituationPage.Findings(results, context.Language).Append(results.Size).Concat(results.Sources.Remarks))
                context.Say(line);
            return;
        }

        foreach (var line in results.Situation is { } situation ? new SituationReport(situation, context.Language).Findings() : [])
            context.Say(line);
        var findings = new DisasterFindings(results);
        var areas = AreaFindings.Of(results);
        Phrase?[] lines =
        [
            new RunFindings(results).AnyRoute(), results.Isolation is null ? null : findings.Overall(), findings.BadDay(), findings.Apart(),
            results.JoiningDoubt, areas?.Border(), results.SlowTrips?.Sentence,
            results.Size, results.Disaster is null ? results.Sources.Describe() : null,
        ];
        foreach (var line in lines.OfType<Phrase>().Concat(results.Sources.Remarks))
            context.Say(line);
        if (areas is { AtRisk.Count: > 0 })
            context.Say(areas.Title, areas.Table().Pick([.. areas.AtRisk.Take(Rows)]));
        if (results.Isolation is null)
            SayPairs(context, results);
        else if (Enumerable.Range(0, Math.Min(Rows, results.Hamlets.Count)).ToList() is [_, ..] places)
            context.Say(DisasterSections.AtRisk, DisasterSections.PlacesAtRisk(results, context.Language).Pick(places));
        if (results.Disaster?.Leading(Rows) is [_, ..] zones && results.Disaster.Zones.Describer(zones) is var describe)
        {
            context.Say(
                new("The stretches to hold open", "通行を確保すべき区間"),
                results.Disaster.ZoneTable.Text("where", new("Where", "場所"), zone => describe(zone).In(context.Language))
                    .Select("rank", "where", "length_km", "improvement").Pick([.. Enumerable.Range(0, zones.Count)]));
        }
        else
        {
            SayRoads(context, results);
        }
    }

    private static JsonObject Json(SourceShares shares) => new(Enum.GetValues<FigureSource>().Select(source =>
        KeyValuePair.Create(source.Name(), (JsonNode?)(shares.HasLengths ? shares.Amount(source) : 0))));

    private static void SayPairs(AnalysisContext context, RunResults results)
    {
        var (scenario, estimates) = (results.Scenario, results.Solution.Pairs);
        context.Say(
            new("Weakest pairs", "信頼度の低いODペア"),
            [results.Pairs["origin"].Alias, results.Pairs["destination"].Alias, StudyTables.Reliability, results.Pairs["basis"].Alias],
            results.WeakestPairs.Take(Rows).Select(pair => new[]
            {
                Phrase.Verbatim(scenario.Places[scenario.Pairs[pair].Origin].Label()),
                Phrase.Verbatim(scenario.Demand.DestinationLabelOf(pair)),
                Phrase.Verbatim(Numerals.Probability(estimates[pair].Value)),
                estimates[pair].Trust(),
            }));
    }

    private static void SayRoads(AnalysisContext context, RunResults results)
    {
        if (results.Leading(results.Importance, Rows) is not [_, ..] links)
            return;
        context.Say(
            new("Most important roads", "重要な道路"),
            [.. ((string[])["name", "importance", "reliability", "id"]).Select(column => results.Links[column].Alias)],
            links.Select(link => new[]
            {
                results.Whereabouts.Describe(link),
                Phrase.Verbatim(Numerals.Number(results.Importance(link)!.Value)),
                Phrase.Verbatim(Numerals.Probability(results.Scenario.ReliabilityOf(link))),
                Phrase.Verbatim(results.Scenario.Network.Links[link].Id),
            }));
    }
}
