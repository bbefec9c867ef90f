using static System.FormattableString;

namespace RoadRel.Ingest.Tntp;

/// <summary>The demand from one node number to another, or to itself, and the line of the file that gives it.</summary>
internal readonly record struct TntpTrip(int Origin, int Destination, double Demand, int Line);

/// <summary>Reads a TNTP trip table: <c>Origin N</c>, then entries of <c>destination : demand;</c>.</summary>
internal static class TntpTrips
{
    private const string OriginWord = "Origin";

    // Published totals are rounded, some to whole trips.
    private const double TotalTolerance = 1e-5;

    /// <summary>The entries above zero, in the order of the file.</summary>
    public static IReadOnlyList<TntpTrip> Read(string path, Action<Phrase> warn)
    {
        var file = new TntpFile(path);
        var trips = new List<TntpTrip>();
        int? origin = null;
        foreach (var line in file.Lines)
        {
            if (line.Text.StartsWith(OriginWord, StringComparison.OrdinalIgnoreCase))
                origin = file.Whole(line, line.Text[OriginWord.Length..].Trim(), OriginWord);
            else
                trips.AddRange(Entries(file, line, origin ?? throw NotTrips(file, line)).Where(trip => trip.Demand > 0));
        }

        if (file.Lines is [.., var last] && !last.Text.StartsWith(OriginWord, StringComparison.OrdinalIgnoreCase))
            file.RejectCutLastLine();
        if (trips.Count == 0)
            throw file.Error("it has no trips. Give a table with some demand above 0.", "トリップがありません。0 より大きい需要を含む OD 表を指定してください。");
        CheckTotal(file, trips.Sum(trip => trip.Demand), warn);
        return trips;
    }

    private static IEnumerable<TntpTrip> Entries(TntpFile file, TntpLine line, int origin) =>
        line.Text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(entry =>
            entry.Split(':', StringSplitOptions.TrimEntries) is [var destination, var demand]
                ? new TntpTrip(origin, file.Whole(line, destination, "destination"), file.Amount(line, demand, "demand"), line.Number)
                : throw file.Error(line, "write each entry as \"destination : demand;\".", "各項目は「終点 : 需要;」の形で書いてください。"));

    private static InputException NotTrips(TntpFile file, TntpLine line) => file.Error(line,
        "a trip table starts with \"Origin 1\" or the like. Give the file that ends in _trips.tntp.",
        "OD 表は「Origin 1」のような行で始まります。_trips.tntp で終わるファイルを指定してください。");

    private static void CheckTotal(TntpFile file, double total, Action<Phrase> warn)
    {
        if (file.AmountTag("TOTAL OD FLOW") is { } declared && Math.Abs(total - declared) > TotalTolerance * declared)
        {
            warn(new(
                Invariant($"{file.FilePath}: the trips add up to {total:0.###}, but <TOTAL OD FLOW> is {declared:0.###}. Is it cut short?"),
                Invariant($"{file.FilePath}: トリップの合計は {total:0.###} ですが <TOTAL OD FLOW> は {declared:0.###} です。途中で切れていないか確認してください。")));
        }
    }
}
