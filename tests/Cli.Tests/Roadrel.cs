using System.Text.Json.Nodes;

namespace RoadRel.Cli.Tests;

/// <summary>The built program, run as a user runs it.</summary>
internal static class Roadrel
{
    public static string Executable { get; } = Path.Combine(
        AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "roadrel.exe" : "roadrel");

    public static string Sample => Repository.PathOf("sample-data/invented/roadrel.toml");

    public static ExternalProgram In(ScratchFolder folder, string locale = "C") =>
        new(Executable) { Folder = folder.Root, Variables = new Dictionary<string, string?> { ["LC_ALL"] = locale } };

    public static JsonNode Summary(string folder) => JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))!;

    /// <summary>A link table of a grid, as text.</summary>
    public static string Grid(int side, double reliability) => "from,to,reliability\n"
        + string.Concat(
            Networks.Grid(side, side, reliability).Graph.Links.ToArray().Select(link => $"{link.From},{link.To},{reliability}\n"));
}
