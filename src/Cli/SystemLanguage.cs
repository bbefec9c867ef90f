using System.Runtime.InteropServices;

namespace RoadRel.Cli;

/// <summary>The user's language. The program carries no ICU, so it cannot ask <c>CultureInfo</c>.</summary>
internal static class SystemLanguage
{
    private const int PrimaryLanguageBits = 0x3FF;
    private const int WindowsJapanese = 0x11;

    public static Language Find() => FromVariables(Environment.GetEnvironmentVariable)
        ?? (OperatingSystem.IsWindows()
            && (GetUserDefaultUILanguage() & PrimaryLanguageBits) == WindowsJapanese ? Language.Japanese : Language.English);

    /// <summary>The language of messages by the POSIX order of precedence; null if no variable is set.</summary>
    public static Language? FromVariables(Func<string, string?> variable)
    {
        string[] names = ["LC_ALL", "LC_MESSAGES", "LANG"];
        return names.Select(variable).FirstOrDefault(locale => !string.IsNullOrEmpty(locale))?.Split('_', '-', '.')[0]
            .ToLowerInvariant() switch
        {
            null => null,
            "ja" or "japanese" => Language.Japanese,
            _ => Language.English,
        };
    }

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern ushort GetUserDefaultUILanguage();
}
