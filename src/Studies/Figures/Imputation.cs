using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Figures;

/// <summary>
/// Gives each piece without data the mean failure rate per km of nearby roads of its class; else of its class anywhere; else of
/// the whole network. Closed roads say nothing about a rate and are left out. O(n).
/// </summary>
internal static class Imputation
{
    // Each link is spread over the four corners of its cell, about 5 km wide, and read back from them. So the weight of a
    // neighbour falls smoothly to nothing within two cells, and no result jumps at a cell's side.
    private const double CellDegrees = 0.05;

    /// <summary>The pieces with none missing, or null if no piece has a figure to learn from.</summary>
    public static LinkPieces? Fill(LinkPieces pieces, Func<int, LonLat?> middleOfLink, Func<int, string> classOfFeature)
    {
        if (!pieces.All.Any(piece => piece.Figure.IsMissing))
            return pieces;
        var (nearby, byClass, network) = (new Dictionary<(string, int, int), Total>(), new Dictionary<string, Total>(), default(Total));
        for (var link = 0; link < pieces.LinkCount; link++)
        {
            var corners = Corners(middleOfLink(link));
            foreach (var piece in pieces[link].Where(piece => !piece.Figure.IsMissing && piece.Figure.Reliability > 0))
            {
                var (roadClass, own) = (classOfFeature(piece.Feature), new Total(piece.Figure.Hazard * piece.Share, piece.LengthKm));
                network = network.Plus(own);
                byClass[roadClass] = byClass.GetValueOrDefault(roadClass).Plus(own);
                foreach (var (column, row, weight) in corners)
                    nearby[(roadClass, column, row)] = nearby.GetValueOrDefault((roadClass, column, row)).Plus(own, weight);
            }
        }

        if (network.Rate is not { } networkRate)
            return null;
        return pieces.With((link, piece) => piece.Figure.IsMissing ? Imputed(link, piece) : piece);

        LinkPiece Imputed(int link, LinkPiece piece)
        {
            var roadClass = classOfFeature(piece.Feature);
            var around = Corners(middleOfLink(link)).Aggregate(
                default(Total), (sum, corner) => sum.Plus(nearby.GetValueOrDefault((roadClass, corner.Column, corner.Row)), corner.Weight));
            var rate = around.Rate ?? byClass.GetValueOrDefault(roadClass).Rate ?? networkRate;
            return piece with { Figure = new(Math.Exp(-rate), PerKm: true, FigureSource.Imputed), Share = piece.LengthKm };
        }
    }

    private static (int Column, int Row, double Weight)[] Corners(LonLat? position)
    {
        if (position is not var (lon, lat))
            return [];
        var (column, row) = ((int)Math.Floor(lon / CellDegrees), (int)Math.Floor(lat / CellDegrees));
        var (east, north) = ((lon / CellDegrees) - column, (lat / CellDegrees) - row);
        return
        [
            (column, row, (1 - east) * (1 - north)), (column + 1, row, east * (1 - north)),
            (column, row + 1, (1 - east) * north), (column + 1, row + 1, east * north),
        ];
    }

    private readonly record struct Total(double Hazard, double Km)
    {
        // Less than a metre of road is no evidence.
        public double? Rate => Km > 0.001 ? Hazard / Km : null;

        public Total Plus(Total other, double weight = 1) => new(Hazard + (weight * other.Hazard), Km + (weight * other.Km));
    }
}
