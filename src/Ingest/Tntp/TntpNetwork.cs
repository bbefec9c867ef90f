using System.Text.RegularExpressions;

namespace RoadRel.Ingest.Tntp;

/// <summary>
/// A one-way arc between node numbers, with the time <c>FreeFlowTime × (1 + B × (flow / Capacity)^Power)</c>.
/// The format has no units: each file chooses its own.
/// </summary>
internal readonly record struct TntpArc(
    int From, int To, double Capacity, double Length, double FreeFlowTime, double B, double Power, double Toll);

/// <summary>A TNTP network file.</summary>
/// <param name="Arcs">In the order of the file, without those that cannot be used.</param>
/// <param name="ZoneCount">Nodes 1 to this are origins and destinations; 0 if the file does not say.</param>
/// <param name="FirstThroughNode">No route may pass through a node with a lower number.</param>
/// <param name="TollWeight">The file's own <c>&lt;TOLL FACTOR&gt;</c>.</param>
/// <param name="DistanceWeight">The file's own <c>&lt;DISTANCE FACTOR&gt;</c>.</param>
internal sealed partial record TntpNetwork(
    IReadOnlyList<TntpArc> Arcs, int ZoneCount, int FirstThroughNode, double? TollWeight, double? DistanceWeight)
{
    private const string Columns = "init_node term_node capacity length free_flow_time b power speed toll link_type";

    /// <summary>The size of the unit that the file's heading gives for lengths, as in <c>Length (ft)</c>; null if it gives none.</summary>
    public double? KmPerLength { get; init; }

    /// <summary>The arcs left out for a capacity of 0 with b above 0, or an infinite time: so some files close a direction.</summary>
    public int UnusableArcs { get; init; }

    public static TntpNetwork Read(string path)
    {
        var file = new TntpFile(path);
        if (file.WholeTag("NUMBER OF LINKS") is not { } declared)
        {
            throw file.Error("there is no <NUMBER OF LINKS>, so this is not a TNTP network. Give the file that ends in _net.tntp.",
                "<NUMBER OF LINKS> がなく、TNTP のネットワークではありません。_net.tntp で終わるファイルを指定してください。");
        }

        file.RejectCutLastLine();
        var arcs = file.Lines.Select(line => ReadArc(file, line)).ToList();
        if (arcs.Count == 0)
            throw file.Error("it has no links. Copy the file again.", "リンクが 1 本もありません。ファイルをコピーし直してください。");
        if (arcs.Count != declared)
        {
            throw file.Error(
                $"it has {arcs.Count} links, but <NUMBER OF LINKS> is {declared}. Copy it again if it was cut short, or correct that line.",
                $"リンクは {arcs.Count} 本ですが <NUMBER OF LINKS> は {declared} です。途中で切れていればコピーし直し、編集したのであればこの値を直してください。");
        }

        var unusable = arcs.RemoveAll(arc => arc is { Capacity: 0, B: > 0 } or { FreeFlowTime: double.PositiveInfinity });
        if (arcs.Count == 0)
        {
            throw file.Error("no link can be used. Give capacities, or set b to 0 for links that never congest.",
                "使えるリンクがありません。容量を与えるか、混雑しないリンクであれば b を 0 にしてください。");
        }

        return new(arcs, file.WholeTag("NUMBER OF ZONES") ?? 0, file.WholeTag("FIRST THRU NODE") ?? 1,
            file.AmountTag("TOLL FACTOR"), file.AmountTag("DISTANCE FACTOR"))
        {
            UnusableArcs = unusable,
            KmPerLength = LengthUnit().Match(file.Heading).Groups[1].Value.ToLowerInvariant() switch
            {
                "" => null,
                ['f', ..] => 0.0003048,
                ['k', ..] => 1,
                ['m', 'i', ..] => 1.609344,
                _ => 0.001,
            },
        };
    }

    [GeneratedRegex(
        @"(?:length|distance)s?[ _]*(?:units?>?)?[ _]*(?:[(\[:=]|in )? *"
            + @"(ft|feet|mi|miles?|km|kms|kilomet(?:er|re)s?|m|met(?:er|re)s?)\b(?!/)",
        RegexOptions.IgnoreCase)]
    private static partial Regex LengthUnit();

    private static TntpArc ReadArc(TntpFile file, TntpLine line)
    {
        var cells = line.Cells();
        if (cells.Length < 7)
        {
            throw file.Error(line, $"a link needs at least the first seven of \"{Columns}\", separated by tabs or spaces.",
                $"リンクには「{Columns}」のうち少なくとも最初の 7 項目が、タブか空白区切りで必要です。");
        }

        var arc = new TntpArc(
            file.Whole(line, cells[0], "init_node"),
            file.Whole(line, cells[1], "term_node"),
            file.Amount(line, cells[2], "capacity"),
            file.Amount(line, cells[3], "length"),
            cells[4].ToLowerInvariant() is "inf" or "infinity" ? double.PositiveInfinity : file.Amount(line, cells[4], "free_flow_time"),
            file.Amount(line, cells[5], "b"),
            file.Amount(line, cells[6], "power"),
            cells.Length > 8 ? file.Amount(line, cells[8], "toll") : 0);
        if (arc.Power is > 0 and < 1)
            throw file.Error(line, $"power is {cells[6]}. It must be 0, or 1 or more.", $"power が {cells[6]} です。0 または 1 以上にしてください。");

        // Munich's zone connectors have no length, and "inf" for their time.
        return arc is { Length: 0, FreeFlowTime: double.PositiveInfinity } ? arc with { FreeFlowTime = 0 } : arc;
    }
}
