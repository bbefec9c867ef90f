using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;

namespace RoadRel.Pipeline.Tests.Maps;

/// <summary>A server on this machine that answers every request with a blue picture, and remembers what was asked.</summary>
internal sealed partial class TileServer : IDisposable
{
    private static readonly byte[] Picture =
        Convert.FromBase64String("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNgYPgPAAEDAQAIicLsAAAAAElFTkSuQmCC");

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public TileServer()
    {
        listener.Start();
        _ = Task.Run(Serve);
    }

    public string Origin => $"http://{listener.LocalEndpoint}";

    public ConcurrentQueue<string> Paths { get; } = [];

    /// <summary>Points the backgrounds of a report or a project at this server, so that no test asks a public one.</summary>
    public string TakeOver(string path)
    {
        File.WriteAllText(path, PublicServer().Replace(File.ReadAllText(path), Origin));
        Assert.DoesNotContain("https://", File.ReadAllText(path));
        return path;
    }

    /// <summary>Waits until so many different pictures have been asked for.</summary>
    public async Task HaveServed(int count)
    {
        using var patience = new CancellationTokenSource(Chromium.PatienceMilliseconds);
        while (Paths.Distinct().Count() < count)
            await Task.Delay(20, patience.Token);
    }

    public void Dispose() => listener.Dispose();

    [GeneratedRegex(@"https://[a-z.]+")]
    private static partial Regex PublicServer();

    private async Task Serve()
    {
        while (true)
            _ = Answer(await listener.AcceptTcpClientAsync());
    }

    private async Task Answer(TcpClient client)
    {
        using var connection = client.GetStream();
        using var reader = new StreamReader(connection);
        while (await reader.ReadLineAsync() is { Length: > 0 } line)
        {
            if (line.Split(' ') is ["GET", var path, _])
                Paths.Enqueue(path);
        }

        var head = $"HTTP/1.1 200 OK\r\nContent-Type: image/png\r\nContent-Length: {Picture.Length}\r\nConnection: close\r\n\r\n";
        await connection.WriteAsync((byte[])[.. Encoding.ASCII.GetBytes(head), .. Picture]);
        client.Dispose();
    }
}
