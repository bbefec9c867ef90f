namespace RoadRel.Cli.Tests.Batch;

/// <summary>A folder that can be filled: a small file system of its own where that may be mounted, else a limit on file size.</summary>
internal sealed class SmallDisk : IDisposable
{
    private readonly string folder;
    private readonly ExternalProgram shell = ExternalProgram.Require("sh");
    private readonly bool isMounted;

    public SmallDisk(string folder)
    {
        this.folder = Directory.CreateDirectory(folder).FullName;
        isMounted = shell.Run(["-c", "mount -t tmpfs -o size=16m tmpfs \"$0\"", folder]).ExitCode == 0;
    }

    public ProgramResult RunWithRoom(int bytes, ExternalProgram program, string[] arguments)
    {
        if (!isMounted)
        {
            // The runtime's guard on executable memory needs a large file of its own.
            var script = $"ulimit -f {bytes / 2048}; DOTNET_EnableWriteXorExecute=0 exec \"$0\" \"$@\"";
            return (program with { Executable = shell.Executable }).Run(["-c", script, program.Executable, .. arguments]);
        }

        var ballast = Path.Combine(folder, "ballast");
        File.WriteAllBytes(ballast, new byte[new DriveInfo(folder).AvailableFreeSpace - bytes]);
        var result = program.Run(arguments);
        File.Delete(ballast);
        Assert.Contains("free disk space", result.Errors);
        return result;
    }

    public void Dispose()
    {
        if (isMounted)
            shell.Output("-c", "umount \"$0\"", folder);
    }
}
