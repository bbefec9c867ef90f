using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Explain;

/// <summary>Routes and cuts by the names of their roads.</summary>
internal sealed class SetWords(Scenario scenario)
{
    private const int MostStretches = 6, MostChanges = 3;

    private readonly Whereabouts whereabouts = new(scenario);
    private readonly IReadOnlyList<RoadLink> roads = scenario.Network.Links;

    /// <summary>The likeliest routes are often much alike, so one that mostly follows the first is told by where it leaves it.</summary>
    public Phrase Route(int[] links, int[] first)
    {
        int[] own = [.. links.Except(first)];
        if (own.Length == 0 || 2 * own.Sum(Length) > links.Sum(Length) || links.All(link => roads[link].Name == ""))
            return Stretches(links);
        int[] changes = [.. whereabouts.OnePerStretch(own.OrderByDescending(Length))];
        var shown = List(own.Intersect(changes.Take(MostChanges)).Select(link => whereabouts.Describe(link)));
        var more = changes.Length > MostChanges ? new Phrase(" and others", "など") : new("", "");
        return new($"as route 1, but by {shown.English}{more.English}", $"経路 1 の一部を {shown.Japanese}{more.Japanese}に変更");
    }

    /// <summary>No two routes read alike.</summary>
    public Phrase[] Routes(Ranking paths)
    {
        var ranks = Enumerable.Range(0, paths.Sets.Count).ToArray();
        var names = RoadNames.Numbered(
            ranks, rank => Route(paths.Sets[rank].Links, paths.Sets[0].Links), number => new($" (variant {number})", $"（その {number}）"));
        return Array.ConvertAll(ranks, rank => names[rank]);
    }

    /// <summary>No two links read alike, and so no two cuts.</summary>
    public Phrase[] Cuts(Ranking cuts)
    {
        var names = whereabouts.Distinctly(cuts.Sets.SelectMany(cut => cut.Links));
        return [.. cuts.Sets.Select(cut => List(cut.Links.Select(link => names[link])))];
    }

    private double Length(int link) => roads[link].LengthKm ?? 1;

    private static Phrase List(IEnumerable<Phrase> names) =>
        names.DefaultIfEmpty(new("", "")).Aggregate((all, name) => all + new Phrase("; ", "、") + name);

    // The longest runs along one road, in the order of travel.
    private Phrase Stretches(int[] links)
    {
        var isNamed = links.Any(link => roads[link].Name != "");
        var runs = new List<(string Label, double Length)>();
        foreach (var link in links.Where(link => !isNamed || roads[link].Name != ""))
        {
            if (runs is [.., var last] && last.Label == roads[link].Label())
                runs[^1] = (last.Label, last.Length + Length(link));
            else
                runs.Add((roads[link].Label(), Length(link)));
        }

        var longest = runs.Index().OrderByDescending(run => run.Item.Length).Take(isNamed ? MostStretches : 2 * MostStretches)
            .Select(run => run.Index).ToHashSet();
        var labels = runs.Select((run, index) => longest.Contains(index) ? run.Label : "…").ToList();
        var text = string.Join(" → ", labels.Where((label, index) => index == 0 || label != labels[index - 1]));
        return isNamed || links.Length == 0 ? Phrase.Verbatim(text) : new($"links {text}", $"リンク {text}");
    }
}
