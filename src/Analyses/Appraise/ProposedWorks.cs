using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Studies;
using RoadRel.Studies.Building;
using RoadRel.Studies.Projects;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Appraise;

/// <summary>Proposes works where the user has none: each protects all exposed stretches of one road between two main junctions.</summary>
internal static class ProposedWorks
{
    private const int MostProposed = 30;
    private const long ScreeningSamples = 2048;

    // A hazard at one spot still takes some work.
    private const double ShortestKm = 0.01;

    /// <summary>The works, and a note on how they came about.</summary>
    public static (List<RoadProject> Works, Phrase Note) Of(Study study, double? costPerKm, Language language, SolveOptions options)
    {
        var scenario = study.Scenario;
        var roads = RoadsBetweenJunctions(study);
        var exposed = LinkSpan.Merge(scenario.Hazard!.Stretches.SelectMany(stretch => stretch.Spans))
            .Where(span => scenario.OrdinaryReliabilityOf(span.Link) > 0 && scenario.Failures.ChanceOfEscaping(span.Link) < 1);
        List<RoadProject> all = [.. exposed.GroupBy(span => roads.Find(span.Link)).Select(spans => new RoadProject(
            scenario.Network.Links[spans.First().Link].Id,
            "",
            (costPerKm ?? 1) * Math.Max(ShortestKm, spans.Sum(span => span.Km)),
            [new(WorkAction.Protect, [.. spans])]))];

        var whereabouts = new Whereabouts(scenario);
        var kept = (all.Count <= MostProposed ? all : Promising(study, all, options)).ConvertAll(work =>
            work with { Name = whereabouts.Describe(work.Works[0].Spans.MaxBy(span => span.Km).Link).In(language) });
        var note = new Phrase(
            "No projects were given, so works were proposed. Each protects all exposed stretches of one road between two main junctions.",
            "事業の指定がないため、候補を自動で作りました。各候補は、主要な交差点の間の 1 路線について、被災しうる区間すべてに防災対策を行います。");
        var count = Numerals.Count(all.Count);
        return (kept, kept.Count == all.Count ? note : note + new Phrase(
            $" Of {count} such roads, the {kept.Count} that promise most for their cost were appraised.",
            $"該当する {count} 区間のうち、事業費あたりの効果が見込める {kept.Count} 区間を評価しています。"));
    }

    // Lanes that branch off, and places, do not end a road.
    private static DisjointSets RoadsBetweenJunctions(Study study)
    {
        var network = study.Scenario.Network;
        bool IsMain(Incidence arm) => study.Attributes.Pieces[arm.Link].Any(piece => !study.Attributes.Features[piece.Feature].IsMinor);
        var roads = new DisjointSets(network.Links.Count);
        for (var node = 0; node < network.Junctions.Count; node++)
        {
            var arms = network.Graph.At(node).ToArray();
            arms = arms.Length > 2 ? Array.FindAll(arms, IsMain) : arms;
            if (arms is [var one, var other] && network.Links[one.Link].Name == network.Links[other.Link].Name)
                roads.Union(one.Link, other.Link);
        }

        return roads;
    }

    // A road promises what its links would gain today, and what it would cost to leave it as the only one unprotected.
    private static List<RoadProject> Promising(Study study, List<RoadProject> all, SolveOptions options)
    {
        var today = study.Scenario;
        var solver = new ScenarioSolver(new(Solver.SamplesName));
        LinkImportance ImportanceIn(Scenario scenario) =>
            solver.Solve(scenario, options with { Importance = true, Samples = ScreeningSamples }, losses: false).Solution.Importance!;
        var now = ImportanceIn(today);
        var protectedAll = ImportanceIn(new ProjectPlans(study, all).With(all));
        double Promise(RoadProject work)
        {
            var links = work.Works[0].Spans.Select(span => span.Link).Distinct().ToList();
            return links.Sum(link => now.Improvement(link, today.ReliabilityOf(link)))
                + links.Max(link => protectedAll.Values[link] * (1 - today.Failures.ChanceOfEscaping(link)));
        }

        return [.. all.OrderByDescending(work => Promise(work) / Math.Max(work.Cost, double.Epsilon)).Take(MostProposed)];
    }
}
