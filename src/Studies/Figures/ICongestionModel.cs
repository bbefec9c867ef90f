namespace RoadRel.Studies.Figures;

/// <summary>A planning convention that turns congestion into the probability that a road works (Wakabayashi 1989, 6.5.2).</summary>
internal interface ICongestionModel
{
    /// <summary>What it takes reliability to be, as the end of a sentence.</summary>
    Phrase Words { get; }

    /// <summary>A probability, for a congestion (daytime traffic over capacity) of 0 or more.</summary>
    double Reliability(double congestion);
}
