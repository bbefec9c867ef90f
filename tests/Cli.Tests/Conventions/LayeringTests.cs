using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace RoadRel.Cli.Tests.Conventions;

/// <summary>Data flows one way. These look at what the compiled code uses, whatever the project files would allow.</summary>
public sealed class LayeringTests
{
    [Theory]
    [InlineData("Common", "")]
    [InlineData("Topology", "")]
    [InlineData("Ingest", "Topology")]
    [InlineData("Traffic", "Topology")]
    [InlineData("Studies", "Topology Ingest Traffic")]
    [InlineData("Reliability", "Topology Traffic")]
    [InlineData("Export", "Topology")]
    [InlineData("Analyses", "Topology Ingest Traffic Studies Reliability Export")]
    [InlineData("Pipeline", "Topology Ingest Studies Reliability Export Analyses")]
    public void A_layer_uses_only_those_below_it(string layer, string below) => Assert.Empty(
        Assembly.Load($"RoadRel.{layer}").GetReferencedAssemblies().Select(other => other.Name!.Split('.'))
            .Where(name => name is ["RoadRel", not "Common"]).Select(name => name[1]).Except(below.Split(' ')));

    [Fact]
    public void The_folders_of_a_project_form_no_cycle()
    {
        var uses = FolderUses.Of(Directory.GetFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories)
            .Select(File.ReadAllText));
        Assert.Contains(uses.Edges, use => use is { Source: "RoadRel.Studies.Roads", Target: "RoadRel.Studies.Figures" });
        Assert.All(FolderUses.Cycles(uses), cycle => Assert.Fail(cycle));
    }

    [Fact]
    public void A_cycle_is_seen_through_a_using_and_through_an_enclosing_folder() => Assert.Equal(
        ["RoadRel.A RoadRel.A.B"],
        FolderUses.Cycles(FolderUses.Of(
        [
            "using RoadRel.A.B;\nnamespace RoadRel.A;\ninternal class Top(Below below);",
            "namespace RoadRel.A.B;\ninternal class Below(Top top);",
            "namespace RoadRel.A.C;\ninternal class Beside(Top top);",
        ])));

    [Fact]
    public void Programs_compiled_against_the_first_release_find_its_types()
    {
        Assert.Equal(typeof(InputException), Type.GetType("RoadRel.InputException, RoadRel.Topology"));
        Assert.Equal(typeof(Estimate), Type.GetType("RoadRel.Estimate, RoadRel.Reliability"));
        Assert.Equal(typeof(Basis), Type.GetType("RoadRel.Basis, RoadRel.Reliability"));
    }

    [Fact]
    public void The_command_line_knows_commands_settings_and_messages_alone() => Assert.Equal(
        ["", "Analyses.Running", "Analyses.Settings"],
        TypesUsedBy("roadrel").Select(type => type.Split('.')).Where(name => name is ["RoadRel", not "Pipeline", ..])
            .Select(name => string.Join('.', name[1..^1])).Distinct().Order());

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
