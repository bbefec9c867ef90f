namespace RoadRel.Export.Reports;

/// <summary>A guess at how wide a text is, since the reader's fonts are not known.</summary>
internal static class TextWidth
{
    private const char FirstFullWidth = '\u2e80';

    public static double Ems(string text) => text.Sum(letter => letter < FirstFullWidth ? 0.62 : 1);
}
