namespace RoadRel.Support;

/// <summary>Real public files, which their licences keep out of the checkout. <c>ROADREL_DATA</c> names their folder.</summary>
internal static class PublicData
{
    /// <summary>The path of a file such as <c>data/fukuoka/kasyo40.csv</c>. Skips the test if there is no such folder.</summary>
    public static string PathOf(string relative)
    {
        var folder = Environment.GetEnvironmentVariable("ROADREL_DATA");
        folder = string.IsNullOrEmpty(folder) ? null : Repository.PathOf(folder);
        Assert.SkipUnless(Directory.Exists(folder), "Needs public data: set ROADREL_DATA to its folder.");
        return Path.GetFullPath(relative, folder!);
    }
}
