namespace RoadRel.Studies.Matching;

/// <summary>A drive along one link, between two distances along its shape. It may run against the link.</summary>
internal readonly record struct Leg(int Link, double FromMetres, double ToMetres)
{
    public double Metres => Math.Abs(ToMetres - FromMetres);
}

/// <summary>
/// Short routes between spots on links, whichever way the links may be driven. Each junction's surroundings are searched once, up to
/// a limit, so the cost does not grow with the network.
/// </summary>
/// <param name="links">The roads.</param>
/// <param name="limitMetres">The longest way from one link to the other.</param>
/// <param name="usable">The only links to pass over, or null for all.</param>
internal sealed class SpotRoutes(GroundLinks links, double limitMetres, IReadOnlySet<int>? usable = null)
{
    private readonly Dictionary<int, Dictionary<int, (double Metres, int LastLink)>> surroundings = [];

    /// <summary>Infinite if there is no route within the limit.</summary>
    public double Metres(LinkSpot from, LinkSpot to) => Shortest(from, to).Metres;

    /// <summary>The legs of a route that exists, in order.</summary>
    public List<Leg> Legs(LinkSpot from, LinkSpot to)
    {
        var route = Shortest(from, to);
        if (route.Exit is not { } exit || route.Entry is not { } entry)
            return [new(from.Link, from.Metres, to.Metres)];

        List<Leg> legs = [new(to.Link, entry.Metres, to.Metres)];
        for (var junction = entry.Junction; junction != exit.Junction;)
        {
            var link = surroundings[exit.Junction][junction].LastLink;
            var ends = links.Network.Graph.Links[link];
            legs.Add(ends.To == junction ? new(link, 0, links.MetresOf(link)) : new(link, links.MetresOf(link), 0));
            junction = ends.Other(junction);
        }

        legs.Add(new(from.Link, from.Metres, exit.Metres));
        legs.Reverse();
        return legs;
    }

    private (double Metres, LinkEnd? Exit, LinkEnd? Entry) Shortest(LinkSpot from, LinkSpot to)
    {
        (double Metres, LinkEnd? Exit, LinkEnd? Entry) best =
            (from.Link == to.Link ? Math.Abs(to.Metres - from.Metres) : double.PositiveInfinity, null, null);
        foreach (var exit in (ReadOnlySpan<LinkEnd>)[Start(from.Link), End(from.Link)])
        {
            foreach (var entry in (ReadOnlySpan<LinkEnd>)[Start(to.Link), End(to.Link)])
            {
                var atEnds = Math.Abs(exit.Metres - from.Metres) + Math.Abs(entry.Metres - to.Metres);
                if (atEnds >= Math.Min(best.Metres, limitMetres) || !Around(exit.Junction).TryGetValue(entry.Junction, out var between))
                    continue;
                if (atEnds + between.Metres < best.Metres)
                    best = (atEnds + between.Metres, exit, entry);
            }
        }

        return best;
    }

    private LinkEnd Start(int link) => new(links.Network.Links[link].From, 0);

    private LinkEnd End(int link) => new(links.Network.Links[link].To, links.MetresOf(link));

    private Dictionary<int, (double Metres, int LastLink)> Around(int start)
    {
        if (surroundings.TryGetValue(start, out var reached))
            return reached;
        reached = surroundings[start] = new() { [start] = (0, -1) };
        var queue = new PriorityQueue<int, double>([(start, 0)]);
        while (queue.TryDequeue(out var junction, out var metres))
        {
            if (metres > reached[junction].Metres)
                continue;
            foreach (var (link, neighbour) in links.Network.Graph.At(junction))
            {
                var further = metres + links.MetresOf(link);
                if (further > limitMetres || usable?.Contains(link) == false)
                    continue;
                if (reached.TryGetValue(neighbour, out var known) && known.Metres <= further)
                    continue;
                reached[neighbour] = (further, link);
                queue.Enqueue(neighbour, further);
            }
        }

        return reached;
    }

    private readonly record struct LinkEnd(int Junction, double Metres);
}
