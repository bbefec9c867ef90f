using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>
/// Reads on which level the roads of one file run: a number in a field, else 1 on a bridge and −1 in a tunnel. A field called
/// <c>layer</c> or <c>level</c> may as well hold a file's name or a rank, so all its values are seen first.
/// </summary>
internal sealed class Levels(string? named)
{
    private const int HighestUsual = 9;

    private static readonly string[] Usual = ["layer", "level"];

    private readonly Column[] columns = named is null ? [.. Usual.Select(field => new Column(field))]
        : named.Equals(RoadOptions.NoLevels, StringComparison.OrdinalIgnoreCase) ? []
        : [new(named)];

    private readonly List<short> ofStructures = [];

    /// <summary>Notes the next road.</summary>
    public void Add(RoadRecord road, Structure structure)
    {
        ofStructures.Add(structure switch { Structure.Bridge => 1, Structure.Tunnel => -1, _ => 0 });
        foreach (var column in columns)
        {
            var text = road[column.Field];
            var level = text is null ? null : named is null ? Numbers.Parse(text) : road.Number(named);
            column.Storeys.Add((short)Math.Clamp(Math.Round(level ?? 0), -1000, 1000));
            if (text is null || Numbers.IsBlank(text))
                continue;

            var isKnown = road.IsOriginal || road.SourceOf(column.Field) is not null;

            // QGIS's Merge adds the fields layer and path.
            column.IsForeign |= road.Has("path") && column.Field == "layer";
            column.IsForeign |= !isKnown
                && (level is not { } number || Math.Abs(number) > HighestUsual || text is ['0', >= '0' and <= '9', ..]);
            column.IsBorneOut |= level < 0 || (level > 0 && structure == Structure.Bridge) || isKnown;
        }
    }

    public short[] Settle(InputReader reader, string file)
    {
        var heights = columns.Where(column => named is not null || IsPlausible(column)).ToList();
        foreach (var field in columns.Except(heights).Where(column => column.Storeys.Distinct().Skip(1).Any())
            .Select(column => column.Field))
        {
            reader.Remark(new(
                $"{file}: the field {field} does not look like heights, and was not used. If it is, give --level-field {field}.",
                $"{file}: 属性 {field} は高さとは考えにくいため、使っていません。高さであれば --level-field {field} を指定してください。"));
        }

        var levels = ofStructures.ToArray();
        foreach (var column in heights.AsEnumerable().Reverse())
        {
            for (var road = 0; road < levels.Length; road++)
                levels[road] = column.Storeys[road] != 0 ? column.Storeys[road] : levels[road];
        }

        return levels;
    }

    // Most roads are on the ground, although a small drawing may have more bridges than roads.
    private static bool IsPlausible(Column column) => !column.IsForeign
        && (column.IsBorneOut || column.Storeys.Count(level => level == 0) >= (column.Storeys.Count < 20 ? 1 : column.Storeys.Count / 2));

    private sealed record Column(string Field)
    {
        public List<short> Storeys { get; } = [];

        public bool IsForeign { get; set; }

        public bool IsBorneOut { get; set; }
    }
}
