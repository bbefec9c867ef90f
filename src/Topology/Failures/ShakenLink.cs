using RoadRel.Topology.Ground;

namespace RoadRel.Topology.Failures;

/// <summary>
/// The chance that one link stays open under a spatial field. It lies between that for independent sites and that for sites which move
/// as one, both integrals over one variable. Only where those two differ much is the rest averaged over a lattice.
/// </summary>
/// <param name="field">The field.</param>
/// <param name="threats">Those to the link, in order along it, each with the link's position in it.</param>
/// <param name="index">The number of the event.</param>
/// <param name="events">How many there are. They share out the work of one, since their errors average out.</param>
internal sealed class ShakenLink(SpatialField field, (Shaking Shaking, int Position)[] threats, int index, int events)
{
    private const double CellError = 3e-5, NarrowGap = 2e-4;
    private const int MostDraws = 8192, FewestDraws = 64;
    private const double Sigmas = 6;

    // Where no threat is ever likely, the lattice's error shrinks with the gap, and it gets this many points for a gap of 1.
    private const double DrawsPerGap = 200_000, Unlikely = 0.25;

    private readonly double sigma = field.Sigma;

    public double Open()
    {
        var together = Mean(threats);
        if (field.SigmaWithin == 0 || Array.TrueForAll(threats, each => each.Shaking.Site == threats[0].Shaking.Site))
            return together;
        var apart = threats.GroupBy(each => each.Shaking.Site).Aggregate(1.0, (open, site) => open * Mean([.. site]));
        var gap = together - apart;
        double[] steps = [0, .. threats.Zip(threats.Skip(1), (from, to) => Correlation(from.Shaking.Site, to.Shaking.Site))];
        if (gap <= NarrowGap)
        {
            var shared = (field.SigmaBetween * field.SigmaBetween) + (field.SigmaWithin * field.SigmaWithin * steps.Skip(1).Average());
            return apart + (gap * shared / (sigma * sigma));
        }

        var isGentle = Array.TrueForAll(threats, each => each.Shaking.ChanceAt(each.Position, Sigmas * sigma) < Unlikely);
        var draws = Math.Max(FewestDraws, (isGentle ? (int)Math.Min(MostDraws, DrawsPerGap * gap) : MostDraws) / events);
        return Math.Clamp(together + Difference(steps, draws, isGentle), events == 1 ? apart : 0, events == 1 ? together : 1);
    }

    private static double Density(double normal) => Math.Exp(-normal * normal / 2) / Math.Sqrt(2 * Math.PI);

    private static double OpenAt((Shaking Shaking, int Position)[] some, double shift)
    {
        var open = 1.0;
        foreach (var (shaking, position) in some)
            open *= 1 - shaking.ChanceAt(position, shift);
        return open;
    }

    // The square roots of the primes, which are the strides of Richtmyer's points.
    private static double[] Strides(int count)
    {
        var primes = new List<int>(count);
        for (var number = 2; primes.Count < count; number++)
        {
            if (primes.TrueForAll(prime => number % prime != 0))
                primes.Add(number);
        }

        return [.. primes.Select(prime => Math.Sqrt(prime))];
    }

    private double Correlation(int site, int other) =>
        site == other ? 1 : field.Correlation(Ellipsoid.Metres(field.Sites[site], field.Sites[other]) / 1000);

    // Simpson's rule over one normal variable, with cells halved where the chance changes.
    private double Mean((Shaking Shaking, int Position)[] some)
    {
        var sum = 0.0;
        var total = 0.0;
        void Cell(double from, double to, double atFrom, double atTo)
        {
            var middle = (from + to) / 2;
            var mass = (to - from) * (Density(from) + (4 * Density(middle)) + Density(to)) / 6;
            var atMiddle = atFrom == atTo ? atFrom : OpenAt(some, sigma * middle);
            if (mass * Math.Abs(atFrom - atTo) <= CellError * events)
            {
                sum += mass * (atFrom + (4 * atMiddle) + atTo) / 6;
                total += mass;
                return;
            }

            Cell(from, middle, atFrom, atMiddle);
            Cell(middle, to, atMiddle, atTo);
        }

        var left = OpenAt(some, -Sigmas * sigma);
        for (var from = -Sigmas; from < Sigmas; from += 0.5)
        {
            var right = OpenAt(some, (from + 0.5) * sigma);
            Cell(from, from + 0.5, left, right);
            left = right;
        }

        return Math.Min(1, sum / total);
    }

    // A link's sites lie along a line, where an exponential correlation makes each shift depend on the one before alone.
    private double Difference(double[] steps, int draws, bool isGentle)
    {
        var strides = Strides(threats.Length + 2);
        var shifts = new double[threats.Length];
        var sum = 0.0;
        for (var draw = (index * draws) + 1; draw <= (index + 1) * draws; draw++)
        {
            // Box and Muller's pairs.
            double Normal(int axis) => Math.Sqrt(-2 * Math.Log(draw * strides[axis & ~1] % 1))
                * Math.Cos(2 * Math.PI * ((draw * strides[axis | 1] % 1) + (axis % 2 / 4.0)));
            var between = field.SigmaBetween * Normal(0);
            var within = 0.0;
            for (var next = 0; next < threats.Length; next++)
            {
                within = (steps[next] * within) + (Math.Sqrt(1 - (steps[next] * steps[next])) * Normal(next + 1));
                shifts[next] = between + (field.SigmaWithin * within);
            }

            var open = 1.0;
            var asOne = 1.0;
            foreach (var (next, (shaking, position)) in threats.Index())
            {
                var own = shaking.ChanceAt(position, shifts[next]);
                var central = shaking.ChanceAt(position, shifts[threats.Length / 2]);
                open *= 1 - own;
                asOne *= 1 - central;

                // The two have the same mean, so this adds nothing but takes most of the noise away.
                sum += isGentle ? own - central : 0;
            }

            sum += open - asOne;
        }

        return sum / draws;
    }
}
