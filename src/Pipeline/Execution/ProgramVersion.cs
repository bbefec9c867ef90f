using System.Reflection;

namespace RoadRel.Pipeline.Execution;

/// <summary>Which RoadRel this is.</summary>
internal static class ProgramVersion
{
    private static readonly Assembly Pipeline = typeof(ProgramVersion).Assembly;

    public static string Number => Pipeline.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Differs between any two builds of different source, even under one version number.</summary>
    public static string Build => string.Join(' ', Layers(Pipeline).Distinct().Select(assembly => assembly.ManifestModule.ModuleVersionId));

    private static IEnumerable<Assembly> Layers(Assembly top) => top.GetReferencedAssemblies()
        .Where(name => name.Name!.StartsWith(nameof(RoadRel), StringComparison.Ordinal))
        .Select(Assembly.Load).SelectMany(Layers).Prepend(top);
}
