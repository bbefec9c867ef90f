using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Places;

/// <summary>Moves every place the same distance, each in a random direction, to show what hangs on where they happen to join.</summary>
internal sealed record PlaceShift(double Metres, ulong Seed)
{
    public List<Site> Move(List<Site> sites) => [.. sites.Select((site, index) =>
        site.Position is { } position ? site with { Position = Moved(position, index) } : site)];

    private LonLat Moved(LonLat position, int index)
    {
        var (north, east) = Math.SinCos(2 * Math.PI * new SplitMix(Seed, (ulong)index).NextDouble());
        var perDegree = Ellipsoid.MetresPerDegree(position.Lat);
        return new(position.Lon + (Metres * east / perDegree.East), position.Lat + (Metres * north / perDegree.North));
    }
}
