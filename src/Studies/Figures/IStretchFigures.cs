namespace RoadRel.Studies.Figures;

/// <summary>A part of a segment, between two fractions of it, along which a numbered stretch of road runs.</summary>
internal readonly record struct StretchPart(double From, double To, int Stretch);

/// <summary>Figures that belong to stretches of the lines, which begin and end without regard to the features.</summary>
internal interface IStretchFigures
{
    /// <summary>The stretches on a segment. Where they overlap, the first counts.</summary>
    IEnumerable<StretchPart> On(int segment);

    /// <summary>The figure that a stretch gives to a feature, and the stretch's length; null if the feature keeps its own.</summary>
    (Figure Figure, double Km)? Of(int stretch, int feature);
}
