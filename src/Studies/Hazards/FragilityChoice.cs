using RoadRel.Ingest.Grids;
using RoadRel.Ingest.Quantities;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>Settles a hazard's fragility, checks that it fits the hazard's values, and says what is assumed.</summary>
internal sealed class FragilityChoice(InputReader reader, Alignment roads)
{
    // No flood is this deep, in metres.
    private const double DeepestFlood = 50;

    // Values so many times off a fragility's own are in centimetres or gal where it has metres or g, or the other way round.
    private const double OtherUnit = 50;

    // The deepest class of an official map that has a limit ends just short of 20 m. Bare numbers are doubted sooner.
    private static readonly SenseCheck Depths =
        new(new("depths on the roads", "道路上の浸水深"), Unit.Metre, 0, 19.999_999) { ToleratedShare = 0.5 };
    private static readonly SenseCheck BareDepths = Depths with { Most = 10 };

    private readonly Dictionary<(string Path, HazardMeasure Measure), Fragility> tables = [];

    public Fragility For(HazardSource source, Footprint map)
    {
        var fragility = source.Fragility switch
        {
            null => Implied(source, map),
            var name when Fragility.Names.Contains(name) => Fragility.Named(name),
            var path => tables.TryGetValue((path, map.Measure), out var table)
                ? table
                : tables[(path, map.Measure)] = FragilityTable.Read(reader, path, map.Measure),
        };
        if (fragility.Name == Fragility.Flood && map.Field is null)
            fragility = Flooded(map);
        Check(source, map, fragility);
        if (fragility.NeedsValues)
            CheckUnit(map, fragility, map.Values.SelectMany(values => values).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max());
        WarnOfRoads(map, fragility);
        return fragility;
    }

    private Fragility Implied(HazardSource source, Footprint map)
    {
        if (map.Measure == HazardMeasure.JmaIntensity && source.Probability is null)
            return Fragility.Named(Fragility.Intensity);
        var hasGrades = source.Field is not null && map.Values[0].Any(value => value != 1);
        if (map.Zones is not null && map.Field is { } field && (map.Measure != HazardMeasure.Unknown || hasGrades))
        {
            reader.Warn(new(
                $"{map.Name}: without --fragility the values of {field} are not used, and every polygon closes its roads. For depths, "
                    + "give --fragility flood.",
                $"{map.Name}: --fragility がないため {field} の値は使わず、すべてのポリゴンで道路が通れなくなります。浸水深なら --fragility flood を指定してください。"));
        }

        return map.Zones is not null || source.Probability is not null ? Fragility.None : map.Measure switch
        {
            HazardMeasure.Depth => Fragility.Named(Fragility.Flood),
            _ => throw new InputException(
                $"{map.Name}: what its values do to a road is not known. Give --fragility flood for metres of water, "
                    + "--fragility intensity for JMA "
                    + "intensity, a fragility table, or --hazard-probability for the chance wherever the value is above 0.",
                $"{map.Name}: 値と通行止めの関係がわかりません。浸水深（m）なら --fragility flood、震度なら --fragility intensity、"
                    + "またはフラジリティの表か、値が正の場所での確率 --hazard-probability を指定してください。"),
        };
    }

    private Fragility Flooded(Footprint map)
    {
        reader.Warn(new(
            $"{map.Name} has no field that is known to hold depths, so all of it was taken as deep enough to close a road. "
                + "Name one with --hazard-field.",
            $"{map.Name} に浸水深の属性が見つからないため、全域で道路が通れなくなるものとしました。属性は --hazard-field で指定できます。"));
        return Fragility.None with
        {
            Rules = [new(null, Structure.Bridge, Curve.Never), .. Fragility.None.Rules],
            Words = new("It closes every road that it covers. Bridges stay open.", "範囲内の道路は通れなくなり、橋は通れるものとします。"),
        };
    }

    private void Check(HazardSource source, Footprint map, Fragility fragility)
    {
        if (fragility.NeedsValues && map.Field is null)
        {
            throw reader.Lacks(Input.Hazard, "value", new($"{fragility.Name} needs values: name their field with --hazard-field.",
                $"{fragility.Name} には値が必要です。--hazard-field で属性を指定してください。"));
        }

        if (source.IsRandom && !fragility.NeedsValues)
        {
            throw new InputException(
                $"{map.Name}: --sigma-between and --sigma-within shift values, but this hazard closes roads without any. "
                    + "Give values and a fragility, or leave them out.",
                $"{map.Name}: --sigma-between と --sigma-within は値をばらつかせますが、このハザードは値を使いません。値とフラジリティを指定するか、外してください。");
        }

        if (source.IsRandom && fragility.Rules.Any(rule => rule.Curve.EverFalls))
        {
            throw new InputException(
                $"{fragility.Name}: with sigmas, a higher value must never close fewer roads. Correct the table.",
                $"{fragility.Name}: ばらつきを与えるときは、値が大きいほど通れなくなりやすい表にしてください。");
        }

        if (fragility.NeedsValues && map.Zones is not null && map.Values[0].Count(double.IsNaN) is > 0 and var blank)
        {
            reader.Warn(new(
                $"{map.Name}: polygons on the roads with no value in {map.Field} close nothing ({Numerals.Count(blank)}).",
                $"{map.Name}: 道路にかかるポリゴンのうち {map.Field} に値のない {Numerals.Count(blank)} 件は、道路に影響しません。"));
        }
    }

    private void CheckUnit(Footprint map, Fragility fragility, double greatest)
    {
        var (wanted, unit, isLikely) = fragility.Name switch
        {
            Fragility.Flood => (HazardMeasure.Depth, new Phrase("metres of water", "浸水深（m）"),
                !(greatest > DeepestFlood) && (map.Measure == HazardMeasure.Depth || !HazardMeasures.IsRank(map.Field!))),
            Fragility.Intensity => (HazardMeasure.JmaIntensity, new("JMA intensity", "計測震度"), greatest is not (> 7.5 or < 3.5)),
            _ => (map.Measure, new Phrase($"being in the unit of {fragility.Name}", $"{fragility.Name} と同じ単位"),
                !fragility.Rules.All(rule => greatest / rule.Curve.Scale is > OtherUnit or (> 0 and < 1 / OtherUnit))),
        };
        var mayBeWanted = map.Measure == HazardMeasure.Unknown || (map.Measure == HazardMeasure.Length && wanted == HazardMeasure.Depth);
        if (map.Measure != wanted && !mayBeWanted)
        {
            throw new InputException(
                $"{map.Name}: {map.Field} holds {map.Measure.Words().English}, but --fragility {fragility.Name} needs {unit.English}. "
                    + "Give a fragility table for it.",
                $"{map.Name}: {map.Field} は{map.Measure.Words().Japanese}ですが、--fragility {fragility.Name} には{unit.Japanese}が必要です。"
                    + "フラジリティの表を指定してください。");
        }

        if (double.IsNaN(greatest))
            return;
        var top = Numerals.Number(greatest);
        var measure = map.Measure.HeldIn() is null && map.Measure != HazardMeasure.Mmi ? unit : map.Measure.Words();
        var words = new Phrase(
            $"{map.Name}: its values, up to {top} on the roads, were taken as {measure.English}.",
            $"{map.Name}: 値（道路上の最大は {top}）は{measure.Japanese}とみなしました。");
        if (isLikely)
        {
            reader.Remark(words);
            if (wanted == HazardMeasure.Depth)
                CheckDepths(map);
        }
        else
        {
            reader.Warn(words + new Phrase(" That is unlikely: check their unit, or give a fragility table.",
                "単位が違うようです。確認するか、フラジリティの表を指定してください。"));
        }
    }

    private void CheckDepths(Footprint map)
    {
        var wet = map.Values.SelectMany(values => values).Where(value => value > 0);
        var fix = new Phrase(
            "If they are centimetres, say so in the name of the field or band, as in depth (cm). Heights above the sea are no depths.",
            "cm であれば 浸水深(cm) のように属性名やバンド名に単位を書き、標高や水位であれば浸水深のデータを指定してください。");
        if ((map.Measure == HazardMeasure.Unknown ? BareDepths : Depths).Warning(map.Name, wet, fix) is { } warning)
            reader.Warn(warning);
    }

    private void WarnOfRoads(Footprint map, Fragility fragility)
    {
        var kinds = Enumerable.Range(0, roads.Features.Count).Select(feature => roads.Features[feature])
            .DistinctBy(road => (road.Class, road.Structure)).ToList();
        if (fragility.Rules.Any(rule => rule.Structure is Structure.Bridge or Structure.Tunnel)
            && kinds.TrueForAll(road => road.Structure == Structure.Road))
        {
            reader.Remark(new(
                "The roads do not tell their bridges and tunnels, so all were taken as ordinary road. OpenStreetMap tells them.",
                "道路データに橋とトンネルの区別がないため、すべて通常の道路として扱いました。OpenStreetMap には区別があります。"));
        }

        if (kinds.Find(road => fragility.For(road) is null) is { } unmatched)
        {
            var kind = $"{unmatched.Class} {unmatched.Structure.ToString().ToLowerInvariant()}".Trim();
            reader.Warn(new(
                $"{fragility.Name} has no row for some roads, such as '{kind}', so {map.Name} never closes them. "
                    + "A row without class and structure holds for all others.",
                $"{fragility.Name} に該当する行のない道路（'{kind}' など）は、{map.Name} で通れなくなりません。class と structure が空欄の行は、残りすべてに適用されます。"));
        }

        foreach (var name in fragility.Rules.Select(rule => rule.Class).OfType<string>().Distinct()
            .Where(name => !kinds.Exists(road => Fragility.IsOfClass(road, name))))
        {
            reader.Warn(new($"{fragility.Name}: no road is of the class {name}.", $"{fragility.Name}: 種別が {name} の道路はありません。"));
        }
    }
}
