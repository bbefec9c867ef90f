using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Places;

/// <summary>
/// The trips between areas as pairs of places, for the analyses that route traffic and must list them. Where they are too many,
/// a few places stand for each area.
/// </summary>
/// <param name="Areas">The pairs of areas.</param>
/// <param name="Trips">Pairs of places.</param>
/// <param name="OfPair">For each pair of areas, its trips, each with its share.</param>
/// <param name="PlacesPerArea">The most places that stand for an area; null if every trip is there.</param>
internal sealed record AreaSpread(Demand Areas, Demand Trips, IReadOnlyList<(int Trip, double Share)[]> OfPair, int? PlacesPerArea)
{
    private const long MostTrips = 6000;

    /// <param name="demand">Its pairs are of areas.</param>
    public static AreaSpread Of(Demand demand)
    {
        var members = demand.Members!.Where(place => place is { Junction: not null, Weight: > 0 }).ToLookup(place => place.Area);
        int[] counts = [.. demand.Places.Select(area => members[area.Area].Count())];
        long TripsWith(int most) =>
            demand.Pairs.Sum(pair => (long)Math.Min(most, counts[pair.Origin]) * Math.Min(most, counts[pair.Destination!.Value]));
        var most = 1;
        while (most < counts.Max() && TripsWith(most + 1) <= MostTrips)
            most++;

        var places = new List<Place>();
        var ofArea = new List<(int Place, double Share)>[counts.Length];
        foreach (var (number, area) in demand.Places.Index())
        {
            var own = members[area.Area].ToList();
            var chosen = own.Count <= most ? own : most == 1 ? [area] : Few(own, most);
            var total = chosen.Sum(place => place.Weight);
            ofArea[number] = [.. chosen.Select((place, index) => (places.Count + index, place.Weight / total))];
            places.AddRange(chosen);
        }

        var trips = new List<PlacePair>();
        var ofPair = new List<(int, double)[]>();
        foreach (var (origin, destination, amount) in demand.Pairs)
        {
            var own = ofArea[origin].SelectMany(_ => ofArea[destination!.Value],
                (from, to) => (from.Place, To: to.Place, Share: from.Share * to.Share))
                .ToList();
            ofPair.Add([.. own.Select((trip, index) => (trips.Count + index, trip.Share))]);
            trips.AddRange(own.Select(trip => new PlacePair(trip.Place, trip.To, trip.Share * amount)));
        }

        return new(demand, demand with { Places = places, Pairs = trips, Members = null }, ofPair, most < counts.Max() ? most : null);
    }

    /// <summary>The pairs of areas, each with the demand that its trips have here.</summary>
    public Demand Summed(IReadOnlyList<PlacePair> trips) =>
        Areas with { Pairs = [.. Areas.Pairs.Zip(OfPair, (pair, own) => pair with { Demand = own.Sum(trip => trips[trip.Trip].Demand) })] };

    // Along a curve that keeps neighbours together, the places in the middle of so many equal shares of the weight.
    private static List<Place> Few(List<Place> all, int count)
    {
        var step = all.Sum(place => place.Weight) / count;
        var chosen = new List<Place>();
        var passed = step / 2;
        foreach (var place in all.OrderBy(place => place.Position is { } position ? LonLat.Of(position).CurveKey : 0))
        {
            var shares = Math.Floor((passed + place.Weight) / step) - Math.Floor(passed / step);
            passed += place.Weight;
            if (shares > 0)
                chosen.Add(place with { Weight = shares * step });
        }

        return chosen;
    }
}
