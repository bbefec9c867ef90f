using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Roads;
using RoadRel.Topology.Snapping;

namespace RoadRel.Studies.Places;

/// <summary>
/// Turns sites into places in two steps, whatever the network: where each gets onto the roads, and then, once the links have been split
/// there, its junction. A site that has no entrance joins the node that it names.
/// </summary>
internal sealed class SiteJoining
{
    private readonly IReadOnlyList<Site> sites;

    /// <param name="reader">Takes the remarks.</param>
    /// <param name="sites">Places and facilities.</param>
    /// <param name="snapping">Gives the roads to join; null if they have no coordinates. It is asked only if a site needs it.</param>
    /// <param name="reachMetres">How far a site may be from its road.</param>
    /// <param name="prefersNodes">Whether a site with both a node and a position goes by its node.</param>
    public SiteJoining(InputReader reader, IReadOnlyList<Site> sites, Func<PlaceSnapping?> snapping, double reachMetres, bool prefersNodes)
    {
        this.sites = sites;
        bool GoesByPosition(Site site) => site.Position is not null && !(prefersNodes && site.Node is not null);

        var roads = sites.Any(GoesByPosition) ? snapping() : null;
        Entrances = [.. sites.Select(site => GoesByPosition(site) ? roads?.EntranceOf(site.Position!.Value, reachMetres) : null)];
        reader.Cancellation.ThrowIfCancellationRequested();
        Tell(reader);
    }

    /// <summary>One for each site; null if it does not go by its position.</summary>
    public IReadOnlyList<Entrance?> Entrances { get; }

    /// <summary>Joins sites to a network whose links keep their ids, and so are never split.</summary>
    public static List<Place> AtJunctions(
        InputReader reader, IReadOnlyList<Site> sites, RoadNetwork network, Lazy<NetworkSnapping?> snapping, double reachMetres)
    {
        var joining = new SiteJoining(reader, sites, () => snapping.Value?.Rules, reachMetres, prefersNodes: true);
        return joining.Places(network, (_, entrance) => snapping.Value!.JunctionOf(entrance));
    }

    /// <param name="network">With a junction at every entrance in reach.</param>
    /// <param name="junctionOf">That junction, from the site's index and its entrance.</param>
    /// <param name="otherwise">Places a site without an entrance, where the network knows another way than by node.</param>
    public List<Place> Places(RoadNetwork network, Func<int, Entrance, int> junctionOf, Func<Site, Place?>? otherwise = null)
    {
        var nodes = new Lazy<IdIndex>(() => new(network.Junctions.Select(junction => junction.Id)));
        return [.. sites.Select((site, index) => Entrances[index] is { } entrance
            ? site.At(entrance.IsInReach ? junctionOf(index, entrance) : null, entrance.Metres)
            : otherwise?.Invoke(site) ?? AtNode(site, nodes.Value))];
    }

    private static Place AtNode(Site site, IdIndex nodes)
    {
        if (site.Node is { } node)
        {
            return site.At(nodes.Find(node) ?? throw site.Error(
                $"no link ends at the node {node}. Use a value from the links' from and to.",
                $"ノード {node} につながるリンクがありません。リンクの from、to にある値を指定してください。"), null);
        }

        // So places.csv lists a place that has no position.
        return site.Position is null ? site.At(null, null) : throw site.Error(
            "the place has a position, but the roads have no coordinates. Give --nodes, or a column node in place of lon and lat.",
            "地点は座標で与えられていますが、道路に座標がありません。--nodes を指定するか、lon、lat の代わりに node 列を使ってください。");
    }

    private void Tell(InputReader reader)
    {
        if (Entrances.Any(entrance => entrance?.IsForced == true))
        {
            reader.Warn(new(
                $"{reader.NamesOf(Input.Roads)} has only expressways, bridges and tunnels, so places were joined where one cannot get on. "
                    + "Add the ordinary roads.",
                $"{reader.NamesOf(Input.Roads)} には自動車専用道路、橋、トンネルしかないため、出入りできない位置に地点を接続しました。一般道路を追加してください。"));
        }

        var passing = sites.Where((_, index) => Entrances[index]?.PassedScrap == true).ToList();
        if (passing.Count == 0)
            return;
        var count = Numerals.Count(passing.Count);
        var text = new Phrase(
            $"Places and facilities that join the network, although a scrap of road that leads nowhere is a little nearer: {count}.",
            $"{count} か所の地点・施設は、より近くに孤立した短い道路がありますが、道路網のほうに接続しました。");
        List<Place> named = [.. passing.Where(site => site.Name != "").Select(site => site.At(null, null))];
        reader.Remark(named.Count == 0 ? text : text + new Phrase(" Among them: ", "該当箇所: ") + PlaceWarnings.Listed(named));
    }
}
