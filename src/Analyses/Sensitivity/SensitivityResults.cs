using NetTopologySuite.Geometries;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Run;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Disasters;
using RoadRel.Studies;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Sensitivity;

/// <summary>The headline under one variant.</summary>
/// <param name="Variant">What was assumed.</param>
/// <param name="Network">Network reliability.</param>
/// <param name="Isolated">The weight that is expected to reach no facility; null without facilities.</param>
internal sealed record Headline(Variant Variant, Estimate Network, double? Isolated);

/// <summary>A town, a road or a zone, with its rank in each variant, the base first.</summary>
internal sealed record Finding(SubjectKind Kind, string Id, Phrase Name, Geometry? Shape, IReadOnlyList<int> Ranks)
{
    public int InTopTen => Ranks.Count(rank => rank <= SensitivityResults.Top);

    public bool Holds => InTopTen == Ranks.Count;
}

/// <summary>Takes the answers one variant at a time, and keeps only their headlines and ranks.</summary>
internal sealed class SensitivityResults
{
    public const int Top = 10;

    // Beyond the areas, these leading things of the base are listed, and all that any variant has in its top ten.
    private const int Listed = 30;

    // Figures that differ by rounding alone share a rank.
    private const int Decimals = 12;

    private readonly List<(SubjectList Subjects, List<int[]> Ranks, HashSet<int> Notable)> lists;
    private readonly List<Headline> headlines = [];

    public SensitivityResults(Study study, RiskSolution answer)
    {
        Study = study;
        lists = [.. new Subjects(study.Scenario, answer).All().Select(subjects => (subjects, new List<int[]>(), new HashSet<int>()))];
        Add(Variant.Base, study.Scenario, answer);
    }

    public Study Study { get; }

    /// <summary>The base first.</summary>
    public IReadOnlyList<Headline> Headlines => headlines;

    /// <summary>The table of <c>variants.csv</c>.</summary>
    public Table<Headline> Variants => Table.Of(headlines)
        .Text("name", new("Variant", "条件"), headline => headline.Variant.Name,
            name => headlines.Find(each => each.Variant.Name == name)!.Variant.Label)
        .Probability("network_reliability", new("Network reliability", "ネットワーク信頼度"), headline => headline.Network.Value)
        .Probability("lower", new("Lower bound", "下限"), headline => StudyTables.Bounded(headline.Network)?.Lower)
        .Probability("upper", new("Upper bound", "上限"), headline => StudyTables.Bounded(headline.Network)?.Upper)
        .Text("basis", new("Basis", "根拠"), headline => headline.Network.Basis.Name(), Vocabulary.BasisNamed)
        .Number("expected_isolated", new("Expected to be cut off", "孤立の期待値"), headline => headline.Isolated);

    /// <summary>The table of <c>findings.csv</c>, or of some of its rows.</summary>
    public static Table<Finding> TableOf(IEnumerable<Finding> findings, Language language) => Table.Of(findings)
        .Text("kind", new("Kind", "種類"), finding => finding.Kind.ToString().ToLowerInvariant())
        .Text("id", new("Id", "ID"), finding => finding.Id)
        .Text("name", new("Name", "名称"), finding => finding.Name.In(language))
        .Integer("rank", new("Rank as given", "基本の順位"), finding => finding.Ranks[0])
        .Integer("best_rank", new("Highest rank", "最高の順位"), finding => finding.Ranks.Min())
        .Integer("worst_rank", new("Lowest rank", "最低の順位"), finding => finding.Ranks.Max())
        .Integer("in_top_ten", new("Times in the top ten", "上位 10 に入る回数"), finding => finding.InTopTen)
        .Integer("variants", new("Variants", "条件の数"), finding => finding.Ranks.Count);

    public void Add(Variant variant, Scenario scenario, RiskSolution answer)
    {
        var isolated = scenario.Demand.HasFacilities ? new Isolation(scenario, answer.Solution).Expected : (double?)null;
        var listed = headlines.Count == 0 ? Listed : Top;
        headlines.Add(new(variant, answer.Solution.Network, isolated));
        foreach (var (subjects, ranks, notable) in lists)
        {
            var concern = Array.ConvertAll(subjects.Concern(scenario, answer), value => Math.Round(value, Decimals));
            ranks.Add(RanksOf(concern));
            var all = Enumerable.Range(0, concern.Length);
            var leading = all.Where(subject => concern[subject] > 0).OrderByDescending(subject => concern[subject]).Take(listed);
            notable.UnionWith(subjects.Kind == SubjectKind.Area ? all : leading);
        }
    }

    /// <summary>By kind, and then by the rank in the base.</summary>
    public List<Finding> Findings() =>
    [
        .. lists.SelectMany(list => list.Notable.OrderBy(subject => list.Ranks[0][subject]).ThenBy(subject => subject).Select(subject =>
        {
            var (id, name, shape) = list.Subjects.Describe(subject);
            return new Finding(list.Subjects.Kind, id, name, shape, list.Ranks.ConvertAll(ranks => ranks[subject]));
        })),
    ];

    // Equal figures share the higher rank. Whatever is of no concern at all comes last.
    private static int[] RanksOf(double[] concern)
    {
        var ranks = new int[concern.Length];
        int[] order = [.. Enumerable.Range(0, concern.Length).OrderByDescending(subject => concern[subject])];
        foreach (var (position, subject) in order.Index())
        {
            var isTie = position > 0 && concern[subject] == concern[order[position - 1]];
            ranks[subject] = concern[subject] <= 0 ? concern.Length : isTie ? ranks[order[position - 1]] : position + 1;
        }

        return ranks;
    }
}
