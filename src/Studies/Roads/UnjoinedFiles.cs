using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Roads;

/// <summary>Warns of a file of lines that misses the roads of the others, as a bypass that was drawn by hand often does. O(n).</summary>
/// <param name="graph">The lines as they were joined.</param>
/// <param name="files">The name of each file, and the number of the feature that follows its last.</param>
internal sealed class UnjoinedFiles(SegmentGraph graph, IReadOnlyList<(string Name, int End)> files)
{
    private const double SearchedMetres = 200, NearMissMetres = 30;

    // A survey has loose ends by the hundred, which are for `inspect`.
    private const int MostDrawnFeatures = 50;

    private readonly int[] ends = [.. files.Select(file => file.End)];

    public void Report(InputReader reader)
    {
        if (files.Count < 2)
            return;
        var (joined, km) = Survey();
        var longest = Array.IndexOf(km, km.Max());
        for (var file = 0; file < files.Count; file++)
        {
            var isDrawn = ends[file] - (file == 0 ? 0 : ends[file - 1]) <= MostDrawnFeatures;
            if (file == longest || km[file] == 0 || (joined[file] && !isDrawn))
                continue;
            var misses = Misses(file, joined[file] ? NearMissMetres : SearchedMetres);
            var name = files[file].Name;
            if (!joined[file])
            {
                reader.Warn(new Phrase(
                    $"{name}: none of its lines joins the other roads, so it adds no route between them. ",
                    $"{name}: どの線もほかの道路につながっていないため、経路は増えません。") + Advice(misses));
            }
            else if (misses.Count > 0)
            {
                reader.Warn(new Phrase(
                    $"{name}: a line stops short of another road. ", $"{name}: ほかの道路の手前で止まっている線があります。") + Advice(misses));
            }
        }
    }

    private static Phrase Advice(List<(LonLat End, double Metres)> misses)
    {
        if (misses.Count == 0)
            return new("Draw its ends onto them, with snapping turned on.", "スナップを有効にして、端点を道路の上に描いてください。");
        var (end, metres) = misses.MinBy(miss => miss.Metres);
        var where = FormattableString.Invariant($"{end.Lon:F5}, {end.Lat:F5}");
        var gap = Numerals.Number(Math.Round(metres, 1));
        var snap = FormattableString.Invariant(
            $"--snap {Math.Floor(misses.Max(miss => miss.Metres <= NearMissMetres ? miss.Metres : metres)) + 1}");
        return new(
            $"The end at {where} is a near miss, by {gap} m. Draw it onto the road, or give {snap}.",
            $"端点（{where}）は道路から {gap} m 離れています。道路の上に描き直すか、{snap} を指定してください。");
    }

    private int FileOf(Stroke stroke)
    {
        var file = Array.BinarySearch(ends, stroke.Feature + 1);
        file = file < 0 ? ~file : file;
        while (file > 0 && ends[file - 1] == ends[file])
            file--;
        return file;
    }

    // A file is joined if it shares a vertex with another.
    private (bool[] Joined, double[] Km) Survey()
    {
        var joined = new bool[files.Count];
        var km = new double[files.Count];
        var fileAt = new int[graph.Points.Length];
        Array.Fill(fileAt, -1);
        void Visit(int vertex, int file)
        {
            if (fileAt[vertex] >= 0 && fileAt[vertex] != file)
                joined[file] = joined[fileAt[vertex]] = true;
            fileAt[vertex] = file;
        }

        for (var segment = 0; segment < graph.Graph.LinkCount; segment++)
        {
            foreach (var stroke in graph.StrokesOf(segment))
            {
                var file = FileOf(stroke);
                km[file] += graph.Graph.Links[segment].Length;
                Visit(stroke.From, file);
                Visit(stroke.To, file);
            }
        }

        return (joined, km);
    }

    private List<(LonLat End, double Metres)> Misses(int file, double withinMetres)
    {
        bool IsOwn(int segment) => FileOf(graph.StrokesOf(segment)[0]) == file;

        var misses = new List<(LonLat, double)>();
        for (var vertex = 0; vertex < graph.Points.Length; vertex++)
        {
            if (!graph.IsDeadEnd(vertex) || !IsOwn(graph.Graph.At(vertex)[0].Link))
                continue;
            if (graph.Index.Nearest(graph.Points[vertex], segment => !IsOwn(segment), withinMetres) is not var (nearest, foot))
                continue;

            // A short spur ends near the road that it starts from.
            if (!new Surroundings(graph, vertex, 3 * foot.Metres).Contains(nearest, foot.Fraction))
                misses.Add((graph.Points[vertex], foot.Metres));
        }

        return misses;
    }
}
