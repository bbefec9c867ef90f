namespace RoadRel.Support;

/// <summary>Paths in the checkout.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "RoadRel.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("RoadRel.sln is in no folder above the executable.");
        return folder.FullName;
    }
}
