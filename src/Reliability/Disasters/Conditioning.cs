using RoadRel.Reliability.Guaranteed;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Reliability.Within;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.Disasters;

/// <summary>
/// Proofs for a disaster. Given the event, and the draws of the zones that may close several links, links fail independently. So
/// every figure is the mean of the proofs of those cases, by their probabilities.
/// </summary>
internal static class Conditioning
{
    // Each proof first lays out its network, so cases times links are limited whatever the proofs then cost.
    private const long MostCases = 4096;
    private const long MostLinksInAll = 400_000;

    private const int MostProvenGains = 64;

    /// <summary>Null unless every case meets the tolerance within its share of the work. Importance may be null even so.</summary>
    public static (PairFigures Figures, LinkImportance? Importance)? Prove(
        Question question, Disaster disaster, double work, SolveOptions options)
    {
        var problem = question.Problem;
        if (question.IsLimited && problem.Areas is not null)
            return null;
        var most = Math.Clamp(MostLinksInAll / (problem.Graph.LinkCount + 1), 1, MostCases);
        var cases = Cases(disaster, most, threat => threat);
        if (cases is null && !question.IsLimited)
        {
            cases = Cases(disaster, most, threat => OncePerChain(threat, question.Reduced.Mergers.ChainOf));
            options = options with { Importance = false };
        }

        if (cases is null)
            return null;
        var (sums, basis) = (new (double Value, double Lower, double Upper)[problem.Pairs.Length], Basis.Exact);
        var importance = options.Importance
            ? new LinkImportance(new double[problem.Graph.LinkCount], new double[problem.Graph.LinkCount], Basis.Exact)
            {
                Improvements = new double[problem.Graph.LinkCount],
            }
            : null;
        foreach (var (index, (probability, reliabilities, _)) in cases.Index())
        {
            var own = options.Part((double)index / cases.Count, (index + 1.0) / cases.Count) with { Importance = importance is not null };
            if (Solve(question, reliabilities, work / cases.Count, own) is not var (pairs, links) || !pairs.All(options.Accepts))
                return null;
            foreach (var (pair, each) in pairs.Index())
            {
                var (value, lower, upper) = sums[pair];
                sums[pair] = (value + (probability * each.Value), lower + (probability * each.Lower), upper + (probability * each.Upper));
                basis = each.Basis > basis ? each.Basis : basis;
            }

            importance = importance is null || links is null ? null : Add(importance, links, probability, reliabilities);
        }

        // A figure moves by no more than the rounding of the probabilities, and of all the links' reliabilities together.
        var error = Rounding.After((4.0 * cases.Count) + (8.0 * cases.Max(each => each.Threats)));
        Estimate[] estimates = [.. sums.Select((sum, pair) => problem.Pairs[pair].Origin == problem.Pairs[pair].Destination
            ? Estimate.Exactly(1)
            : new(Math.Min(1, sum.Value), Math.Clamp(sum.Lower - error, 0, 1), Math.Min(1, sum.Upper + error), basis))];
        return (new(estimates, WeightedMean.Of(problem, estimates), null),
            importance is null ? null : importance with { Errors = Array.ConvertAll(importance.Errors!, each => each + (2 * error)) });
    }

    /// <summary>What holding each stretch open would add to a proven network reliability. Null unless all of them are proven.</summary>
    public static Estimate[]? ProveGains(Question question, Disaster disaster, Estimate before, SolveOptions options)
    {
        var gains = new Estimate[disaster.Stretches.Count];
        if (gains.Length > MostProvenGains)
            return null;
        var quiet = options with { Importance = false, Progress = null };
        for (var stretch = 0; stretch < gains.Length; stretch++)
        {
            var held = disaster.Scaled([.. gains.Select((_, other) => other == stretch ? 1.0 : 0)]);
            if (Prove(question, held, Budgets.ProofOfGains / gains.Length, quiet) is not { } after)
                return null;
            gains[stretch] = after.Figures.Network.Above(before);
        }

        return gains;
    }

    // One draw closes a chain exactly when it closes the chain's likeliest link. That keeps the pairs, though not the links' importance.
    private static Threat OncePerChain(Threat threat, int[] chainOf)
    {
        if (!threat.TiesLinks || threat.Strike is not null)
            return threat;
        var kept = threat.Links.Zip(threat.Chances, (link, chance) => (Link: link, Chance: chance))
            .Where(target => chainOf[target.Link] >= 0).OrderByDescending(target => target.Chance)
            .DistinctBy(target => chainOf[target.Link]).ToArray();
        return threat with { Links = [.. kept.Select(target => target.Link)], Chances = [.. kept.Select(target => target.Chance)] };
    }

    private static (Estimate[] Pairs, LinkImportance? Importance)? Solve(
        Question question, double[] reliabilities, double work, SolveOptions options)
    {
        if (!question.IsUndirected && question.Problem.Areas is null
            && Factoring.Solve(question.Trips, reliabilities, Budgets.FactoringShare * work, options) is { } exact)
        {
            return exact;
        }

        if (question.IsLimited)
            return null;
        var proof = Proof.Of(question.Problem.With(reliabilities), work, options.Tolerance, options);
        return (proof.Pairs, proof.LacksImportance ? null : proof.Importance);
    }

    private static LinkImportance Add(LinkImportance sum, LinkImportance term, double probability, double[] reliabilities)
    {
        for (var link = 0; link < reliabilities.Length; link++)
        {
            sum.Values[link] += probability * term.Values[link];
            sum.Errors![link] += probability * term.Errors![link];
            sum.Improvements![link] += probability * term.Improvement(link, reliabilities[link]);
        }

        return sum with { Basis = sum.Basis > term.Basis ? sum.Basis : term.Basis };
    }

    private static List<(double Probability, double[] Reliabilities, int Threats)>? Cases(
        Disaster disaster, long most, Func<Threat, Threat> simplified)
    {
        if (disaster.Fields.Count > 0 || disaster.Events.Count(each => each.Weight > 0) > most)
            return null;
        var cases = new List<(double, double[], int)>();
        foreach (var (each, probability) in disaster.Events.Zip(disaster.Probabilities()).Where(each => each.Second > 0))
        {
            var threats = each.Threats().Select(simplified).ToLookup(threat => threat.TiesLinks);
            if (Outcomes.Of(threats[true], most - cases.Count) is not { } outcomes)
                return null;
            var (alone, count) = ((double[])disaster.Ordinary.Clone(), threats.SelectMany(kind => kind).Sum(threat => threat.Links.Length));
            foreach (var (link, chance) in threats[false].SelectMany(threat => threat.Links.Zip(threat.Chances)))
                alone[link] *= 1 - chance;
            for (var outcome = 0; outcome < outcomes.Count; outcome++)
            {
                var closed = outcomes.ClosedLinks(outcome).ToHashSet();
                cases.Add((probability * outcomes.Probability(outcome), [.. alone.Select((r, link) => closed.Contains(link) ? 0 : r)],
                    count));
            }
        }

        return cases;
    }
}
