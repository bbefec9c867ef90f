using RoadRel.Ingest.OpenStreetMap;
using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Traffic;

/// <summary>Each link's time, capacity and toll in one direction: from a field, else from the census, else from the other links.</summary>
internal sealed class LinkFigures(TrafficOptions options, TimeSources roads, bool forward, List<Phrase> derivation, Action<Phrase> warn)
{
    private const string Lanes = "lanes", GmnsSpeed = RoadNumbers.GmnsSpeed;
    private const string UsualToll = "toll";
    private static readonly string[] UsualCapacities = ["capacity", "交通容量"];
    private static readonly string[] UsualSpeeds = ["speed", "speed_kmh", "旅行速度", GmnsSpeed, "speed_kph", "速度"];
    private static readonly string[] UsualTimes = ["free_flow_time", "time_min", "所要時間"];

    private static readonly Phrase CensusSpeed = new(
        "Speeds from the census are its daytime off-peak travel speeds in km/h, as the harmonic mean of the two directions.",
        "センサスの速度は、昼間非混雑時の旅行速度（km/h）の上り・下りの調和平均です。");

    private static readonly Phrase TaggedSpeed = new(
        "Speeds are the roads' limits (maxspeed), or a ferry's duration. Without one, a road has --speed or else the usual speed of its "
        + "class, from 80 km/h on a motorway to 30 on a street and 20 on a ferry, and less on a poor surface: an assumption.",
        "速度は制限速度（maxspeed）か、フェリーの所要時間（duration）によります。ない道路は --speed か、道路種別ごとの標準的な速度"
        + "（高速道路 80 km/h～生活道路 30 km/h、フェリー 20 km/h。路面が悪ければそれ以下）と仮定します。");

    private static readonly Phrase CensusCapacity = new(
        "Capacities from the census are vehicles an hour in one direction: 12-hour traffic ÷ congestion × the peak hour's share "
        + "(10% if blank), halved on a two-way road. A link takes the least along it.",
        "センサスの交通容量は片方向の台/時で、昼間 12 時間交通量 ÷ 混雑度 × ピーク比率（空欄なら 10%）を、双方向の道路では 2 で割った値です。"
        + "リンク内の最小値を使います。");

    private readonly IReadOnlyList<RoadLink> links = roads.Network.Links;
    private readonly LinkAttributes attributes = roads.Attributes.Toward(forward);

    private TimeWarnings Checks => new(
        links, attributes, string.Join(", ", roads.Files.Where(file => file.Input == Input.Roads).Select(file => file.Name)), warn);

    /// <summary>The fields that times, capacities and tolls may come from.</summary>
    public static NumberFields Fields(TrafficOptions options) => new()
    {
        Named = [.. new[] { options.SpeedField, options.TimeField, options.CapacityField, options.TollField }.OfType<string>()],
        Usual = [.. UsualSpeeds, .. UsualTimes, .. UsualCapacities, UsualToll, Lanes],
        Speeds = options.SpeedField is { } named ? [named] : UsualSpeeds,
        Times = options.TimeField is { } time ? [time] : UsualTimes,
    };

    public (double[] Times, TimeUnit Unit) Times()
    {
        // A speed that was asked for wins over a time that was only recognised.
        var timeField = Field(options.TimeField, "time", options.SpeedField is not null ? [] : UsualTimes);
        var times = timeField is null ? new double?[links.Count] : OwnTimes(timeField);
        if (times.All(time => time is not null))
            return ([.. times.Select(time => time!.Value)], TimeUnit.Minutes);

        var speeds = Speeds(times);
        if (speeds is null && timeField is null)
            return Lengths();
        return ([.. times.Select((time, link) => time ?? 60 * links[link].LengthKm / speeds?[link] ?? throw NoTime(link))],
            TimeUnit.Minutes);
    }

    /// <summary>Null if no link has a capacity.</summary>
    public double[]? Capacities(bool fromCensus)
    {
        var field = Field(options.CapacityField, "capacity", UsualCapacities);
        if (field is not null)
        {
            derivation.Add(new(
                $"Capacities are the field {field}, in one direction and in the unit of the demand. A link takes the least along it.",
                $"交通容量は属性 {field}（片方向、需要と同じ単位）で、リンク内の最小値を使います。"));
        }

        var isPerLane = roads.Units.IsGmns && field == UsualCapacities[0] && attributes.HasNumbers(Lanes);
        if (isPerLane)
        {
            derivation.Add(new(
                "As in GMNS, that capacity is one lane's, and is multiplied by lanes, or by 1 where that holds no number.",
                "GMNS の交通容量は 1 車線あたりなので、lanes（数値でなければ 1）を掛けています。"));
        }

        var capacities = OrElse(
            field is null ? null : isPerLane ? attributes.Least(field, Lanes) : attributes.Least(field), fromCensus
                ? roads.Attributes.CensusCapacities() : null, CensusCapacity);
        return Fill(capacities, null, new("capacity", "交通容量"), new("vehicles an hour", "台/時"));
    }

    public double[] Tolls()
    {
        var field = Field(options.TollField, "toll", [UsualToll]) ?? throw new InputException(
            "--toll-weight is given, but no road has a toll. Name the attribute with --toll-field.",
            "--toll-weight が指定されていますが、料金を持つ道路がありません。--toll-field で属性を指定してください。");
        return [.. attributes.Total(field).Select(toll => toll ?? 0)];
    }

    // A part without a time is as fast as the rest of its link.
    private double?[] OwnTimes(string field)
    {
        derivation.Add(new($"Times on empty roads are the field {field}, in minutes.", $"自由走行時間は属性 {field}（分）です。"));
        NoteConversion(RoadNumbers.UnitIn(field, Dimension.Time), Unit.Minute);
        double?[] times =
            [.. attributes.Total(field).Zip(attributes.CoveredShares(field), (time, share) => share > 0 ? time / share : null)];
        Checks.CheckTimes(field, times, options.TimeField is null ? UsualSpeeds.FirstOrDefault(attributes.HasNumbers) : null);
        return times;
    }

    private double?[] OwnSpeeds(string field)
    {
        derivation.Add(new($"Speeds on empty roads are the field {field}, in km/h.", $"自由走行速度は属性 {field}（km/h）です。"));
        NoteConversion(field == GmnsSpeed ? roads.Units.SpeedUnit : RoadNumbers.UnitIn(field, Dimension.Speed), Unit.KmPerHour);
        var speeds = attributes.Speed(field, options.Speed, out var partlyKnown);
        Checks.CheckSpeeds(field, partlyKnown);
        return speeds;
    }

    private void NoteConversion(Unit? stated, Unit wanted)
    {
        if (stated is not null && stated != wanted)
            derivation.Add(new($"That field is in {stated}, and was converted.", $"この属性の単位は {stated} のため、換算しました。"));
    }

    private double[]? Speeds(double?[] times)
    {
        var field = Field(options.SpeedField, "speed", UsualSpeeds);
        var speeds = OrElse(field is null ? null : OwnSpeeds(field), roads.Attributes.CensusSpeeds(), CensusSpeed);
        speeds = OrElse(speeds, attributes.TaggedSpeeds(options.Speed), TaggedSpeed);
        if (field is null && derivation.Contains(TaggedSpeed))
        {
            Checks.CheckTags();
            WarnOfUnusedSpeeds(times.All(time => time is null));
        }

        for (var link = 0; link < links.Count; link++)
            speeds[link] = times[link] > 0 && links[link].LengthKm > 0 ? 60 * links[link].LengthKm / times[link] : speeds[link];
        return Fill(speeds, options.Speed, new("speed", "速度"), Phrase.Verbatim("km/h"));
    }

    /// <summary>Names a field that could have been the figure for which a default stands in.</summary>
    public void WarnOfUnused(string purpose, params string[] words)
    {
        var fields = roads.Files.Where(file => file.Input == Input.Roads && file.Format != OsmLayer.FormatName)
            .SelectMany(file => file.Fields).Where(field => !OsmSpeeds.IsLimit(field));
        if (fields.FirstOrDefault(field => !attributes.HasNumbers(field) && words.Any(TextFolding.Key(field).Contains)) is { } unused)
        {
            warn(new(
                $"The roads' field {unused} was not used. If it holds their {purpose}, give --{purpose}-field \"{unused}\".",
                $"道路の属性 {unused} は使っていません。使うには --{purpose}-field \"{unused}\" を指定してください。"));
        }
    }

    private void WarnOfUnusedSpeeds(bool andTimes)
    {
        WarnOfUnused("speed", "speed", "kmh", "km/h", "速度");
        if (andTimes)
            WarnOfUnused("time", "traveltime", "minutes", "fftt", "時間");
    }

    private (double[] Times, TimeUnit Unit) Lengths()
    {
        WarnOfUnusedSpeeds(andTimes: true);
        if (links.All(link => link.LengthKm is null))
        {
            derivation.Add(new("The roads have neither times nor lengths, so each link counts as 1.", "所要時間も延長もないため、各リンクを 1 と数えます。"));
            return ([.. links.Select(_ => 1.0)], TimeUnit.Links);
        }

        derivation.Add(new(
            "The roads have no speeds, so length in km stands for time. --speed turns it into minutes.",
            "速度のデータがないため、距離（km）を所要時間の代わりに使います。--speed を指定すると分になります。"));
        return ([.. links.Select((link, index) => link.LengthKm ?? throw NoTime(index))], TimeUnit.Km);
    }

    private string? Field(string? named, string purpose, string[] usual)
    {
        if (named is not null)
        {
            return attributes.Has(named) ? named : throw new InputException(
                $"--{purpose}-field: no road has a number in the field {named}. Name another field, or leave the option out.",
                $"--{purpose}-field: 属性 {named} に数値を持つ道路がありません。別の属性を指定するか、このオプションを外してください。");
        }

        var field = usual.FirstOrDefault(attributes.Has);
        if (field is not null)
            Checks.CheckRivals(field, usual, $"--{purpose}-field");
        return field;
    }

    // Road files write 0 for a speed or a capacity that is not known.
    private double?[] OrElse(double?[]? own, double?[]? other, Phrase how)
    {
        var numbers = Enumerable.Range(0, links.Count).ToList();
        if (numbers.Exists(link => !(own?[link] > 0) && other?[link] > 0))
            derivation.Add(how);
        return [.. numbers.Select(link => own?[link] > 0 ? own[link] : other?[link] > 0 ? other[link] : null)];
    }

    // Roads without data are mostly minor ones, so they get the lower quartile rather than the mean.
    private double[]? Fill(double?[] values, double? given, Phrase what, Phrase unit)
    {
        var known = values.OfType<double>().Order().ToList();
        if (known.Count == 0 && given is null)
            return null;
        var filler = given ?? known[(known.Count - 1) / 4];
        if (known.Count < values.Length)
        {
            var (count, all, value) = (Numerals.Count(values.Length - known.Count), Numerals.Count(values.Length), Numerals.Number(filler));
            var why = given is null ? new Phrase(", the lower quartile of the others.", "（ほかのリンクの第 1 四分位数）。") : new(".", "。");
            derivation.Add(new Phrase(
                $"{count} of {all} links have no {what.English} and were given {value} {unit.English}",
                $"{all} リンクのうち {count} リンクは{what.Japanese}のデータがなく、{value} {unit.Japanese} としました") + why);
            if (given is null)
                warn(derivation[^1]);
        }

        return [.. values.Select(value => value ?? filler)];
    }

    private InputException NoTime(int link) => new(
        $"The travel time of link {links[link].Id} cannot be told. Give it a length_km, or its minutes in free_flow_time.",
        $"リンク {links[link].Id} の所要時間がわかりません。length_km か、free_flow_time（分）を入力してください。");
}
