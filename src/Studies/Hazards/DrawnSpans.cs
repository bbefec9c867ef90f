using RoadRel.Studies.Roads;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Hazards;

/// <summary>Replaces a span of a road that stands for several lines by a span of each. One index query for each span.</summary>
internal sealed class DrawnSpans
{
    // A place that splits a link moves it by less than this.
    private const double OnRoadMetres = 0.1;
    private const double LeastMetres = 0.005;

    private readonly RoadFeatures features;
    private readonly IReadOnlyList<Roadway> roadways;
    private readonly Func<Roadway, int> numberOf;
    private readonly DrawnLine[] lines;
    private readonly SegmentIndex index;
    private readonly Dictionary<RoadFacts, RoadFacts> distinct = [];
    private readonly List<int> nearby = [];
    private readonly List<(DrawnLine Line, Span Span)> found = [];

    /// <param name="features">The roads' features, with their drawn lines.</param>
    /// <param name="roadways">Begins with one for each feature.</param>
    /// <param name="numberOf">Finds or adds a roadway.</param>
    public DrawnSpans(RoadFeatures features, IReadOnlyList<Roadway> roadways, Func<Roadway, int> numberOf)
    {
        this.features = features;
        this.roadways = roadways;
        this.numberOf = numberOf;
        lines = [.. features.Drawn.Lines];
        Array.Sort(Array.ConvertAll(lines, line => line.RoadFrom.CurveKey), lines);
        index = SegmentIndex.Of(lines.Length, line => (lines[line].RoadFrom, lines[line].RoadTo));
    }

    public void AddTo(List<Span> spans, Span span)
    {
        Find(span);
        if (features.Drawn.Opposites.TryGetValue(span.Feature, out var opposite))
        {
            var wayBack = roadways[opposite] with { Section = roadways[span.Feature].Section };
            spans.Add(span with { Feature = opposite, Roadway = numberOf(wayBack) });
        }

        if (found.Count == 0)
        {
            spans.Add(span);
            return;
        }

        // The longest feature names the section, so that carriageways which take turns to speak for a road are not two chances.
        var shapes = features.Drawn.Shapes;
        var speaker = shapes is not null ? span.Feature : found.Where(each => each.Span.Km > span.Km / 2).Select(each => each.Line.Feature)
            .Append(span.Feature).MaxBy(feature => (Math.Round(features.LengthKmOf(feature), 3), -feature));
        foreach (var (line, part) in found)
        {
            var feature = shapes is null ? line.Feature : span.Feature;
            var facts = WithStructure(features[feature], StructureOf(line, shapes ?? features));
            spans.Add(part with { Feature = feature, Roadway = numberOf(new(feature, facts, roadways[speaker].Section)) });
        }

        // A census section may leave the lines that it was traced along.
        if (!found.Exists(each => each.Span.Km > 0.99 * span.Km))
            spans.Add(span);
    }

    private RoadFacts WithStructure(RoadFacts road, RoadFacts drawn)
    {
        if ((road.Structure, road.IsLowWater, road.IsStructureInPart) == (drawn.Structure, drawn.IsLowWater, drawn.IsStructureInPart))
            return road;
        var changed = road with { Structure = drawn.Structure, IsLowWater = drawn.IsLowWater, IsStructureInPart = drawn.IsStructureInPart };
        distinct.TryAdd(changed, changed);
        return distinct[changed];
    }

    // A copy that omits a bridge does not undo it. The other carriageway is no copy.
    private RoadFacts StructureOf(DrawnLine line, RoadFeatures drawn)
    {
        foreach (var (copy, _) in found)
        {
            if (drawn[line.Feature].Structure == Structure.Road && drawn[copy.Feature].Structure != Structure.Road
                && !line.IsPaired && !copy.IsPaired)
            {
                return drawn[copy.Feature];
            }
        }

        return drawn[line.Feature];
    }

    private void Find(Span span)
    {
        found.Clear();
        if (lines.Length == 0 || !span.HasShape)
            return;

        // The margin is a few centimetres, in degrees.
        var box = Box.Of(span.From, span.To);
        index.Search(new(box.West - 5e-7, box.South - 5e-7, box.East + 5e-7, box.North + 5e-7), nearby);
        foreach (var number in nearby)
        {
            if (Along(span, lines[number]) is { } part)
                found.Add((lines[number], part));
        }
    }

    // The part of a span that a line's piece of road runs along, moved to where the line was drawn.
    private static Span? Along(Span span, DrawnLine line)
    {
        var plane = new LocalPlane(span.From);
        var heading = plane.Offset(span.To);
        var metres = plane.MetresTo(span.To);
        double ShareAt(LonLat point)
        {
            var offset = plane.Offset(point);
            return ((offset.East * heading.East) + (offset.North * heading.North)) / (metres * metres);
        }

        var start = ShareAt(line.RoadFrom);
        var end = ShareAt(line.RoadTo);
        var first = Math.Max(0, Math.Min(start, end));
        var last = Math.Min(1, Math.Max(start, end));
        if (!((last - first) * metres > LeastMetres))
            return null;
        first = first * metres < LeastMetres ? 0 : first;
        last = (1 - last) * metres < LeastMetres ? 1 : last;
        var part = span.Part(first, last);
        double OnLine(double share) => Math.Clamp((share - start) / (end - start), 0, 1);
        bool IsOnRoad(LonLat point, double share) =>
            new LocalPlane(point).MetresTo(line.RoadFrom.Toward(line.RoadTo, OnLine(share))) <= OnRoadMetres;
        return IsOnRoad(part.From, first) && IsOnRoad(part.To, last)
            ? part with { From = line.From.Toward(line.To, OnLine(first)), To = line.From.Toward(line.To, OnLine(last)) }
            : null;
    }
}
