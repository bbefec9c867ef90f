using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Run;
using RoadRel.Analyses.Running;
using RoadRel.Pipeline.Library;

namespace RoadRel;

/// <summary>The reliability of a study's pairs and the importance of its links.</summary>
public sealed class StudyResults
{
    private readonly RunResults results;
    private readonly StageNotes notes;

    internal StudyResults(RunResults results, StageNotes notes)
    {
        this.results = results;
        this.notes = notes;
    }

    /// <summary>The mean reliability of the pairs, weighted by demand.</summary>
    public Estimate NetworkReliability => results.Solution.Network;

    /// <summary>The pairs, in the order of <c>od.csv</c>.</summary>
    public IReadOnlyList<PairResult> Pairs => field ??= [.. results.Solution.Pairs.Select(PairAt)];

    /// <summary>The links, in the order of <c>links.csv</c>.</summary>
    public IReadOnlyList<LinkResult> Links => field ??= [.. results.WholeLinks.Rows.Select(LinkAt)];

    /// <summary>The places, in the order of <c>places.csv</c>.</summary>
    /// <remarks>Where the pairs are of areas, the places have no reliability of their own.</remarks>
    public IReadOnlyList<PlaceResult> Places => field ??= [.. results.Scenario.Demand.Sites.Zip(
        results.Scenario.Demand.Members?.Select(_ => (Estimate?)null) ?? PlaceEstimates.Of(results.Scenario.Demand, results.Solution.Pairs),
        (place, estimate) => new PlaceResult(place.Id, place.Name, place.Weight, estimate) { Area = place.Area?.Id })];

    /// <summary>The areas, in the order of <c>areas.csv</c>; none if the study has none.</summary>
    public IReadOnlyList<PlaceResult> Areas => field ??= results.Areas is not { } areas ? [] :
    [
        .. areas.Totals.Map.All.Select((area, number) =>
            new PlaceResult(area.Id, area.Name, areas.Totals.WeightOf(number), areas.Estimates[number]) { Area = area.Id }),
    ];

    /// <summary>The sections of an ordinary day, in the order of <c>sections.csv</c>. Their gains are worked out on first use.</summary>
    public IReadOnlyList<ZoneResult> Sections => field ??= [.. results.Sections?.Table.Rows.Select(SectionAt) ?? []];

    /// <summary>
    /// The people, or else the places, that are expected to reach no facility; null without facilities. The bounds have the basis of
    /// <see cref="NetworkReliability"/>.
    /// </summary>
    public (double Value, double Lower, double Upper)? ExpectedIsolated =>
        results.Isolation is { } isolation ? (isolation.Expected, isolation.Lower, isolation.Upper) : null;

    /// <summary>The chance of losing at least each share of the demand, as in <c>losses.csv</c>; none without a hazard.</summary>
    public IReadOnlyList<(double Share, Estimate Chance)> Losses => field ??= [.. results.Disaster?.Losses?.Table.Rows ?? []];

    /// <summary>The zones and exposed stretches, in the order of <c>zones.csv</c>; none without a hazard.</summary>
    public IReadOnlyList<ZoneResult> Zones => field ??= [.. results.Disaster?.ZoneTable.Rows.Select(ZoneAt) ?? []];

    /// <summary>What the errors of importance rest on; null if there is no importance.</summary>
    public Basis? ImportanceBasis => results.Solution.Importance?.Basis;

    /// <summary>What was doubtful in the inputs, and where the method fell short.</summary>
    public IReadOnlyList<string> Warnings => notes.Warnings;

    /// <summary>Writes the tables, layers and report of <c>roadrel run</c>.</summary>
    /// <param name="folder">Where they go. They replace earlier results only once they are complete.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The folder cannot be written, or an input has gone.</exception>
    public void Save(string folder, CancellationToken cancellation = default) => notes.Publish(Write, folder, cancellation);

    private void Write(AnalysisContext context)
    {
        InputSettings.Record(context, results.Study);
        RunAnalysis.Write(context, results);
    }

    private PairResult PairAt(Estimate estimate, int pair)
    {
        var demand = results.Scenario.Demand;
        return new(demand.OriginOf(pair).Id, demand.DestinationIdOf(pair), demand.Pairs[pair].Demand, estimate);
    }

    private LinkResult LinkAt(int link)
    {
        var road = results.Scenario.Network.Links[link];
        var part = results.WholeLinks.LeadingPart(link);
        return new(road.Id, road.Name, results.WholeLinks.ReliabilityOf(link), results.Importance(part),
            results.Solution.Importance?.Errors?[part]);
    }

    private ZoneResult SectionAt(int row)
    {
        var sections = results.Sections!;
        var links = results.Scenario.Network.Links;
        string[] ids = [.. sections.Sections[row].Parts.Select(part => links[part.Link].Id)];
        return new(sections.Sections[row].Id, links[sections.MainLink(row)].Name, ids, sections.LengthKm(row) ?? 0, sections.Gains?[row]);
    }

    private ZoneResult ZoneAt(int zone)
    {
        var scenario = results.Scenario;
        var label = scenario.Hazard!.Stretches[zone];
        var stretch = scenario.Hazard.Disaster.Stretches[zone];
        string[] links = [.. stretch.Links.Select(link => scenario.Network.Links[link].Id)];
        return new(label.Id, label.Name, links, stretch.LengthKm, results.Disaster!.Gains?[zone]);
    }
}
