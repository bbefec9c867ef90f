using System.Globalization;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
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
    public static LoadedStudy Load(AnalysisContext context)
    {
        GivenValue Given(Setting<string?> setting) => context.Settings.Require(setting).Trim() switch
        {
            var text => context.Settings.Find(setting)! with { Texts = [text] },
        };
        GivenValue[] ends =
            context.Settings.IsGiven(To) || !context.Options.ContainsKey("facilities") ? [Given(From), Given(To)] : [Given(From)];
        (string Id, LonLat At)[] points =
            [.. ends.DistinctBy(end => end.Text).Where(end => Point(end) is not null).Select(end => (end.Text, Point(end)!.Value))];
        var loaded = InputSettings.Load(context, TimeLimit.Needs(context.Settings, new() { Pairs = false, Points = points }));
        var (study, anyFacility) = (loaded.Study, loaded.Study.Facilities.Count > 0 ? loaded.Study.Places[^1] : null);
        var places = study.Places.SkipLast(anyFacility is null ? 0 : 1).ToList();
        var found = ends.Where((end, index) => index == 0 || end.Text != anyFacility?.Id)
            .Select(end => Joined(end, places, Find(end, places, study.Network))).ToList();
        return loaded with
        {
            Study = found is [var origin, var destination]
                ? study with { Places = places, Facilities = [], Pairs = [new(origin, destination, 1)] }
                : study with { Places = [.. places, anyFacility!], Pairs = [new(found[0], places.Count, 1)] },
        };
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
