using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Failures;

namespace RoadRel.Analyses.Methods;

/// <summary>
/// What network reliability gains on an ordinary day if a whole section never fails. Within one link that follows from the link's
/// importance. Over several it is more than the sum of their gains, since they may fail together, and so the solver is asked.
/// </summary>
internal sealed class SectionGains(PosedScenario posed, Solution solution, LinkImportance importance)
{
    // Each proof solves the network again. Beyond so many links in all of them, samples are far quicker.
    private const long MostLinksInProofs = 20_000;

    // Where each origin takes a search, samples tell little on more links than this in the time that they may take.
    private const int MostLinksSearched = 500;

    private const long MostSamples = 10_240;

    private Scenario Scenario => posed.Scenario;

    public Estimate[] Of(IReadOnlyList<RoadSection> sections, Strategy strategy, SolveOptions options)
    {
        var failing = sections.Select(section => section.Parts.Where(part => ChanceOf(part) < 1).ToList()).ToList();
        Estimate[] gains =
            [.. failing.Select(parts => parts is [] ? Estimate.Exactly(0) : parts is [var only] ? Alone(only) : InSeries(parts))];
        int[] several = [.. Enumerable.Range(0, gains.Length).Where(section => failing[section].Count > 1)];
        var links = Scenario.Network.Links.Count;
        if (several.Length == 0 || Scenario.Service is DetourLimit || (!posed.Question.IsUndirected && links > MostLinksSearched))
            return gains;

        var solver = new Solver((long)links * several.Length <= MostLinksInProofs ? strategy : Strategy.Samples);
        var disaster = AsStretches(Array.ConvertAll(several, section => failing[section]));
        var found =
            solver.Gains(posed.Question, disaster, solution.Network, options with { Samples = Math.Min(options.Samples, MostSamples) });
        foreach (var (section, gain) in several.Zip(found))
            gains[section] = importance.Basis <= Basis.Guaranteed ? gain.Within(Bounds(failing[section])) : gain;
        return gains;
    }

    private double ChanceOf(SectionPart part) => Math.Pow(Scenario.ReliabilityOf(part.Link), part.Power);

    // The link then works with the chance of its other parts.
    private Estimate Alone(SectionPart part)
    {
        var reliability = Scenario.ReliabilityOf(part.Link);
        var rise = Math.Pow(reliability, part.Power > 1 - 1e-12 ? 0 : 1 - part.Power) - reliability;
        var gain = Math.Clamp(rise * importance.Values[part.Link], 0, 1);
        if (importance.Errors is not { } errors)
            return Estimate.Heuristic(gain);
        var error = (rise * errors[part.Link]) + (importance.Values[part.Link] * Rounding.After(8));
        return new(gain, Math.Max(0, gain - error), Math.Min(1, gain + error), importance.Basis);
    }

    // As if the trips that hang on the section used all of it.
    private Estimate InSeries(List<SectionPart> parts)
    {
        var chances = parts.ConvertAll(part => Math.Max(ChanceOf(part), 1e-6));
        var together = ((1 / chances.Aggregate((product, chance) => product * chance)) - 1) / chances.Sum(chance => (1 / chance) - 1);
        var gain = together * parts.Sum(part => Alone(part).Value);
        return Estimate.Heuristic(Math.Min(double.IsFinite(gain) ? gain : 0, 1 - solution.Network.Value));
    }

    // No less than any one part gains, and no more than the chance that some part fails.
    private Estimate Bounds(List<SectionPart> parts)
    {
        var lower = parts.Max(part => Alone(part).Lower);
        var fails = 1 - parts.Aggregate(1.0, (product, part) => product * ChanceOf(part)) + Rounding.After(4.0 * parts.Count);
        return Estimate.Between(lower, Math.Max(lower, fails), Basis.Guaranteed);
    }

    // The same chances, with each section as a stretch that can be held open.
    private Disaster AsStretches(List<SectionPart>[] sections)
    {
        var powers = sections.SelectMany(parts => parts).AggregateBy(part => part.Link, 0.0, (sum, part) => sum + part.Power);
        double[] ordinary = [.. posed.Disaster.Ordinary];
        foreach (var (link, power) in powers)
            ordinary[link] = power > 1 - 1e-12 ? 1 : Math.Pow(ordinary[link], 1 - power);
        Threat[] threats =
            [.. sections.SelectMany((parts, section) => parts.Select(part => new Threat([part.Link], [1 - ChanceOf(part)], section)))];
        Stretch[] stretches =
            Array.ConvertAll(sections, parts => new Stretch([.. parts.Select(part => part.Link)], new double[parts.Count]));
        return new(ordinary, [new("", 1, () => threats)], stretches);
    }
}
