using System.Globalization;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>What a hazard assumes, and what is doubtful about it, in words.</summary>
internal static class HazardNotes
{
    public static Phrase Of(Exposure hazard)
    {
        var (source, words) = (hazard.Source, hazard.Words);
        string Show(double? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "0";
        if (source.BufferMetres > 0 && hazard.Map.Zones is not null)
        {
            words += new Phrase($" Its polygons are widened by {Show(source.BufferMetres)} m.",
                $"ポリゴンは {Show(source.BufferMetres)} m 広げています。");
        }

        if (source.Probability is { } chance)
        {
            words += new Phrase($" It strikes with an assumed chance of {Numerals.Percent(chance)}.",
                $"発生確率は {Numerals.Percent(chance)} と仮定しています。");
        }

        if (hazard.HasZones)
        {
            words += new Phrase(" Each polygon acts on all its roads together, and independently of the others.",
                "各ポリゴンは範囲内の道路に同時に作用し、互いに独立です。");
        }

        if (hazard.RestsOnSections)
        {
            words += new Phrase(
                " A chance is one for each section: a feature or row of the roads, or those that share a value of --section-field.",
                "確率は区間（道路データの 1 地物・1 行、または --section-field の値が同じもの）ごとに 1 回です。");
        }

        return !source.IsRandom ? words : words + new Phrase(
            $" The map is a median, with a sigma of {Show(source.SigmaBetween)} between events and {Show(source.SigmaWithin)} within one, "
                + $"correlated over {Show(source.RangeKm)} km.",
            $"値は中央値で、イベント間の標準偏差 {Show(source.SigmaBetween)}、イベント内 {Show(source.SigmaWithin)}、相関距離 {Show(source.RangeKm)} km でばらつきます。");
    }

    public static IEnumerable<Phrase> Warnings(Exposure hazard)
    {
        var name = hazard.Map.Name;
        if (hazard.Map is { Patches.Count: 0, HadCopies: true })
        {
            yield return new(
                $"{name} adds nothing: on the roads, it only repeats the polygons of another hazard.",
                $"{name} の道路にかかるポリゴンは、すべてほかのハザードと同じもののため、重ねては数えません。");
        }
        else if (hazard.Map.Patches.Count == 0)
        {
            yield return new(
                $"{name} misses the roads: it covers none of them. Check that it is of the same area, and its coordinate system.",
                $"{name} はどの道路にもかかっていません。同じ地域のものか、座標系が正しいかを確かめてください。");
        }
        else if (hazard.Exposed.Count == 0)
        {
            yield return new(
                $"{name} can close no road: its values on the roads are missing, or too low for the fragility. Check their unit.",
                $"{name} で通れなくなる道路はありません。道路上の値がないか、フラジリティに対して小さすぎます。単位を確かめてください。");
        }
    }

    /// <summary>Where the roads' shapes are too poor to lay a hazard on.</summary>
    public static IEnumerable<Phrase> OfShapes(RoadNetwork network)
    {
        if (network.Links.Count(link => link.Shape is null) is > 0 and var unplaced)
        {
            yield return new(
                $"Links without a position ({Numerals.Count(unplaced)}) were taken to lie outside the hazard, "
                    + "but are not known to be safe.",
                $"位置のないリンク {Numerals.Count(unplaced)} 本はハザードの範囲外としましたが、安全とは限りません。");
        }

        if (network.Links.Where(link => link.IsSketched == true).Sum(link => link.LengthKm) is > 0 and var km)
        {
            yield return new(
                $"{Numerals.Number(km)} km of road are only sketched, so a hazard may meet them in the wrong place. "
                    + "OpenStreetMap as --shapes traces more.",
                $"道路 {Numerals.Number(km)} km は概略線のため、ハザードとの重なりは正確ではありません。--shapes に OpenStreetMap を使うと改善します。");
        }
    }
}
