using NetTopologySuite.Geometries;

namespace RoadRel.Ingest.Tntp;

/// <summary>Reads a TNTP node file: an optional header, then rows of node, X and Y.</summary>
internal static class TntpNodes
{
    /// <summary>Positions by node number, as written: the format names no coordinate system.</summary>
    public static IReadOnlyDictionary<int, Coordinate> Read(string path)
    {
        var file = new TntpFile(path);
        file.RejectCutLastLine();
        var positions = new Dictionary<int, Coordinate>();
        foreach (var line in file.Lines.Skip(file.Lines is [var first, ..] && char.IsLetter(first.Text[0]) ? 1 : 0))
        {
            if (line.Cells() is not ([_, _, _] or [_, _, _, _]))
            {
                throw file.Error(line, "a node needs its number, X and Y. Give the file that ends in _node.tntp.",
                    "ノードには番号、X、Y が必要です。_node.tntp で終わるファイルを指定してください。");
            }

            var cells = line.Cells();
            var node = file.Whole(line, cells[0], "node");
            var position = new Coordinate(file.Number(line, cells[1], "X"), file.Number(line, cells[2], "Y"));
            if (!positions.TryAdd(node, position) && !positions[node].Equals2D(position))
                throw file.Error(line, $"node {node} has two positions. Keep one.", $"ノード {node} の座標が 2 つあります。一方を削除してください。");
        }

        return positions.Count > 0
            ? positions
            : throw file.Error("it has no nodes. Copy the file again.", "ノードが 1 つもありません。ファイルをコピーし直してください。");
    }
}
