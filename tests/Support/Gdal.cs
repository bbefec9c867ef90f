namespace RoadRel.Support;

/// <summary>GDAL, which writes files for us to read and says what is in them. A test is skipped without it.</summary>
internal static class Gdal
{
    private static readonly Lazy<ExternalProgram?> Interpreter = new(() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "python.exe" : "python3")).Where(File.Exists)
            .Select(path => new ExternalProgram(path)).FirstOrDefault(python => python.Run(["-c", "import osgeo"]).ExitCode == 0));

    public static ExternalProgram Python()
    {
        Assert.SkipWhen(Interpreter.Value is null, "Needs a Python with GDAL's bindings on the path.");
        return Interpreter.Value!;
    }

    /// <summary>Runs <c>ogr2ogr</c> with options that spaces separate, and returns the target.</summary>
    public static string Convert(string source, string target, string options = "")
    {
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        ExternalProgram.Require("ogr2ogr").Output([.. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), target, source]);
        return target;
    }
}
