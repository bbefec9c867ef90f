using RoadRel.Studies.Projects;
using RoadRel.Studies.Traffic;
using RoadRel.Topology.Roads;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Studies.Building;

/// <summary>The times and capacities of a project's network, from those of the loaded roads.</summary>
internal sealed class ProjectTimes(RoadNetwork loaded, ProjectNetwork roads, double? givenSpeed)
{
    // A link's capacity is the least along it, so nearly all of it must be widened.
    private const double WidenedShare = 0.9;

    /// <summary>The parts of a cut link share its time by their lengths. Every new road is there, built or not.</summary>
    public RoadArcs Extend(RoadArcs today)
    {
        var arcs = new List<Arc>();
        foreach (var arc in today.All)
        {
            if (!roads.Cut.TryGetValue(arc.Link, out var parts))
            {
                arcs.Add(arc);
                continue;
            }

            var whole = loaded.Graph.Links[arc.Link];
            var isForward = arc.From == whole.From && !(whole.IsLoop && arcs.Exists(other => other.Link == arc.Link));
            foreach (var (link, span) in parts)
            {
                var ends = roads.Network.Links[link];
                var share = span.Km / whole.Length;
                arcs.Add(arc with
                {
                    Link = link,
                    From = isForward ? ends.From : ends.To,
                    To = isForward ? ends.To : ends.From,
                    FreeTime = share * arc.FreeTime,
                    Charge = share * arc.Charge,
                });
            }
        }

        var notes = new List<Phrase>();
        foreach (var built in roads.Built)
        {
            var link = roads.Network.Links[built.Link];
            var capacity = today.Delay == Delay.None ? null : built.Work.Road!.Capacity;
            if (capacity is null && today.All.Any(arc => double.IsFinite(arc.Capacity)))
                notes.Add(new("A new road without a capacity never congests.", "交通容量の指定がない新設道路は、混雑しないものとします。"));
            var time = TimeOf(built, today, notes);
            arcs.Add(new(built.Link, link.From, link.To, time, capacity ?? double.PositiveInfinity));
            arcs.Add(arcs[^1] with { From = link.To, To = link.From });
        }

        return today with { All = arcs, Derivation = [.. today.Derivation.Union(notes)], Warnings = [.. today.Warnings.Union(notes)] };
    }

    /// <summary>A widened road is never slower than before. Where widenings overlap, the better one holds.</summary>
    public RoadArcs Widen(RoadArcs arcs, ILookup<int, (LinkSpan Span, Work Work)> widened) => arcs with
    {
        All = [.. arcs.All.Select(arc => widened.Contains(arc.Link) ? Widened(arc, widened[arc.Link], arcs.Unit) : arc)],
    };

    /// <summary>A link cut wherever a work starts or ends, with the works on each part.</summary>
    public static IEnumerable<(LinkSpan Span, List<Work> Works)> Stretches(
        int link, double km, IEnumerable<(LinkSpan Span, Work Work)> works)
    {
        if (km == 0)
            return [(new(link, 0, 0), [.. works.Select(each => each.Work)])];
        var marks = works.SelectMany(each => new[] { each.Span.FromKm, Math.Min(km, each.Span.ToKm) }).Append(0).Append(km).Distinct()
            .Order().ToList();
        return marks.Zip(marks.Skip(1), (from, to) => new LinkSpan(link, from, to))
            .Select(span => (span, works.Where(each => each.Span.OverlapKm(span) > 0).Select(each => each.Work).ToList()));
    }

    private Arc Widened(Arc arc, IEnumerable<(LinkSpan Span, Work Work)> works, TimeUnit unit)
    {
        var km = roads.Network.Graph.Links[arc.Link].Length;
        var hasSpeed = unit == TimeUnit.Minutes && roads.Network.Links[arc.Link].LengthKm > 0;
        var time = arc.FreeTime;
        var factors = new List<(double Factor, double Km)>();
        foreach (var (span, here) in Stretches(arc.Link, km, works))
        {
            if (hasSpeed && here.Max(work => work.SpeedKmh) is { } speed)
                time -= Math.Max(0, span.Km * ((arc.FreeTime / km) - (60 / speed)));
            factors.Add((here.Select(work => work.CapacityFactor).DefaultIfEmpty(1).Max(), span.Km));
        }

        var factor = factors.Select(each => each.Factor)
            .Where(least => factors.Where(each => each.Factor >= least).Sum(each => each.Km) >= WidenedShare * km).Max();
        return arc with { FreeTime = time, Capacity = factor * arc.Capacity };
    }

    private double TimeOf(BuiltLink built, RoadArcs today, List<Phrase> notes)
    {
        var km = roads.Network.Links[built.Link].LengthKm;
        var time = today.Unit switch
        {
            TimeUnit.Links => 1,
            TimeUnit.Km => km,
            TimeUnit.File => built.Work.Road!.Time,
            _ => built.Work.Road!.Time ?? (km is null ? null : 60 * km / (built.Work.SpeedKmh ?? UsualSpeed(today, notes))),
        };
        return time ?? throw new InputException(
            $"The travel time of the new road {built.Project.Id} cannot be told. Give it a free_flow_time, or a length_km and a speed.",
            $"新設道路 {built.Project.Id} の所要時間がわかりません。free_flow_time か、length_km と speed を入力してください。");
    }

    private double? UsualSpeed(RoadArcs today, List<Phrase> notes)
    {
        if (givenSpeed is not null)
            return givenSpeed;
        var speeds = today.All.Select(arc => 60 * loaded.Links[arc.Link].LengthKm / arc.FreeTime).OfType<double>()
            .Where(speed => speed > 0 && double.IsFinite(speed)).Order().ToList();
        if (speeds.Count == 0)
            return null;
        var median = speeds[speeds.Count / 2];
        notes.Add(new(
            $"A new road without a speed was given {Numerals.Number(median)} km/h, the median of today's roads.",
            $"速度の指定がない新設道路は、現況の道路の中央値 {Numerals.Number(median)} km/h としました。"));
        return median;
    }
}
