using RoadRel.Export.Tables;
using RoadRel.Studies.Projects;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Results;

/// <summary>
/// The links as <c>links.csv</c> lists them: one on which a new road ends is one row, although the solver sees its parts.
/// </summary>
internal sealed class WholeLinks(Scenario scenario, Func<int, double?>? importance = null)
{
    private readonly Dictionary<int, CutLink> cut = scenario.CutLinks.ToDictionary(link => link.Parts[0]);

    public IReadOnlyList<int> Rows { get; } =
        [.. Enumerable.Range(0, scenario.Network.Links.Count).Except(scenario.CutLinks.SelectMany(link => link.Parts.Skip(1)))];

    public double ReliabilityOf(int link) => cut.TryGetValue(link, out var whole)
        ? whole.Parts.Aggregate(whole.ChanceOfEscaping(), (product, part) => product * scenario.OrdinaryReliabilityOf(part))
        : scenario.ReliabilityOf(link);

    /// <summary>The part that stands for a link in all that is not a figure of the whole: its most important one.</summary>
    public int LeadingPart(int link) =>
        cut.TryGetValue(link, out var whole) ? whole.Parts.MaxBy(part => importance?.Invoke(part) ?? 0) : link;

    /// <summary>A table of the scenario's links, with those rows.</summary>
    public Table Of(Table links) => cut.Count == 0 ? links : new(Rows.Count, [.. links.Columns.Select(column => column with
    {
        Value = row => cut.TryGetValue(Rows[row], out var whole) ? ValueOf(whole, column) : column.Value(Rows[row]),
    })]);

    private object? ValueOf(CutLink link, Column column) => column.Name switch
    {
        "id" or "from" => column.Value(link.Parts[0]),
        "to" => column.Value(link.Parts[^1]),
        "length_km" => link.Whole.LengthKm,
        "reliability" => ReliabilityOf(link.Parts[0]),
        "congestion" => MeanCongestion(link),
        "exposed_km" when link.Whole.LengthKm is not null => link.Parts.Sum(part => (double?)column.Value(part)),
        _ => column.Value(LeadingPart(link.Parts[0])),
    };

    private double? MeanCongestion(CutLink link)
    {
        var rated = link.Parts.Where(part => scenario.Failures.Ratings[part].Congestion is not null).ToList();
        double KmOf(int part) => scenario.Network.Graph.Links[part].Length;
        return rated.Count == 0 ? null : rated.Sum(part => KmOf(part) * scenario.Failures.Ratings[part].Congestion) / rated.Sum(KmOf);
    }
}
