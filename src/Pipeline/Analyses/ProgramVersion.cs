using System.Reflection;

namespace RoadRel.Pipeline.Analyses;

/// <summary>Which RoadRel this is.</summary>
internal static class ProgramVersion
{
    private static readonly Assembly Pipeline = typeof(ProgramVersion).Assembly;

    public static string Number => Pipeline.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Differs between any two builds of different source, even under one version number.</summary>
    public static string Build => string.Join(' ', Pipeline.GetReferencedAssemblies()
        .Where(name => name.Name!.StartsWith(nameof(RoadRel), StringComparison.Ordinal)).Select(Assembly.Load).Prepend(Pipeline)
        .Select(assembly => assembly.ManifestModule.ModuleVersionId));
}
