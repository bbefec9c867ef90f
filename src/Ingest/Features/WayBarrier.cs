namespace RoadRel.Ingest.Features;

/// <summary>A node of OpenStreetMap with a <c>barrier</c> tag.</summary>
/// <param name="Node">Its id.</param>
/// <param name="Tags">Keys and values in turn.</param>
internal sealed record WayBarrier(long Node, string[] Tags)
{
    public const string Key = "barrier";

    /// <summary>How many stretches of roads and paths lead to it.</summary>
    public int Arms { get; set; }

    public bool IsOnJunction => Arms > 2;

    public string Kind => Tag(Key) ?? "";

    public string? Tag(string key) => PackedTags.Find(Tags, key);
}
