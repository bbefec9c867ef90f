using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>Reads the user's own fragility: steps of a rate or of a chance, or a lognormal curve, for each class and structure.</summary>
internal static class FragilityTable
{
    private static readonly ColumnName Value = new("value", "値"), Rate = new("rate_per_km", "発生率"), Chance = new("probability", "確率");
    private static readonly ColumnName Median = new("median", "中央値"), Beta = new("beta", "対数標準偏差");
    private static readonly ColumnName Class = new("class", "道路種別"), Kind = new("structure", "構造");

    public static Fragility Read(InputReader reader, string path)
    {
        reader.NoteInputs(path);
        var table = reader.Table(Input.Fragility, path, Value, Rate, Chance, Median, Beta);
        if (table.Rows.Count == 0 || (table.Find(Rate) ?? table.Find(Chance) ?? table.Find(Median)) is null)
        {
            throw new InputException(
                $"{table.Name} is no fragility. It needs rows under value,rate_per_km or value,probability or median,beta.",
                $"{table.Name} はフラジリティの表ではありません。value,rate_per_km か value,probability か median,beta の列と、その行が必要です。");
        }

        var groups = table.Rows.GroupBy(row => (Class: Limit(row.Text(table.Find(Class))), Structure: StructureIn(row, table.Find(Kind))));
        return new(table.Name,
            [.. groups.Select(rows => new FragilityRule(rows.Key.Class, rows.Key.Structure, CurveOf(table, [.. rows])))], new(
            $"Its values close roads as {table.Name} says.", $"値と通行止めの関係は {table.Name} のとおりとします。"));
    }

    private static string? Limit(string text) => Numbers.IsBlank(text) || text is "*" or "all" or "any" ? null : text;

    private static Structure? StructureIn(TableRow row, int? column) => Limit(row.Text(column))?.ToLowerInvariant() switch
    {
        null => null,
        "road" or "道路" or "土工" => Structure.Road,
        "bridge" or "橋" or "橋梁" => Structure.Bridge,
        "tunnel" or "トンネル" => Structure.Tunnel,
        _ => throw row.Error(column, "write road, bridge or tunnel, or leave it empty.", "road、bridge、tunnel のいずれかにするか、空欄にしてください。"),
    };

    private static Curve CurveOf(TextTable table, List<TableRow> rows)
    {
        ColumnName[] kinds = [Rate, Chance, Median];
        var kind = kinds.FirstOrDefault(column => rows[0].Number(table.Find(column)) is not null);
        foreach (var row in rows.Where((row, index) => kind is null || (kind == Median && index > 0)
            || kinds.Count(column => row.Number(table.Find(column)) is not null) > 1))
        {
            throw row.Error(
                null, "each class and structure needs steps of rate_per_km, or steps of probability, or one row of median and beta.",
                "種別・構造ごとに、rate_per_km の行、probability の行、または median と beta の 1 行のいずれかにしてください。");
        }

        if (kind == Median)
        {
            return Curve.LogNormal(Number(rows[0], table.Require(Median), double.Epsilon),
                Number(rows[0], table.Require(Beta), double.Epsilon));
        }

        var (value, level) = (table.Require(Value), table.Require(kind!));
        var steps = rows.ConvertAll(row => (From: StepIn(row, value), Level: Number(row, level, 0, kind == Chance ? 1 : double.MaxValue)));
        if (steps.Distinct().CountBy(step => step.From).FirstOrDefault(step => step.Value > 1) is { Value: > 1, Key: var twice })
        {
            throw rows[steps.FindLastIndex(step => step.From == twice)]
                .Error(value, "this value has two rows. Keep one.", "同じ値の行が 2 つあります。一方にしてください。");
        }

        return Curve.Steps(kind == Rate, steps);
    }

    // A JMA class begins a quarter below its middle.
    private static double StepIn(TableRow row, int column) =>
        Numbers.Parse(row.Text(column)) is null && HazardClasses.Intensity(row.Text(column)) is { } middle
        ? middle - (double.IsInteger(middle) ? 0.5 : 0.25)
        : Number(row, column, double.MinValue);

    private static double Number(TableRow row, int column, double least, double most = double.MaxValue) =>
        row.Number(column) is { } number && number >= least && number <= most ? number : throw (most == 1
            ? row.Error(column, "write a chance from 0 to 1.", "0 以上 1 以下の確率にしてください。")
            : row.Error(column, least < 0 ? "the cell is empty. Fill it." : least > 0 ? "write a number above 0."
                : "write a number of 0 or more.",
                least < 0 ? "空欄です。値を入れてください。" : least > 0 ? "0 より大きい数値にしてください。" : "0 以上の数値にしてください。"));
}
