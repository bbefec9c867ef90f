using System.Text;

namespace RoadRel.Cli.Screen;

/// <summary>Makes the console speak UTF-8, and afterwards gives a Windows console its own code page back.</summary>
internal sealed class Utf8Console : IDisposable
{
    private readonly Encoding? original;

    public Utf8Console()
    {
        if (OperatingSystem.IsWindows())
        {
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            original = Console.OutputEncoding;
        }

        Set(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
    }

    public void Dispose()
    {
        if (original is not null)
            Set(original);
    }

    private static void Set(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
        }
        catch (IOException)
        {
            // A Windows process without a console has no code page to set, but its pipes must still carry this encoding.
            Console.SetOut(new StreamWriter(Console.OpenStandardOutput(), encoding) { AutoFlush = true });
            Console.SetError(new StreamWriter(Console.OpenStandardError(), encoding) { AutoFlush = true });
        }
    }
}
