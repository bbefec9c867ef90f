using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace RoadRel.Cli.Tests.Conventions;

/// <summary>Data flows one way. These look at what the compiled code uses, whatever the project files would allow.</summary>
public sealed class LayeringTests
{
    [Theory]
    [InlineData("Topology", "")]
    [InlineData("Ingest", "Topology")]
    [InlineData("Traffic", "Topology")]
    [InlineData("Reliability", "Topology Traffic")]
    [InlineData("Export", "Topology Traffic Reliability")]
    [InlineData("Pipeline", "Topology Ingest Traffic Reliability Export")]
    public void A_layer_uses_only_those_below_it(string layer, string below) => Assert.Equal(
        below.Split(' ', StringSplitOptions.RemoveEmptyEntries).Order(),
        Assembly.Load($"RoadRel.{layer}").GetReferencedAssemblies().Select(other => other.Name!.Split('.'))
            .Where(name => name[0] == "RoadRel").Select(name => name[1]).Order());

    [Fact]
    public void The_command_line_knows_the_pipeline_and_its_messages_alone() => Assert.Equal(
        ["RoadRel.InputException", "RoadRel.Language", "RoadRel.Phrase"],
        TypesUsedBy("roadrel")
            .Where(type => type.StartsWith("RoadRel.", StringComparison.Ordinal) && !type.Contains(".Pipeline.")).Order());

    [Theory]
    [InlineData("Topology", "System.IO.")]
    [InlineData("Traffic", "System.IO.")]
    [InlineData("Traffic", "NetTopologySuite.")]
    [InlineData("Reliability", "System.IO.")]
    [InlineData("Reliability", "NetTopologySuite.")]
    public void The_mathematics_touches_no_files_and_no_geometry(string layer, string forbidden) =>
        Assert.DoesNotContain(TypesUsedBy($"RoadRel.{layer}"), type => type.StartsWith(forbidden, StringComparison.Ordinal));

    [Fact]
    public void Only_the_command_line_writes_to_the_console() => Assert.Equal(
        ["roadrel"],
        Directory.GetFiles(AppContext.BaseDirectory, "RoadRel.*.dll").Select(Path.GetFileNameWithoutExtension).Append("roadrel")
            .Where(assembly => TypesUsedBy(assembly!).Contains("System.Console")));

    private static List<string> TypesUsedBy(string assembly)
    {
        using var image = new PEReader(File.OpenRead(Path.Combine(AppContext.BaseDirectory, assembly + ".dll")));
        var reader = image.GetMetadataReader();
        return [.. reader.TypeReferences.Select(reader.GetTypeReference)
            .Select(type => $"{reader.GetString(type.Namespace)}.{reader.GetString(type.Name)}")];
    }
}
