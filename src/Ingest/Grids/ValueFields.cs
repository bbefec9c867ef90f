using RoadRel.Ingest.Features;
using RoadRel.Ingest.Tables;

namespace RoadRel.Ingest.Grids;

/// <summary>Chooses among the columns or bands of a grid.</summary>
internal static class ValueFields
{
    /// <summary>The index among the layer's fields of the one asked for, else of the only one, else of the product's usual one.</summary>
    public static int Choose(LayerDescription layer, string? wanted, ColumnName? usual = null)
    {
        var names = string.Join(", ", layer.Fields.Take(30));
        if (layer.Fields.Count == 0)
        {
            throw layer.Error(
                "it has no column of values. If its rows are spots where roads close, give --hazard-buffer with their radius in metres. "
                    + "If they are cells of a map, add a column such as depth.",
                "値の列がありません。各行が通れなくなる地点であれば、--hazard-buffer で半径（m）を指定してください。地図のセルであれば、浸水深などの列を追加してください。");
        }

        if (wanted is null)
        {
            return (layer.Fields.Count == 1 ? 0 : usual?.IndexIn(layer.Fields)) ?? throw layer.Error(
                $"it holds several values. Give --hazard-field one of: {names}.", $"値が複数あります。--hazard-field で選んでください: {names}");
        }

        var index = layer.IndexOf(wanted);
        return (index >= 0 ? index : new ColumnName(wanted).IndexIn(layer.Fields)) ?? throw layer.Error(
            $"it has no values called '{wanted}'. Give --hazard-field one of: {names}.",
            $"'{wanted}' という値はありません。--hazard-field には次から指定してください: {names}");
    }
}
