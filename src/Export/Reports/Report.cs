using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using RoadRel.Export.Charts;
using RoadRel.Export.Layers;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Reports;

/// <summary>A figure shown large at the head of a report.</summary>
internal sealed record KeyFigure(Phrase Label, string Value, Phrase? Note = null);

/// <summary>Builds one HTML file, from the top down, that works offline and prints well. Whatever text it is given stays text.</summary>
internal sealed class Report(Phrase title, Language language, Phrase? subtitle = null)
{
    public const string FileName = "report.html";

    // With its script, its styles and what the estimate of a map's data misses, a page then stays well under 5 MB.
    private const int MostBytes = 3_500_000;

    private readonly List<Markup> body = [];

    // For each map, its block of the body and that of the last table which leads to it.
    private readonly List<(int Map, int LastTable)> atlases = [];
    private readonly ReportMaps maps = new(language);

    /// <summary>The one sentence, above the figures, that says what it means in this run for a road to fail.</summary>
    public Report Premise(Phrase sentence) => Add($"<p class='premise'>{Say(sentence)}</p>");

    public Report KeyFigures(params IEnumerable<KeyFigure> figures) => Add($"<dl class='key-figures'>{figures.Select(figure =>
        Markup.Of($"<div><dt>{Say(figure.Label)}</dt><dd>{figure.Value}</dd><dd class='note'>{Say(figure.Note)}</dd></div>"))}</dl>");

    /// <summary>The results in plain words.</summary>
    public Report Findings(params IEnumerable<Phrase> findings) =>
        Heading(new("Findings", "主な結果")).Add($"<ul class='findings'>{Items(findings)}</ul>");

    public Report Heading(Phrase heading) => Add($"<h2>{Say(heading)}</h2>");

    public Report Subheading(Phrase heading) => Add($"<h3>{Say(heading)}</h3>");

    public Report Paragraph(Phrase text) => Add($"<p>{Say(text)}</p>");

    public Report List(params IEnumerable<Phrase> items) => items.ToList() is [_, ..] some ? Add($"<ul>{Items(some)}</ul>") : this;

    /// <summary>
    /// A map of these layers, the first on top. Views of the same shapes are offered as a choice. Nothing if none has shapes.
    /// </summary>
    /// <remarks>On a wide screen it stays in view beside all that follows, down to the last table that leads to it.</remarks>
    public Report Map(params IEnumerable<Layer> layers)
    {
        atlases.Add((body.Count, body.Count));
        return Add($"{maps.Add([.. layers.Where(layer => layer.HasShapes)])}");
    }

    /// <summary>
    /// A table under its columns' aliases. Keep it short: the files hold everything. If its first column is <see cref="Layer.Rank"/>,
    /// the map shows these numbers.
    /// </summary>
    /// <param name="table">The columns to show.</param>
    /// <param name="rows">The rows to show, in order; all by default.</param>
    /// <param name="layer">A layer of an earlier map. Clicking a row then highlights it there.</param>
    /// <param name="features">The layer's rows for a row of the table; by default the one with the same number.</param>
    /// <param name="address">Makes a row's first cell a link to a relative path, or null for none.</param>
    public Report Table(
        Table table, IEnumerable<int>? rows = null, Layer? layer = null,
        Func<int, IEnumerable<int>>? features = null, Func<int, string?>? address = null)
    {
        string? OnMap(int row)
        {
            var reference = maps.Reference(layer, features?.Invoke(row) ?? [row]);
            if (reference is not null)
                atlases[^1] = (atlases[^1].Map, body.Count);
            return reference;
        }

        return Add($"{new ReportTable(table, language, OnMap, address).Render(rows ?? Enumerable.Range(0, table.Count))}");
    }

    /// <summary>A <see cref="Table"/> whose rows are numbered from 1 in the order given, here and on the map.</summary>
    public Report Ranking(Table table, IEnumerable<int> rows, Layer? layer, Func<int, IEnumerable<int>>? features = null)
    {
        var ranked = rows.ToList();
        var numbers = Tables.Table.Numbered(table.Count).Integer(Layer.Rank, new("No.", "番号"), row => ranked.IndexOf(row) + 1);
        return Table(new(table.Count, [.. numbers.Columns, .. table.Columns]), ranked, layer, features);
    }

    /// <summary>A link to another page, by its relative path with slashes.</summary>
    public Report Link(Phrase text, string path) => Add($"<p>{Markup.Link(path, Say(text))}</p>");

    /// <summary>Puts a link to the page above it, and its name there, at the head of a report that has been written.</summary>
    public static void AddWayBack(string report, string path, string text, string name)
    {
        var page = File.ReadAllText(report);
        var way = Markup.Of($"<nav>{Markup.Link(path, text)} › {name}</nav>");
        File.WriteAllText(report, page.Insert(page.IndexOf("<header>", StringComparison.Ordinal), way.ToString()));
    }

    public Report Chart(Chart chart) => Add($"{new ChartDrawing(chart, language).Render()}");

    public Report Matrix(Matrix matrix) => Add($"{matrix.Render(language)}");

    /// <summary>The closing sections: what the user was warned of, and the options and files behind the results.</summary>
    public Report Inputs(IEnumerable<Phrase> warnings, JsonObject options)
    {
        if (warnings.ToList() is [_, ..] warned)
            Heading(new("Warnings", "警告")).Add($"<ul class='warnings'>{Items(warned)}</ul>");
        return Heading(new("Inputs and options", "入力データと設定")).Add($"<dl class='options'>{options
            .Select(option => (Name: option.Key.Replace('_', '-'), Value: Plain(option.Value))).Where(option => option.Value != "")
            .Select(option => Markup.Of($"<div><dt>--{option.Name}</dt><dd>{option.Value}</dd></div>"))}</dl>");
    }

    public void Write(string folder, string fileName = FileName)
    {
        string[] scripts = ["tooltip.js", "features.js", "tiles.js", "labels.js", "gestures.js", "map.js", "report.js"];
        var script = string.Concat(scripts.Select(Embedded.Text));

        // The policy is a second lock: the browser runs this one script, and fetches nothing but the tiles that it offers.
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        var pictures = string.Join(' ', maps.Origins.Prepend("data:"));
        var policy = Markup.Of($"default-src 'none'; script-src 'sha256-{hash}'; style-src 'unsafe-inline'; img-src {pictures}");
        var main = Markup.Of($"{body.Select(Placed)}");
        var data = maps.Data(MostBytes - Encoding.UTF8.GetByteCount(main.ToString()));
        var page = Markup.Of($"""
            <!DOCTYPE html>
            <html lang="{Say(new("en", "ja"))}">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Say(title)}</title>
            <style>{Markup.Trusted(Embedded.Text("report.css"))}</style>
            </head>
            <body>
            <header><p class="product">RoadRel</p><h1>{Say(title)}</h1><p>{Say(subtitle)}</p></header>
            <main>
            {main}</main>
            <script type="application/json" id="map-data">{data}</script>
            <script type="module">{Markup.Trusted(script)}</script>
            </body>
            </html>

            """);
        File.WriteAllBytes(Path.Combine(folder, fileName), Encoding.UTF8.GetBytes(page.ToString().ReplaceLineEndings("\n")));
    }

    private static string Plain(JsonNode? value) =>
        value is JsonArray items ? string.Join(", ", items.Select(Plain)) : value?.ToString() ?? "";

    private Markup Placed(Markup block, int index)
    {
        var beside = atlases.Where(atlas => atlas.LastTable > atlas.Map).ToList();
        if (beside.Exists(atlas => atlas.Map == index))
            return Markup.Of($"<div class='atlas'>{block}<div class='beside'>\n");
        return beside.Exists(atlas => atlas.LastTable == index) ? Markup.Of($"{block}</div></div>\n") : block;
    }

    private string Say(Phrase? phrase) => phrase?.In(language) ?? "";

    private IEnumerable<Markup> Items(IEnumerable<Phrase> items) => items.Select(item => Markup.Of($"<li>{Say(item)}</li>"));

    private Report Add(FormattableString block)
    {
        body.Add(Markup.Of($"{Markup.Of(block)}\n"));
        return this;
    }
}
