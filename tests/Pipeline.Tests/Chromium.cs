using System.Collections.Concurrent;
using NetTopologySuite.Geometries;
using PuppeteerSharp;

[assembly: AssemblyFixture(typeof(RoadRel.Pipeline.Tests.Chromium))]

namespace RoadRel.Pipeline.Tests;

/// <summary>A page in the browser, and all that it should not have done: requests for anything but itself, errors and dialogs.</summary>
internal sealed record Tab(IPage Page, ConcurrentQueue<string> Faults) : IAsyncDisposable
{
    /// <summary>From left, right, top and bottom.</summary>
    public static Envelope BoxOf(double[] edges) => new(edges[0], edges[1], edges[2], edges[3]);

    public Task<T> Evaluate<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    public Task<string[]> Texts(string selector) =>
        Page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(element => element.textContent)", selector);

    /// <summary>Where an element lies in the window.</summary>
    public async Task<Envelope> Box(string selector) => BoxOf(await Page.EvaluateFunctionAsync<double[]>(
        "css => (({ left, right, top, bottom }) => [left, right, top, bottom])(document.querySelector(css).getBoundingClientRect())",
        selector));

    /// <summary>Closes the page, and fails the test if it had a fault.</summary>
    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(Faults);
    }
}

/// <summary>The installed Chromium, started once when a test first needs it. It reaches local files and 127.0.0.1 only.</summary>
public sealed class Chromium : IAsyncDisposable
{
    // Other tests may keep every core busy.
    internal const int PatienceMilliseconds = 120_000;

    private static readonly string[] Offline = ["--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"", "--disable-gpu"];

    private readonly Lazy<Task<IBrowser>> browser = new(() => Puppeteer.LaunchAsync(new()
    {
        ExecutablePath = ExternalProgram.Require("chromium").Executable,

        // Chromium refuses to start its sandbox as root, which is how containers run tests.
        Args = Environment.IsPrivilegedProcess ? [.. Offline, "--no-sandbox"] : Offline,
        DefaultViewport = new() { Width = 1200, Height = 900 },
        Timeout = PatienceMilliseconds,
    }));

    /// <summary>Opens a page, which may ask nobody for anything but the test's own server.</summary>
    internal async Task<Tab> Open(string path, string? server = null)
    {
        var (tab, address) = (new Tab(await (await browser.Value).NewPageAsync(), []), new Uri(path).AbsoluteUri);
        (tab.Page.DefaultTimeout, tab.Page.DefaultNavigationTimeout) = (PatienceMilliseconds, PatienceMilliseconds);
        string[] allowed = server is null ? ["data:"] : ["data:", server];
        tab.Page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address && !allowed.Any(start => sent.Request.Url.StartsWith(start, StringComparison.Ordinal)))
                tab.Faults.Enqueue($"request: {sent.Request.Url}");
        };
        tab.Page.Console += (_, logged) => tab.Faults.Enqueue($"console: {logged.Message.Text}");
        tab.Page.PageError += (_, error) => tab.Faults.Enqueue($"error: {error.Message}");
        tab.Page.Dialog += (_, opened) =>
        {
            tab.Faults.Enqueue($"dialog: {opened.Dialog.Message}");
            _ = opened.Dialog.Dismiss();
        };
        await tab.Page.EmulateMediaFeaturesAsync([new() { MediaFeature = MediaFeature.PrefersReducedMotion, Value = "reduce" }]);
        await tab.Page.GoToAsync(address);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
            await (await browser.Value).DisposeAsync();
    }
}
