using System.Globalization;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Ingest.Text;
using RoadRel.Studies;
using RoadRel.Studies.Places;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Explain;

/// <summary>Finds the two places that <c>--from</c> and <c>--to</c> name.</summary>
internal static class PairEnds
{
    private const int MostOffered = 5;

    public static Setting<string?> From { get; } = Setting.Text("from", "PLACE", new(
        "The origin: a place's id or name, a node's id, or a point as lon,lat.", "出発地。地点の id か名前、ノードの id、または「経度,緯度」。"));

    public static Setting<string?> To { get; } = Setting.Text("to", "PLACE", new(
        "The destination, given like the origin. With --facilities, leave it out for any of them.",
        "目的地。指定のしかたは出発地と同じです。--facilities の指定時に省くと、いずれかの施設です。"));

    /// <summary>Loads the study, with these two as its only pair.</summary>
    public static Study Load(AnalysisContext context)
    {
        var settings = context.Settings;
        var from = Trimmed(settings, From);
        var to = settings.IsGiven(To) || !settings.IsGiven(PlaceSettings.Facilities) ? Trimmed(settings, To) : null;
        var points = new[] { from, to }.OfType<GivenValue>().DistinctBy(end => end.Text).Where(end => Point(end) is not null)
            .Select(end => (end.Text, Point(end)!.Value));
        var study = InputSettings.Load(context, InputSettings.Options(context) with { Points = [.. points] });
        InputSettings.RequireFailures(study);

        var scenario = study.Scenario;
        var places = scenario.Demand.Sites.ToList();
        int PlaceOf(GivenValue end) =>
            Joined(end, places, InArea(context, end, scenario.Demand.Areas, places) ?? Find(end, places, scenario.Network));
        var isToFacilities = scenario.Demand.HasFacilities && to?.Text is null or Demand.AnyFacility;
        var pair = new PlacePair(PlaceOf(from), isToFacilities ? null : PlaceOf(to!), 1);
        var demand = new Demand(places, [pair])
        {
            Facilities = isToFacilities ? scenario.Facilities : [],
            Zones = scenario.Demand.Zones,
            Areas = scenario.Demand.Areas,
        };
        return study with { Scenario = scenario with { Demand = demand } };
    }

    private static GivenValue Trimmed(SettingValues settings, Setting<string?> setting)
    {
        var text = settings.Require(setting).Trim();
        return settings.Find(setting)! with { Texts = [text] };
    }

    private static LonLat? Point(GivenValue given)
    {
        static double? Number(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
        if (TextFolding.Fold(given.Text).Split(',') is not [var first, var second] || Number(first) is not { } lon
            || Number(second) is not { } lat)
        {
            return null;
        }

        return LonLat.AreDegrees(lon, lat) ? new(lon, lat) : throw given.MustBe(new(
            "a longitude and then a latitude, in degrees, such as 130.40,33.59", "経度、緯度の順の度単位の座標（例: 130.40,33.59）"));
    }

    // Routes and cuts run between two points, so an area is entered at its heaviest place, which then goes by the area's name.
    private static int? InArea(AnalysisContext context, GivenValue given, AreaMap? map, List<Place> places)
    {
        var key = TextFolding.Key(given.Text);
        if (map is null || places.Exists(place => place.Id == given.Text || TextFolding.Key(place.Name) == key))
            return null;
        var area = new IdIndex(map.All.Select(each => each.Id)).Find(given.Text) is { } number
            ? map.All[number]
            : map.All.Where(each => TextFolding.Key(each.Name) == key).ToList() is [var only] ? only : null;
        if (area is null)
            return null;
        var own =
            Enumerable.Range(0, places.Count).Where(place => places[place].Area == area && places[place].Junction is not null).ToList();
        if (own.Count == 0)
        {
            throw given.Error(new(
                $"names the area {area.Label()}, which has no place on the roads. Choose another, or give a point.",
                $"の地域 {area.Label()} には道路に接続する地点がありません。別の地域か座標を指定してください。"));
        }

        var heaviest = own.MaxBy(place => places[place].Weight);
        context.Warn(new(
            $"{area.Label()} is an area, and routes run between points: its heaviest place, {places[heaviest].Label()}, stands for it. "
                + "So this is one trip, where roadrel run gives the mean over all the area's trips.",
            $"{area.Label()} は地域ですが、経路は地点間のものです。重みが最大の地点（{places[heaviest].Label()}）で代表させました。"
                + "これは 1 つの移動の値で、地域のすべての移動の平均は roadrel run で求まります。"));
        if (places[heaviest].Name == "")
            places[heaviest] = places[heaviest] with { Name = area.Label() };
        return heaviest;
    }

    // A node that is no place yet is added as one.
    private static int Find(GivenValue given, List<Place> places, RoadNetwork network)
    {
        if (new IdIndex(places.Select(place => place.Id)).Find(given.Text) is { } byId)
            return byId;
        var key = TextFolding.Key(given.Text);
        var named = places.Index().Where(place => place.Item.Name != "" && TextFolding.Key(place.Item.Name) == key).ToList();
        if (named is [var only])
            return only.Index;
        if (named.Count > 1)
        {
            var ids = string.Join(", ", named.Take(MostOffered).Select(place => place.Item.Id));
            throw given.Error(new(
                $"names {named.Count} places called \"{given.Text}\". Give the id of one: {ids}.",
                $"の \"{given.Text}\" という名前の地点が {named.Count} か所あります。id（{ids}）で指定してください。"));
        }

        var node = new IdIndex(network.Junctions.Select(junction => junction.Id)).Find(given.Text) ?? throw Unknown(given, places);
        places.Add(StudyPairs.PlaceAt(network, node));
        return places.Count - 1;
    }

    private static InputException Unknown(GivenValue given, List<Place> places)
    {
        var key = TextFolding.Key(given.Text);
        var labels = places.Select(place => place.Label()).ToList();
        var alike = string.Join(
            ", ", labels.Where(label => TextFolding.Key(label).Contains(key, StringComparison.Ordinal)).Take(MostOffered));
        var some = string.Join(", ", labels.Take(MostOffered));
        return given.MustBe(
            new("the id or name of a place, the id of a node, or a point as lon,lat", "地点の id か名前、ノードの id、または「経度,緯度」"),
            alike != "" ? new($" Did you mean {alike}?", $"{alike} の誤りではありませんか。")
            : some != "" ? new($" The places begin with {some}.", $"地点には {some} などがあります。")
            : new(" To use names, give --places.", "名前で指定するには --places が必要です。"));
    }

    private static int Joined(GivenValue given, List<Place> places, int place) =>
        places[place] is { Junction: null, SnapMetres: var metres }
            ? throw given.Error(new(
                $"names {places[place].Label()}, which is {metres:N0} m from the nearest road. Choose a nearer place, or raise --max-snap.",
                $"の {places[place].Label()} は、最寄りの道路から {metres:N0} m 離れています。別の地点を選ぶか、--max-snap を大きくしてください。"))
            : place;
}
