using NetTopologySuite.Geometries;

namespace RoadRel.Ingest.Features;

/// <summary>Holds the shape that is being decoded within the limits, before memory is taken for it.</summary>
internal sealed class ShapeBudget(LayerDescription layer)
{
    private int feature;
    private long vertices;

    /// <summary>Decodes one feature's shape. Whatever the bytes make the decoder throw becomes an input error.</summary>
    public Geometry? Decode(int number, Func<Geometry?> decode)
    {
        (feature, vertices) = (number, 0);
        try
        {
            return decode();
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.At(layer.Where(number), "the shape cannot be decoded", "図形を読み取れません", error);
        }
    }

    /// <summary>Notes a part, which counts as a vertex so that empty ones cannot go on for ever.</summary>
    public void Enter(int depth)
    {
        if (depth > Limits.Nesting)
            throw Limits.Exceeded(layer.Where(feature), new("the nesting of the geometry", "ジオメトリの入れ子"), Limits.Nesting);
        Take(depth > 0 ? 1 : 0);
    }

    public void Take(long count)
    {
        if ((vertices += count) > Limits.FeatureVertices)
            throw Limits.TooManyVertices(layer.Where(feature));
    }

    /// <summary>The shape through vertices that were already counted.</summary>
    public Geometry Through(ShapeType type, Coordinate[] run)
    {
        var shape = type.Through(run);
        Take(shape.NumPoints - run.Length);
        return shape;
    }
}
