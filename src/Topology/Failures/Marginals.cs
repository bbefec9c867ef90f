using RoadRel.Topology.Ground;

namespace RoadRel.Topology.Failures;

/// <summary>Each link's own chance to work in a disaster. It is exact without a field, and a numerical integral with one.</summary>
internal static class Marginals
{
    // Many events share out the work of one, since their errors average out.
    private const double CellError = 3e-5;
    private const int Draws = 8192;
    private const int FewestDraws = 64;
    private const double Sigmas = 6;

    public static double[] Of(Disaster disaster)
    {
        var closing = new double[disaster.Ordinary.Length];
        var (probabilities, survives) = (disaster.Probabilities(), new bool[closing.Length]);
        foreach (var (index, each) in disaster.Events.Index().Where(each => each.Item.Weight > 0))
        {
            var open = Open(disaster, index);
            for (var link = 0; link < closing.Length; link++)
            {
                closing[link] += probabilities[index] * (1 - open[link]);
                survives[link] |= open[link] > 0;
            }
        }

        return [.. disaster.Ordinary.Select((ordinary, link) => survives[link] ? ordinary * Math.Max(0, 1 - closing[link]) : 0)];
    }

    private static double[] Open(Disaster disaster, int index)
    {
        var open = Array.ConvertAll(disaster.Ordinary, _ => 1.0);
        var shaken = new List<(int Link, Shaking Shaking, int Position)>();
        foreach (var threat in disaster.Events[index].Threats())
        {
            for (var position = 0; position < threat.Links.Length; position++)
            {
                if (threat.Shaking is null)
                    open[threat.Links[position]] *= 1 - threat.Chances[position];
                else
                    shaken.Add((threat.Links[position], threat.Shaking, position));
            }
        }

        foreach (var link in shaken.GroupBy(each => (each.Link, each.Shaking.Field), each => (each.Shaking, each.Position)))
            open[link.Key.Link] *= Integral(disaster.Fields[link.Key.Field], [.. link], index, disaster.Events.Count);
        return open;
    }

    // All sites are first taken to move as one. What their differences add to that is small, and is averaged over a lattice.
    private static double Integral(SpatialField field, (Shaking Shaking, int Position)[] threats, int index, int events)
    {
        double Together(double normal) =>
            threats.Aggregate(1.0, (open, each) => open * (1 - each.Shaking.ChanceAt(each.Position, field.Sigma * normal)));
        var (sum, total, left) = (0.0, 0.0, Together(-Sigmas));
        void Cell(double from, double to, double atFrom, double atTo)
        {
            var middle = (from + to) / 2;
            var mass = (to - from) * (Density(from) + (4 * Density(middle)) + Density(to)) / 6;
            var atMiddle = atFrom == atTo ? atFrom : Together(middle);
            if (mass * Math.Abs(atFrom - atTo) <= CellError * events)
            {
                (sum, total) = (sum + (mass * (atFrom + (4 * atMiddle) + atTo) / 6), total + mass);
                return;
            }

            Cell(from, middle, atFrom, atMiddle);
            Cell(middle, to, atMiddle, atTo);
        }

        for (var from = -Sigmas; from < Sigmas; from += 0.5)
            Cell(from, from + 0.5, left, left = Together(from + 0.5));
        return threats.All(each => each.Shaking.Site == threats[0].Shaking.Site) || field.Sigma == 0
            ? Math.Min(1, sum / total)
            : Math.Clamp((sum / total) + Apart(field, threats, Together, index, Math.Max(FewestDraws, Draws / events)), 0, 1);
    }

    // A link's sites lie along a line, where an exponential correlation makes each shift depend on the one before alone.
    private static double Apart(
        SpatialField field, (Shaking Shaking, int Position)[] threats, Func<double, double> together, int index, int draws)
    {
        double[] steps = [0, .. threats.Zip(threats.Skip(1), (from, to) => from.Shaking.Site == to.Shaking.Site
            ? 1
            : field.Correlation(Ellipsoid.Metres(field.Sites[from.Shaking.Site], field.Sites[to.Shaking.Site]) / 1000))];
        double[] strides =
            [.. Enumerable.Range(2, int.MaxValue - 2).Where(IsPrime).Take(threats.Length + 2).Select(prime => Math.Sqrt(prime))];
        var sum = 0.0;
        for (var draw = (index * draws) + 1; draw <= (index + 1) * draws; draw++)
        {
            // Box and Muller's pairs, from Richtmyer's points.
            double Normal(int axis) => Math.Sqrt(-2 * Math.Log(draw * strides[axis & ~1] % 1))
                * Math.Cos(2 * Math.PI * ((draw * strides[axis | 1] % 1) + (axis % 2 / 4.0)));
            var (between, within, open, central) = (field.SigmaBetween * Normal(0), 0.0, 1.0, 0.0);
            for (var next = 0; next < threats.Length; next++)
            {
                within = (steps[next] * within) + (Math.Sqrt(1 - (steps[next] * steps[next])) * Normal(next + 1));
                var shift = between + (field.SigmaWithin * within);
                open *= 1 - threats[next].Shaking.ChanceAt(threats[next].Position, shift);
                central = next == threats.Length / 2 ? shift : central;
            }

            sum += open - together(central / field.Sigma);
        }

        return sum / draws;
    }

    private static bool IsPrime(int number) => Enumerable.Range(2, (int)Math.Sqrt(number) - 1).All(factor => number % factor != 0);

    private static double Density(double normal) => Math.Exp(-normal * normal / 2) / Math.Sqrt(2 * Math.PI);
}
