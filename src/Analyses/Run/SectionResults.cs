using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Studies;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Run;

/// <summary>The sections of an ordinary day, with what making each certain would gain. Rows are in the order of that gain.</summary>
internal sealed class SectionResults
{
    public const string FileName = "sections.csv";

    // The layer of links draws every road already.
    private const int MostInLayer = 20_000;

    private readonly Scenario scenario;

    private SectionResults(Scenario scenario, List<RoadSection> sections, Estimate[]? gains)
    {
        this.scenario = scenario;
        int[] order = [.. Enumerable.Range(0, sections.Count).OrderByDescending(section => gains?[section].Value)
            .ThenBy(section => sections[section].Id, StringComparer.Ordinal)];
        Sections = Array.ConvertAll(order, section => sections[section]);
        Gains = gains is null ? null : Array.ConvertAll(order, section => gains[section]);
        Table = Export.Tables.Table.Numbered(order.Length)
            .Text("id", new("Section", "区間ID"), row => Sections[row].Id)
            .Text("name", new("Road", "路線名"), row => scenario.Network.Links[MainLink(row)].Name)
            .Number("length_km", new("Length (km)", "延長（km）"), LengthKm)
            .Number("improvement", new("Gain if made certain", "強化時の向上"), row => Gains?[row].Value, Numerals.Points)
            .Number("lower", new("Lower bound", "下限"), row => StudyTables.Bounded(Gains?[row])?.Lower, Numerals.Points)
            .Number("upper", new("Upper bound", "上限"), row => StudyTables.Bounded(Gains?[row])?.Upper, Numerals.Points)
            .Text("basis", new("Basis", "根拠"), row => Gains?[row].Basis.Name(), Vocabulary.BasisNamed)
            .Integer("rank", new("Rank", "順位"), row => Gains is null ? null : row + 1);
    }

    public IReadOnlyList<RoadSection> Sections { get; }

    /// <summary>Null without importance.</summary>
    public IReadOnlyList<Estimate>? Gains { get; }

    public Table<int> Table { get; }

    /// <summary>The table with each section's own reliability.</summary>
    public Table<int> Rated => Table.Probability("reliability", StudyTables.Reliability, row => ReliabilityOf(row));

    /// <summary>Null in a disaster, whose zones take their place.</summary>
    public static SectionResults? Of(Study study, ScenarioSolver solver, Solution solution, SolveOptions options)
    {
        var scenario = study.Scenario;
        if (scenario.Hazard is not null)
            return null;
        var features = study.Attributes.Features;
        var sections = RoadSections.Of(scenario.Network, study.Attributes.Pieces, scenario.IsOpen, feature => features[feature].Section);
        var strategy = solver.Choice.Name == Solver.SamplesName ? Strategy.Samples : Strategy.Auto;
        var gains = solution.Importance is { } importance
            ? new SectionGains(solver.Pose(scenario), solution, importance).Of(sections, strategy, options)
            : null;
        return new(scenario, sections, gains);
    }

    /// <summary>The first rows, as far as they gain anything.</summary>
    public IReadOnlyList<int> Leading(int count) => [.. Table.Rows.Take(count).TakeWhile(row => Gains?[row].Value > 1e-12)];

    /// <summary>The chance that all of a section works.</summary>
    private double ReliabilityOf(int row) =>
        Sections[row].Parts.Aggregate(1.0, (product, part) => product * Math.Pow(scenario.ReliabilityOf(part.Link), part.Power));

    /// <summary>Null where the links have no lengths.</summary>
    public double? LengthKm(int row) =>
        Sections[row].Parts.Any(part => KmOf(part) is null) ? null : Math.Round(Sections[row].Parts.Sum(KmOf)!.Value, 9);

    /// <summary>The link that holds most of a section.</summary>
    public int MainLink(int row) => Sections[row].Parts.MaxBy(part => KmOf(part) ?? part.ShareOfLength)!.Link;

    /// <summary>Null without importance.</summary>
    public Layer? Layer()
    {
        if (Gains is not [var greatest, ..])
            return null;
        int[] rows = [.. Table.Rows.Take(MostInLayer)];
        var style = Scales.Magnitude("improvement", greatest.Value, Numerals.Points);
        return new("sections", new("Sections: gain if made certain", "区間: 強化の効果"), Rated.Pick(rows), Array.ConvertAll(rows, ShapeOf), style)
        {
            Visible = false,
            Hover = ["name", "id", "length_km", "improvement", "rank"],
            Credit = scenario.Network.Credit,
        };
    }

    private double? KmOf(SectionPart part) => scenario.Network.Links[part.Link].LengthKm * part.ShareOfLength;

    private Geometry? ShapeOf(int row)
    {
        var lines = new List<LineString>();
        foreach (var part in Sections[row].Parts)
        {
            if (scenario.Network.Links[part.Link].Shape is not { } shape)
                continue;
            if (part.ShareOfLength > 1 - 1e-9)
                lines.Add(shape);
            else
                lines.AddRange(part.Spans.Select(span => Between(shape, span.From, span.To)));
        }

        return lines switch { [] => null, [var only] => only, _ => new MultiLineString([.. lines]) };
    }

    private static LineString Between(LineString shape, double from, double to) =>
        (LineString)new LengthIndexedLine(shape).ExtractLine(from * shape.Length, to * shape.Length);
}
