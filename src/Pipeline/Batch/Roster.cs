using System.Text.Json.Nodes;
using RoadRel.Analyses.Saved;

namespace RoadRel.Pipeline.Batch;

/// <summary>
/// The regions that a batch's folder had at its last index. One whose input does not arrive stays in the batch for as long as its
/// results are there, and is retired once they have been deleted too.
/// </summary>
internal sealed class Roster
{
    public const string RegionsKey = "regions";
    public const string RetiredKey = "retired";

    private readonly string root;
    private readonly List<string> known = [];
    private readonly HashSet<string> hadResults = [];

    public Roster(string root)
    {
        this.root = root;
        var summary = SummaryFile.Read(root);
        foreach (var region in (summary?[RegionsKey] as JsonArray ?? []).OfType<JsonObject>())
        {
            var name = region["name"]?.ToString() ?? "";
            known.Add(name);
            if (region["status"]?.ToString() != RegionResults.Failed)
                hadResults.Add(name);
        }

        hadResults.UnionWith((summary?[RetiredKey] as JsonArray ?? []).Select(name => $"{name}"));
    }

    /// <summary>The regions that a pattern must go on finding, with or without their files.</summary>
    public IEnumerable<string> Kept => known.Where(name => RegionFolder.CanHold(name) && HasFolder(name));

    public bool IsRetired(Region region) =>
        hadResults.Contains(region.Name) && !HasFolder(region.Name) && region.MissingInput() is not null;

    private bool HasFolder(string name) => Directory.Exists(Path.Combine(root, RegionFolder.For(name)));
}
