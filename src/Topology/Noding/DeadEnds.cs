using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Noding;

/// <summary>The gap between the end of a line and a point on another road.</summary>
/// <param name="End">The vertex at which a road stops.</param>
/// <param name="Segment">The segment across the gap.</param>
/// <param name="Foot">The point on that segment, and the width of the gap.</param>
/// <param name="OtherEnd">The vertex at that point, if a line ends there too.</param>
internal readonly record struct Gap(int End, int Segment, Foot Foot, int? OtherEnd);

/// <summary>Finds and closes the gaps at dead ends. One index query and a local search for each: O(d log n).</summary>
internal static class DeadEnds
{
    /// <summary>A point that can be reached by driving this many times the tolerance is on the same road.</summary>
    public const double OwnRoadFactor = 3;

    /// <summary>For each dead end, the gaps to other dead ends and to the nearest road that it could come down onto, or any.</summary>
    public static List<Gap> Gaps(SegmentGraph graph, double metres, IReadOnlySet<LonLat> stops, bool onAnyLevel = false)
    {
        var (gaps, nearby) = (new List<Gap>(), new List<int>());
        for (var vertex = 0; vertex < graph.Points.Length; vertex++)
        {
            if (!graph.IsDeadEnd(vertex) || stops.Contains(graph.Points[vertex]))
                continue;
            graph.Index.Search(new LocalPlane(graph.Points[vertex]).Around(metres), nearby);
            if (nearby.Count > 1)
                gaps.AddRange(GapsAt(graph, vertex, nearby, metres, onAnyLevel));
        }

        return gaps;
    }

    /// <summary>
    /// Closes gaps, the narrowest first. Dead ends that join gather at one hub, and each road is extended to its hub, so no
    /// drawn shape changes. A hub on a through road stays there: two roads are never pulled together.
    /// </summary>
    public static SegmentGraph Snap(SegmentGraph graph, double metres, IReadOnlySet<LonLat> stops)
    {
        var (edit, joinedTo) = (new GraphEdit(graph), new Dictionary<int, int>());
        foreach (var gap in Gaps(graph, Math.Max(metres, SegmentGraph.SamePointMetres), stops).OrderBy(gap => gap.Foot.Metres))
        {
            var hub = HubOf(gap.End);
            if (gap.OtherEnd is not { } otherEnd)
            {
                if (IsLoose(hub))
                    Join(hub, HubOf(edit.VertexOn(gap.Segment, gap.Foot.Fraction)));
            }
            else if (HubOf(otherEnd) is var other && IsLoose(hub) && IsLoose(other))
            {
                // By slant, since the two widths of one gap differ only in their last digits.
                var hubFirst = graph.Points[hub].Slant < graph.Points[other].Slant;
                Join(hubFirst ? other : hub, hubFirst ? hub : other);
            }
            else if (IsLoose(hub) || IsLoose(other))
            {
                Join(IsLoose(hub) ? hub : other, IsLoose(hub) ? other : hub);
            }
        }

        foreach (var (deadEnd, hub) in joinedTo.Keys.Select(deadEnd => (deadEnd, HubOf(deadEnd))))
        {
            if (Ellipsoid.Metres(graph.Points[deadEnd], edit.PositionOf(hub)) <= SegmentGraph.SamePointMetres)
                edit.Move(deadEnd, hub);
            else
                edit.Extend(deadEnd, hub);
        }

        return edit.Apply();

        bool IsLoose(int vertex) => vertex < graph.Points.Length && graph.IsDeadEnd(vertex);

        void Join(int loose, int hub)
        {
            if (loose != hub)
                joinedTo[loose] = hub;
        }

        int HubOf(int vertex)
        {
            while (joinedTo.TryGetValue(vertex, out var next))
                vertex = next;
            return vertex;
        }
    }

    private static IEnumerable<Gap> GapsAt(SegmentGraph graph, int deadEnd, List<int> nearby, double metres, bool onAnyLevel)
    {
        var plane = new LocalPlane(graph.Points[deadEnd]);
        var own = new Surroundings(graph, deadEnd, OwnRoadFactor * metres);
        var toEnds = nearby.SelectMany(segment => new[] { ToEnd(segment, 0), ToEnd(segment, 1) })
            .Where(gap => gap.Foot.Metres <= metres && graph.IsDeadEnd(gap.OtherEnd!.Value) && !own.Contains(gap.OtherEnd.Value)).ToList();

        // Two roads that stop side by side join at their ends, not each on the other's flank.
        var joined = toEnds.Select(gap => new Surroundings(graph, gap.OtherEnd!.Value, OwnRoadFactor * metres)).Append(own).ToList();
        var level = graph.LevelOf(graph.Graph.At(deadEnd)[0].Link);
        var toRoads = nearby.Select(segment => new Gap(deadEnd, segment, graph.Index.FootOn(plane, segment), null))
            .Where(gap => gap.Foot.Metres <= metres && (onAnyLevel || Reaches(graph.LevelOf(gap.Segment))))
            .Where(gap => !joined.Exists(roads => roads.Contains(gap.Segment, gap.Foot.Fraction)));
        return toEnds.Concat(toRoads.OrderBy(gap => (graph.LevelOf(gap.Segment) != level, gap.Foot.Metres)).Take(1));

        // A bridge or a tunnel ends on the ground, but a street that ends under a viaduct does not reach it.
        bool Reaches(int other) => other * level >= 0 && Math.Abs(other) <= Math.Abs(level);

        Gap ToEnd(int segment, int fraction)
        {
            var end = fraction == 0 ? graph.VerticesOf(segment).From : graph.VerticesOf(segment).To;
            return new(deadEnd, segment, new(fraction, plane.MetresTo(graph.Points[end])), end);
        }
    }
}
