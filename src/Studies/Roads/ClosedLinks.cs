using RoadRel.Ingest.Text;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Finds the links that are to be closed.</summary>
internal static class ClosedLinks
{
    public static HashSet<int> Of(FigureOptions options, BuiltRoads roads)
    {
        var ids = new Lazy<IdIndex>(() => new(roads.Network.Links.Select(link => link.Id)));
        return options.Close.SelectMany(id => roads.PartsOf?.Invoke(id) is [_, ..] parts ? parts
            : ids.Value.Find(id) is { } link ? [link]
            : throw new OptionException(nameof(options.Close), new(
                $"names the link {id}, which does not exist. Use an id from links.csv of a run with the same roads and places.",
                $"のリンク {id} はありません。同じ道路と地点で計算した links.csv の id を指定してください。"))).ToHashSet();
    }
}
