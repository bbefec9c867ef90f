using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Areas;

/// <summary>
/// Where trips start if no places are given: along each area's open, ordinary roads, by traffic times length where the census gives
/// it, and else by length. The roads within one square of a fixed grid start theirs at one point, so it does not matter how the roads
/// are cut into links. Linear in the vertices of the roads.
/// </summary>
/// <param name="map">The areas, with their polygons.</param>
/// <param name="network">The roads, with their shapes.</param>
/// <param name="pieces">Those of each link.</param>
/// <param name="isOrdinary">Whether a piece is open, and can be entered from its side.</param>
internal sealed class RoadStarts(AreaMap map, RoadNetwork network, LinkPieces pieces, Func<LinkPiece, bool> isOrdinary)
{
    private const double DegreesPerMetre = 9e-6;

    private readonly Districts polygons = map.Polygons!;

    /// <summary>The side of a square: as fine as some ten thousand of them allow.</summary>
    public double SquareMetres { get; } = pieces.All.Where(isOrdinary).Sum(piece => piece.LengthKm) switch
    {
        < 500 => 100,
        < 2000 => 250,
        < 60_000 => 500,
        _ => 1000,
    };

    /// <summary>The weights of an area's sites add up to its own.</summary>
    public List<Site> Sites(Phrase where)
    {
        var squares = new Dictionary<Key, Square>();
        foreach (var part in Parts())
        {
            if (!squares.TryGetValue(part.Key, out var square))
                squares[part.Key] = square = new();
            square.Add(part);
        }

        foreach (var part in Parts())
            squares[part.Key].Approach(part);

        var byArea =
            squares.OrderBy(square => (square.Key.Row, square.Key.Column)).ToLookup(square => square.Key.Area, square => square.Value);
        var sites = new List<Site>();
        foreach (var area in map.All)
        {
            // A road without a count is taken to carry as much as the others of its area.
            var own = byArea[area.Id].ToList();
            var countedKm = own.Sum(square => square.CountedKm);
            var usualTraffic = countedKm > 0 ? own.Sum(square => square.VehicleKm) / countedKm : 1;
            var weights = own.ConvertAll(square => square.VehicleKm + (usualTraffic * (square.Km - square.CountedKm)));
            var total = weights.Sum();
            sites.AddRange(own.Select((square, index) => new Site(FormattableString.Invariant($"{area.Id}-{index + 1}"), where)
            {
                Position = square.Start,
                Weight = area.OwnWeight * weights[index] / total,
                Area = area,
            }));
        }

        return sites;
    }

    private IEnumerable<Part> Parts()
    {
        foreach (var (number, link) in network.Links.Index())
        {
            if (link.Shape is not { EnvelopeInternal: var bounds } shape)
                continue;
            var isDivided = polygons.MayDivide(new(bounds.MinX, bounds.MinY, bounds.MaxX, bounds.MaxY));
            var whole = isDivided ? null : polygons.CodeAt(LonLat.Of(shape.Coordinate));
            foreach (var (from, to, km, piece) in Segments([.. shape.Coordinates.Select(LonLat.Of)], pieces[number]))
            {
                var done = 0.0;
                foreach (var (area, share) in isDivided ? polygons.Along(from, to) : [(whole, 1)])
                {
                    var start = from.Toward(to, done);
                    done += share;
                    var parts = area is null ? [] : InSquares(area, start, from.Toward(to, done), share * km, piece.Figure.Traffic);
                    foreach (var part in parts)
                        yield return part;
                }
            }
        }
    }

    // The straight parts of a link's ordinary pieces. The pieces share its shape by their lengths, which need not be the drawn ones.
    private IEnumerable<(LonLat From, LonLat To, double Km, LinkPiece Piece)> Segments(LonLat[] points, ArraySegment<LinkPiece> along)
    {
        double[] metres = [.. points.Zip(points.Skip(1), Ellipsoid.Metres)];
        var kmPerMetre = along.Sum(piece => piece.LengthKm) / metres.Sum();
        var segmentStart = 0.0;
        for (var segment = 0; segment < metres.Length && double.IsFinite(kmPerMetre); segment++)
        {
            var km = metres[segment] * kmPerMetre;
            var pieceStart = 0.0;
            foreach (var piece in along)
            {
                var first = Math.Max(0, pieceStart - segmentStart);
                var last = Math.Min(km, pieceStart + piece.LengthKm - segmentStart);
                pieceStart += piece.LengthKm;
                if (last > first && isOrdinary(piece))
                {
                    var (from, to) = (points[segment], points[segment + 1]);
                    yield return (from.Toward(to, first / km), from.Toward(to, last / km), last - first, piece);
                }
            }

            segmentStart += km;
        }
    }

    private IEnumerable<Part> InSquares(string area, LonLat from, LonLat to, double km, double? traffic)
    {
        // The grid is shifted, so that no road drawn along round coordinates runs on one of its lines.
        double Scaled(double degrees) => (degrees / (DegreesPerMetre * SquareMetres)) + 0.318;
        IEnumerable<double> Crossings(double start, double end) => Enumerable
            .Range((int)Math.Floor(Math.Min(start, end)) + 1, (int)Math.Abs(Math.Floor(end) - Math.Floor(start)))
            .Select(line => (line - start) / (end - start));

        var done = 0.0;
        var cuts = Crossings(Scaled(from.Lon), Scaled(to.Lon)).Concat(Crossings(Scaled(from.Lat), Scaled(to.Lat)));
        foreach (var cut in cuts.Append(1).Order())
        {
            var middle = from.Toward(to, (done + cut) / 2);
            var key = new Key(area, (int)Math.Floor(Scaled(middle.Lon)), (int)Math.Floor(Scaled(middle.Lat)));
            if ((cut - done) * km > 1e-9)
                yield return new(key, from.Toward(to, done), from.Toward(to, cut), (cut - done) * km, traffic);
            done = cut;
        }
    }

    private readonly record struct Key(string Area, int Column, int Row);

    private readonly record struct Part(Key Key, LonLat From, LonLat To, double Km, double? Traffic);

    /// <summary>The roads of one area in one square. Their trips start at the point of them that is nearest to their centre.</summary>
    private sealed class Square
    {
        private double lonKm;
        private double latKm;
        private double nearestMetres = double.PositiveInfinity;

        public double Km { get; private set; }

        public double CountedKm { get; private set; }

        public double VehicleKm { get; private set; }

        public LonLat Start { get; private set; }

        public void Add(Part part)
        {
            var middle = part.From.Toward(part.To, 0.5);
            Km += part.Km;
            CountedKm += part.Traffic is null ? 0 : part.Km;
            VehicleKm += part.Km * (part.Traffic ?? 0);
            lonKm += part.Km * middle.Lon;
            latKm += part.Km * middle.Lat;
        }

        public void Approach(Part part)
        {
            var foot = new LocalPlane(new(lonKm / Km, latKm / Km)).FootOn(part.From, part.To);
            if (foot.Metres >= nearestMetres)
                return;
            nearestMetres = foot.Metres;
            Start = part.From.Toward(part.To, foot.Fraction);
        }
    }
}
