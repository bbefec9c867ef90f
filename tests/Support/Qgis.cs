namespace RoadRel.Support;

/// <summary>QGIS without a screen.</summary>
internal static class Qgis
{
    /// <summary>The Python that QGIS's bindings are built for, with its profile in a scratch folder. Skips the test without QGIS.</summary>
    public static ExternalProgram Python(ScratchFolder profile) =>
        new(Path.Combine(Path.GetDirectoryName(ExternalProgram.Require("qgis").Executable)!, "python3"))
        {
            Variables = new Dictionary<string, string?>
            {
                ["QT_QPA_PLATFORM"] = "offscreen",
                ["QGIS_CUSTOM_CONFIG_PATH"] = profile.PathOf("qgis"),
                ["XDG_RUNTIME_DIR"] = profile.Root,
                ["PYTHONDONTWRITEBYTECODE"] = "1",
            },
        };
}
