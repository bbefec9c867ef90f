namespace RoadRel.Export;

/// <summary>The SQL, CSS and JavaScript files that are built into this assembly.</summary>
internal static class Embedded
{
    public static string Text(string fileName)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(fileName)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
