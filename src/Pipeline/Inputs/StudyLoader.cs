using System.Globalization;
using RoadRel.Ingest.Tntp;
using RoadRel.Pipeline.Analyses;
using RoadRel.Pipeline.Inputs.Roads;
using RoadRel.Topology.Ratings;
using RoadRel.Topology.Roads;

namespace RoadRel.Pipeline.Inputs;

/// <summary>Turns the options of <see cref="InputSettings"/> into a study.</summary>
internal static class StudyLoader
{
    public static LoadedStudy Load(AnalysisContext context, StudyNeeds? needs = null)
    {
        context.Settings.Require<IReadOnlyList<string>>(InputSettings.Roads!);
        var file = TntpNetwork.Read(context.Get(InputSettings.Roads)[0]);
        var nodes = file.Arcs.SelectMany(arc => new[] { arc.From, arc.To }).Distinct().Order().ToList();
        var junctionOf = nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        var (links, linkOfArc, unpaired, features) = (new List<RoadLink>(), new List<int>(), new Dictionary<(int, int), int>(), new RoadFeatures());
        foreach (var arc in file.Arcs)
        {
            if (unpaired.Remove((arc.To, arc.From), out var link))
            {
                links[link] = links[link] with { OneWay = false };
            }
            else
            {
                link = unpaired[(arc.From, arc.To)] = links.Count;
                links.Add(new($"{arc.From}-{arc.To}", "", junctionOf[arc.From], junctionOf[arc.To], true, arc.Length, null, []));
                features.Add(arc.Length);
            }

            linkOfArc.Add(link);
        }

        var figure = new Figure(context.Get(InputSettings.Reliability) ?? (needs?.Ratings == false ? 1 : context.Settings.Require(InputSettings.Reliability)), false, FigureSource.Field);
        var pieces = LinkPieces.From(links.Select((link, index) => new[] { new LinkPiece(index, link.LengthKm!.Value, figure, 1) }));
        var network = new RoadNetwork([.. nodes.Select(node => new Junction(node.ToString(CultureInfo.InvariantCulture), null))], links);
        var trips = TntpTrips.Read(context.Settings.Require(InputSettings.Pairs), context.Warn);
        var study = new Study(
            network,
            [.. Enumerable.Range(0, links.Count).Select(pieces.RatingOf)],
            [.. network.Junctions.Select((junction, index) => new Place(junction.Id, "", index, null, null))],
            [.. trips.Select(trip => new PlacePair(junctionOf[trip.Origin], junctionOf[trip.Destination], trip.Demand))]);
        return new(study, new(features, pieces)) { Tntp = new(file, linkOfArc, junctionOf) };
    }
}
