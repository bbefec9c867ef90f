namespace RoadRel.Pipeline.Publishing;

/// <summary>The sole right to write into a folder. The operating system holds it, so it ends with its process however that dies.</summary>
internal static class FolderLock
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    /// <summary>
    /// Takes the lock, waiting for as long as a living run has it. The file is there only while it is held, or after a kill.
    /// </summary>
    public static IDisposable Take(string file, Action waiting, CancellationToken cancellation)
    {
        for (var (told, mishaps) = (false, 0); ; cancellation.WaitHandle.WaitOne(Pause))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                Directory.CreateDirectory(Path.GetDirectoryName(file)!);
                return File.OpenHandle(file, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
            }
            catch (IOException error) when (IsTaken(error))
            {
                if (!told)
                    waiting();
                told = true;
            }
            catch (Exception error) when (error is DirectoryNotFoundException or UnauthorizedAccessException && ++mishaps < 5)
            {
                // The last holder may be removing the file or its folder at this moment.
            }
        }
    }

    // ERROR_SHARING_VIOLATION on Windows; elsewhere EWOULDBLOCK.
    private static bool IsTaken(IOException error) =>
        error.HResult == (OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35);
}
