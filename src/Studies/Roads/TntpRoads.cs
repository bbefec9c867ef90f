using RoadRel.Ingest.Tntp;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;
using static System.FormattableString;

namespace RoadRel.Studies.Roads;

/// <summary>Builds the network from a TNTP file. An arc and its opposite are one link, named after its nodes as in <c>3-12</c>.</summary>
internal static class TntpRoads
{
    public static BuiltRoads Build(RoadJob job, string path)
    {
        var (reader, fields, figures) = (job.Reader, job.Fields, job.Figures);
        var (file, name, roads) = (TntpNetwork.Read(path), reader.Open(Input.Roads, path), new NumberedRoads(reader, job.Options.Nodes));
        reader.Note(new(Input.Roads, name, "TNTP", file.Arcs.Count, []));
        var junctionOf = file.Arcs.SelectMany(arc => new[] { arc.From, arc.To }).Distinct().Order()
            .ToDictionary(node => node, node => roads.Junction(Invariant($"{node}")));
        var kmPerLength = file.KmPerLength ?? GuessUnit(job, name, file, roads);
        var (linkOfArc, unpaired, uses) = (new List<int>(), new Dictionary<(int, int), int>(), new Dictionary<string, int>());
        foreach (var (number, arc) in file.Arcs.Index())
        {
            if (unpaired.Remove((arc.To, arc.From), out var link))
            {
                roads.Links[link] = roads.Links[link] with { OneWay = false };
            }
            else
            {
                link = unpaired[(arc.From, arc.To)] = fields.Features.Add(RoadFacts.None, name, number + 1, arc.Length * kmPerLength);
                var (id, from, to) = (Invariant($"{arc.From}-{arc.To}"), junctionOf[arc.From], junctionOf[arc.To]);
                id += (uses[id] = uses.GetValueOrDefault(id) + 1) > 1 ? Invariant($"-{uses[id]}") : "";
                roads.Links.Add(
                    new(id, "", from, to, OneWay: true, arc.Length * kmPerLength, roads.Shape(from, to), [fields.Features.LabelOf(link)]));
            }

            linkOfArc.Add(link);
        }

        fields.Finish();
        if (file.UnusableArcs > 0)
        {
            reader.Remark(new(
                $"{name}: arcs of capacity 0 cannot be driven, and were left out ({Numerals.Count(file.UnusableArcs)}).",
                $"{name}: 容量 0 のリンク {Numerals.Count(file.UnusableArcs)} 本は通行できないものとして除きました。"));
        }

        var (network, figure) = (roads.ToNetwork(), figures.Of(RoadFacts.None, null));
        var pieces = LinkPieces.From(network.Links.Select((link, index) =>
            new LinkPiece[] { new(index, link.LengthKm!.Value, figure, link.LengthKm.Value) }));
        return new(network, pieces, [])
        {
            Tntp = new(file, linkOfArc, junctionOf),
            Zones = junctionOf.Where(node => node.Key < file.FirstThroughNode).Select(node => node.Value).ToHashSet(),
        };
    }

    // The format has no units. Only a figure for each kilometre depends on the guess.
    private static double GuessUnit(RoadJob job, string name, TntpNetwork file, NumberedRoads roads)
    {
        var fitting = LinkUnits.Fitting(file.Arcs.Where(arc => arc.Length > 0)
            .Select(arc => roads.StraightKm(Invariant($"{arc.From}"), Invariant($"{arc.To}")) / arc.Length));
        var unit = LinkUnits.NameOf(fitting ?? 1);
        var words = new Phrase(
            $"{name} does not give the unit of its lengths, so they were taken as {unit}. To state it, add a line such as: ~ Length (ft)",
            $"{name} に延長の単位の記載がないため {unit} とみなしました。指定するには「~ Length (ft)」のような行を追加してください。");
        if (job.FigureOptions.SurvivalPerKm is null)
            job.Reader.Remark(words);
        else
            job.Reader.Warn(words);
        return fitting ?? 1;
    }
}
