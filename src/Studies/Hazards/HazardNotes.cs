using System.Globalization;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>What a hazard assumes, and what is doubtful about it, in words.</summary>
internal static class HazardNotes
{
    private const int MostNames = 5;

    public static Phrase Of(Exposure hazard)
    {
        var source = hazard.Rule.Source;
        var words = hazard.Rule.Fragility.Words;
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

        if (hazard.Rule.HasZones)
        {
            words += new Phrase(" Each polygon acts on all its roads together, and independently of the others.",
                "各ポリゴンは範囲内の道路に同時に作用し、互いに独立です。");
        }

        if (!hazard.Rule.HasShapes && !hazard.Rule.IsCertain
            && (hazard.Rule.Strike < 1 || hazard.Contacts.Any(contact => !contact.Curve.IsRate)))
        {
            words += new Phrase(
                " A chance is one for each section, by the worst value that it meets. A section is a feature or row of the roads, "
                    + "or those that share a value of --section-field.",
                "確率は区間（道路データの 1 地物・1 行、または --section-field の値が同じもの）ごとに 1 回で、区間内の最大の値で決まります。");
        }

        return !source.IsRandom ? words : words + new Phrase(
            $" The map is a median, with a sigma of {Show(source.SigmaBetween)} between events and {Show(source.SigmaWithin)} within one, "
                + $"correlated over {Show(source.RangeKm)} km.",
            $"値は中央値で、イベント間の標準偏差 {Show(source.SigmaBetween)}、イベント内 {Show(source.SigmaWithin)}、相関距離 {Show(source.RangeKm)} km でばらつきます。");
    }

    /// <summary>What was taken of bridges and tunnels.</summary>
    public static IEnumerable<Phrase> OfStructures(string name, Contacts contacts)
    {
        if (contacts is { All: [], SparesStructures: true })
        {
            yield return new(
                $"{name} closes no road: it lies only at bridges or tunnels, which it leaves open.",
                $"{name} は橋やトンネルにしかかからないため、通れなくなる道路はありません。");
        }

        if (contacts.AbutmentKm > 0)
        {
            yield return new(
                "Road that leads onto a bridge was left open where it lies only in the cell, or within 15 m in the outline, of the water "
                    + "that the bridge crosses.",
                "橋の取付部のうち、橋が渡る水面と同じセルの中、または同じポリゴンの橋から 15 m 以内にだけかかる部分は、通れるものとしました。");
        }
    }

    public static IEnumerable<Phrase> OfPartlyStructures(RoadFeatures features, IReadOnlyCollection<int> partly)
    {
        if (partly.Count == 0)
            yield break;
        var count = Numerals.Count(partly.Count);
        var example = features.LabelOf(partly.Min());
        yield return new(
            $"Lines in the hazard that are a bridge or tunnel only in part ({count}, such as {example}) were taken as ordinary road, "
                + "since the file does not say where that part lies. OSMnx merges lines so: give OpenStreetMap's own file as --roads.",
            $"ハザードにかかる線のうち {count} 本（{example} など）は一部だけが橋かトンネルで、その位置がわからないため、通常の道路として扱いました。"
                + "OSMnx は線をこのように結合します。--roads には OpenStreetMap の元のファイルを指定してください。");
    }

    /// <summary>Where a rate falls on links whose length is not known.</summary>
    public static IEnumerable<Phrase> OfLengths(RoadNetwork network, IEnumerable<Exposure> hazards)
    {
        var links = hazards.SelectMany(hazard => hazard.Contacts)
            .Where(contact => contact.Curve.IsRate && network.Links[contact.Span.Link].LengthKm is null)
            .Select(contact => contact.Span.Link).Distinct().Count();
        if (links == 0)
            yield break;
        yield return new(
            $"Closures fall at a rate per kilometre, and links without a length ({Numerals.Count(links)}) were taken as 1 km long. "
                + "Fill the column length_km.",
            $"通行止めは 1 km あたりの率で計算しますが、延長のないリンク {Numerals.Count(links)} 本は 1 km としました。length_km 列に値を入れてください。");
    }

    /// <summary>Where one draw decides places that are far apart.</summary>
    public static IEnumerable<Phrase> OfScattered(Exposure hazard)
    {
        if (!hazard.Rule.HasZones || hazard.Rule.IsCertain)
            yield break;
        var zones = hazard.Contacts.Where(contact => hazard.Rule.SharesDraw(contact.Curve)).Select(contact => contact.Spot).Distinct()
            .Order().Select(spot => hazard.Map.Zones![spot]).Where(zone => zone.IsScattered).ToList();
        if (zones.Count == 0)
            yield break;
        var count = Numerals.Count(zones.Count);
        yield return new(
            $"{hazard.Map.Name}: some features ({count}, such as {zones[0].Id}) hold several polygons that lie far apart. Each feature is "
                + "one zone, so --hazard-probability strikes all of its polygons at once or none. If they are separate, "
                + "split them with Multipart to singleparts in QGIS.",
            $"{hazard.Map.Name}: {count} 件の地物（{zones[0].Id} など）は、遠く離れた複数のポリゴンからなります。1 地物を 1 区域とするため、"
                + "--hazard-probability の確率ですべてが同時に発生します。別々の箇所であれば、QGIS の「マルチパートをシングルパートに変換」で分けてください。");
    }

    /// <summary>The roads beyond the edge of a grid, or of all the tiles that have its options and happen with it.</summary>
    /// <param name="roads">What the maps were laid on.</param>
    /// <param name="hazards">In the order that the events know them by, with their patches.</param>
    /// <param name="events">Which happen together.</param>
    /// <param name="warnsIfMissed">Whether to speak of grids that cover no road at all.</param>
    public static IEnumerable<Phrase> OfExtents(
        Alignment roads, IReadOnlyList<(ClosureRule Rule, Footprint Map)> hazards, IReadOnlyList<Occasion> events, bool warnsIfMissed)
    {
        var mosaics = events.SelectMany(each => each.Hazards.Select(map => map.Hazard).Distinct()
                .Where(hazard => hazards[hazard].Rule is { HasShapes: false, Source.Path: not null })
                .GroupBy(hazard => (hazards[hazard].Rule.Source with { Path = null }, hazards[hazard].Rule.Fragility.Name)))
            .DistinctBy(tiles => string.Join(' ', tiles));
        var placedKm = roads.Shapes.Km.Where((_, link) => roads.Network.Links[link].Shape is not null).Sum();
        foreach (var tiles in mosaics)
        {
            var maps = tiles.Select(hazard => hazards[hazard].Map).Where(map => warnsIfMissed || map.Patches.Count > 0).ToList();
            var outsideKm = placedKm - LinkSpan.Covered(maps.SelectMany(map => map.Patches).Select(patch => patch.Span));
            if (maps.Count == 0 || outsideKm <= 0.0005)
                continue;
            var km = Numerals.Number(outsideKm);
            var part = Numerals.Percent(outsideKm / roads.Shapes.Km.Sum());
            var names = Names(maps.Select(map => map.Name));
            yield return new(
                $"{km} km of road ({part}) lie outside the extent of {names}. They were taken as open, but are not known to be safe.",
                $"道路 {km} km（{part}）は {names} の範囲外です。通れるものとしましたが、安全とは限りません。");
        }
    }

    public static string Names(IEnumerable<string> all)
    {
        var names = all.Distinct().ToList();
        return string.Join(", ", names.Take(MostNames)) + (names.Count > MostNames ? ", …" : "");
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

        var straight = network.Links.Where(link => link.IsStraightLine).ToList();
        if (straight.Count > 0)
        {
            var count = Numerals.Count(straight.Count);
            yield return new(
                $"Links that are only straight lines between their nodes ({count}) are sketched, so a hazard may meet them in the wrong "
                    + "place. Give the roads as lines, or the hazard as a column of the table with --hazard-field.",
                $"リンク {count} 本はノード間を直線で結んだ概略線のため、ハザードとの重なりは正確ではありません。"
                    + "道路を線データで与えるか、ハザードの値を表の列にして --hazard-field で指定してください。");
        }
    }
}
