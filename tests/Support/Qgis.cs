namespace RoadRel.Support;

/// <summary>Which of the two that CI installs.</summary>
public enum QgisBuild
{
    /// <summary>The one on the path. Debian's is the oldest that we support.</summary>
    System,

    /// <summary>The conda environment that <c>ROADREL_NEWEST_QGIS</c> names.</summary>
    Newest,
}

/// <summary>QGIS without a screen.</summary>
internal static class Qgis
{
    /// <summary>The Python that QGIS's bindings are built for, with its profile in a scratch folder. Skips the test without QGIS.</summary>
    public static ExternalProgram Python(ScratchFolder profile, QgisBuild build = QgisBuild.System)
    {
        var prefix = build == QgisBuild.Newest ? NewestPrefix() : null;
        var programs = prefix is null ? Path.GetDirectoryName(ExternalProgram.Require("qgis").Executable)! : Path.Combine(prefix, "bin");
        return new(Path.Combine(programs, "python3"))
        {
            Variables = new Dictionary<string, string?>(prefix is null ? [] : Activated(prefix))
            {
                ["QT_QPA_PLATFORM"] = "offscreen",
                ["QGIS_CUSTOM_CONFIG_PATH"] = profile.PathOf("qgis"),
                ["XDG_RUNTIME_DIR"] = profile.Root,
                ["PYTHONDONTWRITEBYTECODE"] = "1",
                ["PROJ_NETWORK"] = "OFF",
            },
        };
    }

    private static string NewestPrefix()
    {
        Effort.RequireThorough();
        var prefix = Environment.GetEnvironmentVariable("ROADREL_NEWEST_QGIS");
        Assert.SkipWhen(string.IsNullOrEmpty(prefix), "Needs ROADREL_NEWEST_QGIS, the folder of a conda environment with QGIS.");
        return prefix!;
    }

    // What activating the environment would set.
    private static Dictionary<string, string?> Activated(string prefix) => new()
    {
        ["QGIS_PREFIX_PATH"] = prefix,
        ["PYTHONPATH"] = $"{prefix}/share/qgis/python{Path.PathSeparator}{prefix}/share/qgis/python/plugins",
        ["QT_PLUGIN_PATH"] = $"{prefix}/plugins",
        ["GDAL_DATA"] = $"{prefix}/share/gdal",
        ["GDAL_DRIVER_PATH"] = $"{prefix}/lib/gdalplugins",
        ["PROJ_DATA"] = $"{prefix}/share/proj",
    };
}
