using RoadRel.Ingest.Tables;

namespace RoadRel.Ingest.Tests.Features;

/// <summary>The limits refuse before the memory is full, in a process that may use only 128 MB.</summary>
public sealed class MemoryCapTests : IDisposable
{
    private const long Cap = 128 << 20;
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_limit_holds_under_a_cap()
    {
        if (Limits.MemoryBytes <= Cap)
        {
            RefuseWhatFollowsTheMemory();
            return;
        }

        Effort.RequireThorough();
        var capped = new ExternalProgram(Environment.ProcessPath!)
        {
            Variables = new Dictionary<string, string?> { ["DOTNET_GCHeapHardLimit"] = $"{Cap:X}" },
        };
        string[] assembly = Path.GetFileNameWithoutExtension(capped.Executable) == "dotnet" ? [typeof(LimitsTests).Assembly.Location] : [];
        var report = capped.Output([.. assembly, "-parallelMode", "none", "-class", "*.LimitsTests", "-class", "*.MemoryCapTests"]);
        Assert.Matches("Total: [1-9][0-9]+, Errors: 0, Failed: 0", report);
    }

    private void RefuseWhatFollowsTheMemory()
    {
        const string Line = """{"type":"LineString","coordinates":[""";
        var vertices = string.Concat(Enumerable.Repeat("[1,1],", 999));
        var nodes = string.Concat(Enumerable.Repeat("<nd ref='1'/>", 1000));
        Reading.Refusal(Write("a.geojsonl", "", _ => Line + vertices + "[2,2]]}\n", 700)).AssertSays("memory", "vertices", "671,088");
        Reading.Refusal(Write("a.osm", "<osm>", way => $"<way id='{way}'>{nodes}<tag k='highway' v='a'/></way>", 700))
            .AssertSays("vertices");
        Assert.All(
            [Line, """{"geometry":""" + Line, """{"properties":{"a":[""", """{"crs":["""],
            start => Reading.Refusal(Write("b.geojson", start, _ => vertices, 1000)).AssertSays("number of vertices"));
        Reading.Refusal(Write("e.geojson", Line, piece => piece < 240 ? vertices : "[2,2]]}", 241)).AssertSays("number of vertices");
        Reading.Refusal(Write("b.csv", "WKT;a\nLINESTRING(", _ => vertices.Replace("[1,1]", "1 1"), 300)).AssertSays("number of vertices");
        Reading.Refusal(Write("c.geojson", "{\"id\":\"", _ => vertices, 800)).AssertSays("size of one feature");
        Reading.Refusal(Write("c.osm", "<osm><node id=\"", _ => vertices, 800)).AssertSays("size of one feature");
        Assert.Throws<InputException>(() => TextTable.Read(Write("d.csv", "from,to\n", _ => "1,2\n", 1_000_000)))
            .Message.AssertSays("memory");
        Assert.Throws<InputException>(() => TextTable.Read(Write("e.csv", "from,to\n", _ => vertices, 2000))).Message.AssertSays("10 MB");
    }

    private string Write(string name, string start, Func<int, string> piece, int pieces)
    {
        using var file = File.CreateText(scratch.PathOf(name));
        file.Write(start);
        for (var index = 0; index < pieces; index++)
            file.Write(piece(index));

        // Each file meets an empty heap, as in a process of its own. The collector keeps freed memory, which counts against the cap.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return scratch.PathOf(name);
    }
}
