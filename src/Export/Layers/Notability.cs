namespace RoadRel.Export.Layers;

/// <summary>Which features a map keeps when it cannot draw all.</summary>
internal static class Notability
{
    /// <summary>
    /// The rows, the most notable first, each with how many stand level with it or ahead. That is the number in its class and in
    /// earlier ones, in the view where these are fewest. Of equals, the larger shape comes first.
    /// </summary>
    public static IEnumerable<(int Row, int Ahead)> Order(IReadOnlyList<Layer> views, IReadOnlyList<int> rows)
    {
        var ahead = Enumerable.Repeat(int.MaxValue, rows.Count).ToArray();
        foreach (var view in views)
        {
            var classes = rows.Select(view.Style.Classify(view.Table)).ToArray();
            var upTo = view.Style.Classes.Select((_, last) => classes.Count(index => index >= 0 && index <= last)).ToArray();
            for (var index = 0; index < ahead.Length; index++)
                ahead[index] = classes[index] < 0 ? ahead[index] : Math.Min(ahead[index], upTo[classes[index]]);
        }

        return rows.Select((row, index) => (Row: row, Ahead: ahead[index]))
            .OrderBy(entry => entry.Ahead).ThenByDescending(entry => views[0].Shapes[entry.Row]!.Length);
    }

    /// <summary>Marks so many lines: up to half of them whole classes of notable ones, and then the longest through roads.</summary>
    public static bool[] Overview(IReadOnlyList<Layer> views, int count)
    {
        var shapes = views[0].Shapes;
        var rows = Enumerable.Range(0, shapes.Count).Where(row => shapes[row] is { IsEmpty: false }).ToList();
        var notable = Order(views, rows).TakeWhile(entry => entry.Ahead <= count / 2).Select(entry => entry.Row);
        var through = Strokes.LongestFirst(shapes, rows).SelectMany(stroke => stroke.Steps).Select(step => step.Row);
        var isChosen = new bool[shapes.Count];
        foreach (var row in notable.Union(through).Take(count))
            isChosen[row] = true;
        return isChosen;
    }
}
