using RoadRel.Ingest.Grids;
using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>Reads the user's own fragility: steps of a rate or of a chance, or a lognormal curve, for each class and structure.</summary>
internal static class FragilityTable
{
    private static readonly ColumnName Value = new("value", "値");
    private static readonly ColumnName Rate = new("rate_per_km", "発生率"), Chance = new("probability", "確率");
    private static readonly ColumnName Median = new("median", "中央値"), Beta = new("beta", "対数標準偏差");
    private static readonly ColumnName Class = new("class", "道路種別"), Kind = new("structure", "構造");

    /// <param name="reader">Opens the file.</param>
    /// <param name="path">The table.</param>
    /// <param name="measure">What the hazard's values are. Units that the table states are turned into theirs.</param>
    public static Fragility Read(InputReader reader, string path, HazardMeasure measure)
    {
        reader.NoteInputs(path);
        var table = reader.Table(Input.Fragility, path, Value, Rate, Chance, Median, Beta);
        if (table.Rows.Count == 0 || (table.Find(Rate) ?? table.Find(Chance) ?? Measured(table, Median)) is null)
        {
            throw new InputException(
                $"{table.Name} is no fragility. It needs rows under value,rate_per_km or value,probability or median,beta.",
                $"{table.Name} はフラジリティの表ではありません。value,rate_per_km か value,probability か median,beta の列と、その行が必要です。");
        }

        var values = Measured(table, Value) is { } value ? new FragilitySteps(table, value, measure) : null;
        var medians = Measured(table, Median) is { } median ? new FragilitySteps(table, median, measure) : null;
        var words = new Phrase($"Its values close roads as {table.Name} says.", $"値と通行止めの関係は {table.Name} のとおりとします。");
        if (values is { AreJmaClasses: true })
            words += new Phrase(" Its rows are JMA classes, so that 7 starts at 6.5.", "表の値は震度階級とみなします（7 は計測震度 6.5 以上）。");
        string? ClassIn(TableRow row) => Limit(row.Text(table.Find(Class)));
        var rules = table.Rows
            .GroupBy(row => (Class: Fragility.ClassKey(ClassIn(row) ?? ""), Structure: StructureIn(row, table.Find(Kind))))
            .Select(rows => new FragilityRule(ClassIn(rows.First()), rows.Key.Structure, CurveOf(table, [.. rows], values, medians)));
        return new(table.Name, [.. rules], words);
    }

    // Such a column may state its unit, as value (cm) does.
    private static int? Measured(TextTable table, ColumnName name) => table.Find(name)
        ?? name.IndexIn(table.Columns.Select(column => Heading.Parse(column, Dimension.Acceleration).Name));

    private static string? Limit(string text) => Numbers.IsBlank(text) || TextFolding.Key(text) is "*" or "all" or "any" ? null : text;

    private static Structure? StructureIn(TableRow row, int? column) => Limit(TextFolding.Key(row.Text(column))) switch
    {
        null => null,
        "road" or "道路" or "土工" => Structure.Road,
        "bridge" or "橋" or "橋梁" => Structure.Bridge,
        "tunnel" or "トンネル" => Structure.Tunnel,
        _ => throw row.Error(column, "write road, bridge or tunnel, or leave it empty.", "road、bridge、tunnel のいずれかにするか、空欄にしてください。"),
    };

    private static Curve CurveOf(TextTable table, List<TableRow> rows, FragilitySteps? values, FragilitySteps? medians)
    {
        ColumnName[] kinds = [Rate, Chance, Median];
        bool Has(TableRow row, ColumnName kind) => !Numbers.IsBlank(row.Text(kind == Median ? Measured(table, kind) : table.Find(kind)));
        var kind = kinds.FirstOrDefault(column => Has(rows[0], column));
        foreach (var row in rows.Where((row, index) => kind is null || (kind == Median && index > 0)
            || kinds.Count(column => Has(row, column)) > 1))
        {
            throw row.Error(
                null, "each class and structure needs steps of rate_per_km, or steps of probability, or one row of median and beta.",
                "種別・構造ごとに、rate_per_km の行、probability の行、または median と beta の 1 行のいずれかにしてください。");
        }

        if (kind == Median)
        {
            var median = medians!.In(rows[0]);
            return median > 0
                ? Curve.LogNormal(median, Number(rows[0], table.Require(Beta), double.Epsilon))
                : throw rows[0].Error(Measured(table, Median), "write a number above 0.", "0 より大きい数値にしてください。");
        }

        var value = Measured(table, Value) ?? table.Require(Value);
        var level = table.Require(kind!);
        var steps = rows.ConvertAll(row => (From: values!.In(row), Level: Number(row, level, 0, kind == Chance ? 1 : double.MaxValue)));
        if (steps.Distinct().CountBy(step => step.From).FirstOrDefault(step => step.Value > 1) is { Value: > 1, Key: var twice })
        {
            throw rows[steps.FindLastIndex(step => step.From == twice)]
                .Error(value, "this value has two rows. Keep one.", "同じ値の行が 2 つあります。一方にしてください。");
        }

        return Curve.Steps(kind == Rate, steps);
    }

    private static double Number(TableRow row, int column, double least, double most = double.MaxValue)
    {
        if (row.Number(column) is { } number && number >= least && number <= most)
            return number;
        throw most == 1 ? row.Error(column, "write a chance from 0 to 1.", "0 以上 1 以下の確率にしてください。")
            : least > 0 ? row.Error(column, "write a number above 0.", "0 より大きい数値にしてください。")
            : row.Error(column, "write a number of 0 or more.", "0 以上の数値にしてください。");
    }
}
