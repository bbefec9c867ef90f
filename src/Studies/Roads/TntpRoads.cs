using RoadRel.Ingest.Tntp;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using static System.FormattableString;

namespace RoadRel.Studies.Roads;

/// <summary>Builds the network from a TNTP file. An arc and its opposite are one link, named after its nodes as in <c>3-12</c>.</summary>
internal static class TntpRoads
{
    public static BuiltRoads Build(RoadJob job, string path, IReadOnlyList<Site> sites)
    {
        var (reader, fields, figures) = (job.Reader, job.Fields, job.Figures);
        var (file, name, roads) = (TntpNetwork.Read(path), reader.Open(Input.Roads, path), new NumberedRoads(reader, job.Options.Nodes));
        reader.Note(new(Input.Roads, name, "TNTP", file.Arcs.Count, []));
        var junctionOf = file.Arcs.SelectMany(arc => new[] { arc.From, arc.To }).Distinct().Order()
            .ToDictionary(node => node, node => roads.Junction(Invariant($"{node}")));
        var (linkOfArc, unpaired, uses) = (new List<int>(), new Dictionary<(int, int), int>(), new Dictionary<string, int>());
        foreach (var (number, arc) in file.Arcs.Index())
        {
            if (unpaired.Remove((arc.To, arc.From), out var link))
            {
                roads.Links[link] = roads.Links[link] with { OneWay = false };
            }
            else
            {
                link = unpaired[(arc.From, arc.To)] = fields.Features.Add(RoadFacts.None, name, number + 1, arc.Length);
                var (id, from, to) = (Invariant($"{arc.From}-{arc.To}"), junctionOf[arc.From], junctionOf[arc.To]);
                id += (uses[id] = uses.GetValueOrDefault(id) + 1) > 1 ? Invariant($"-{uses[id]}") : "";
                roads.Links.Add(new(id, "", from, to, OneWay: true, arc.Length, roads.Shape(from, to), [fields.Features.LabelOf(link)]));
            }

            linkOfArc.Add(link);
        }

        fields.Finish();
        var (network, figure) = (roads.ToNetwork(), figures.Of(RoadFacts.None, null));
        var pieces = LinkPieces.From(network.Links.Select((link, index) =>
            new LinkPiece[] { new(index, link.LengthKm!.Value, figure, link.LengthKm.Value) }));
        return new(network, pieces, job.AtNodes(network, sites))
        {
            Tntp = new(file, linkOfArc, junctionOf),
        };
    }
}
