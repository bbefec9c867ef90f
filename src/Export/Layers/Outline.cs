using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Layers;

/// <summary>A country's roads, cut down to what a small map can show, so that a page stays light however many there are.</summary>
internal static class Outline
{
    // A pixel at four times the first zoom.
    private const int Cells = 3000;

    /// <summary>A grey background of the lines, rounded to a grid, with each step between two of its points drawn once.</summary>
    public static Layer Of(Layer roads)
    {
        var cell = Math.Max(Layer.ExtentOf(roads).MaxExtent / Cells, 1e-7);
        var (drawn, lines) = (new HashSet<(Coordinate, Coordinate)>(), new List<LineString>());
        foreach (var line in roads.Shapes.OfType<Geometry>().SelectMany(LinearComponentExtracter.GetLines))
        {
            var run = new List<Coordinate>();
            foreach (var point in line.Coordinates.Select(Rounded))
            {
                if (run is [.., var last] && last.Equals2D(point))
                    continue;
                if (run is [.., var from] && !drawn.Add(from.CompareTo(point) < 0 ? (from, point) : (point, from)))
                    End(run);
                run.Add(point);
            }

            End(run);
        }

        var style = Style.Plain(Symbol.Line, new("road", "道路"), Palette.Grey, 0.2);
        Geometry? shape = lines.Count == 0 ? null : new MultiLineString([.. lines]);
        return new("roads", new("Roads", "道路"), Table.Numbered(1), [shape], style) { IsBackground = true, Credit = roads.Credit };

        Coordinate Rounded(Coordinate at) => new(Math.Round(at.X / cell) * cell, Math.Round(at.Y / cell) * cell);

        void End(List<Coordinate> run)
        {
            if (run.Count > 1)
                lines.Add(new([.. run]));
            run.Clear();
        }
    }
}
