using System.Text.Json.Nodes;

namespace RoadRel.Cli.Tests;

/// <summary>The built program, run as a user runs it.</summary>
internal static class Roadrel
{
    public static string Executable { get; } = Path.Combine(
        AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "roadrel.exe" : "roadrel");

    public static string Sample => Repository.PathOf("sample-data/invented/roadrel.toml");

    /// <summary>The sample where there is time for it, and else one that takes half as long.</summary>
    public static string AnyProject => Effort.IsThorough ? Sample : Repository.PathOf("sample-data/kyoto-1985/roadrel.toml");

    public static ExternalProgram In(ScratchFolder folder, string locale = "C") =>
        new(Executable) { Folder = folder.Root, Variables = new Dictionary<string, string?> { ["LC_ALL"] = locale } };

    public static JsonNode Summary(string folder) => JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))!;

    /// <summary>A link table of a grid, as text.</summary>
    public static string Grid(int side, double reliability) => "from,to,reliability\n"
        + string.Concat(
            Networks.Grid(side, side, reliability).Graph.Links.ToArray().Select(link => $"{link.From},{link.To},{reliability}\n"));
}
