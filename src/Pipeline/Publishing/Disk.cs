using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace RoadRel.Pipeline.Publishing;

/// <summary>The steps by which publishing changes a folder. Tests override them to fail, or die, at each one.</summary>
internal class Disk
{
    public const string Draft = ".draft";

    public static Disk Real { get; } = new();

    /// <summary>The SHA-256 of a file that another program may have open; null if there is no such file.</summary>
    public static string? Hash(string path)
    {
        if (!File.Exists(path))
            return null;
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    /// <summary>Writes a file that is either whole or absent, whenever the power fails.</summary>
    public void WriteWhole(string path, byte[] bytes)
    {
        var draft = path + Draft;
        File.WriteAllBytes(draft, bytes);
        Flush(draft);
        Replace(draft, path);
        FlushFolder(Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    public void WriteWhole(string path, string text) => WriteWhole(path, Encoding.UTF8.GetBytes(text));

    /// <summary>Waits until a file is on the disk. A network drive may report that it is full only now.</summary>
    public virtual void Flush(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        RandomAccess.FlushToDisk(file);
    }

    /// <summary>Waits until the names in a folder are on the disk. Windows has no such call, and its file system keeps a journal.</summary>
    public virtual void FlushFolder(string path)
    {
        // .NET refuses to open a folder. One that may be written to but not read cannot be flushed at all.
        if (OperatingSystem.IsWindows() || Open(Encoding.UTF8.GetBytes(path + '\0'), 0) is not (>= 0 and var descriptor))
            return;
        using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(folder);
    }

    /// <summary>Renames in one step: a reader finds the old target or the new.</summary>
    public virtual void Replace(string source, string target) => File.Move(source, target, overwrite: true);

    public virtual void Delete(string path) => File.Delete(path);

    /// <summary>Whether a program holds the file so that it cannot be replaced, which happens on Windows alone.</summary>
    public virtual bool IsHeld(string path)
    {
        try
        {
            if (OperatingSystem.IsWindows() && File.Exists(path))
                File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
