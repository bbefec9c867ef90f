using RoadRel.Ingest.Products;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Places;

/// <summary>Looks at what sorts of thing a file's sites are. Any facility serves as well as any other, so a mixture is named.</summary>
/// <param name="reader">Takes the warnings.</param>
/// <param name="input">Places or facilities.</param>
/// <param name="filter">What the user has chosen already.</param>
internal sealed class SiteKinds(InputReader reader, Input input, RecordFilter? filter)
{
    private const int MostListed = 8;

    // The products count from their most important kind.
    private static readonly string[] LikeliestKinds = ["1", "hospital", "病院"];

    private string File => reader.NamesOf(input);

    private string Flag => input == Input.Facilities ? "--facility-filter" : "--place-filter";

    /// <summary>Leaves out OpenStreetMap's signals, gates and the like, unless they are all there is or were asked for.</summary>
    public List<SiteRecord> WithoutRoadNodes(List<SiteRecord> sites)
    {
        if (!IsOsm(sites[0].Record) || filter?.Conditions.Any(condition => !condition.Excludes) == true)
            return sites;
        var places = sites.FindAll(site => OsmKind(site.Record) is not null
            || (site.Record["name"] is not null && PlaceProducts.OsmWayKeys.All(key => site.Record[key] is null)));
        if (places.Count == 0 || places.Count == sites.Count)
            return sites;
        var count = Numerals.Count(sites.Count - places.Count);
        reader.Remark(new(
            $"{File}: nodes that are no places, such as traffic signals, were left out ({count}). {Flag} can choose otherwise.",
            $"{File}: 信号機など、地点ではないノード {count} 個を除きました。{Flag} で変更できます。"));
        return places;
    }

    public void WarnOfMixture(List<SiteRecord> sites)
    {
        var first = sites[0].Record;
        if (IsOsm(first))
        {
            if (!PlaceProducts.OsmPlaceKeys.Concat(PlaceProducts.OsmWayKeys).Any(IsChosen))
                Warn(sites.Select(site => OsmKind(site.Record) ?? OsmTag(site.Record, PlaceProducts.OsmWayKeys)));
        }
        else if (input == Input.Facilities && KindField(first) is { } field && !IsChosen(field.Name))
        {
            var kinds = sites.Select(site => site.Record.Peek(field.Name) is { } kind ? $"{field.Name}={kind}" : null);
            Warn(kinds, kind => PlaceProducts.KindOf(field, kind[(field.Name.Length + 1)..]));
        }
    }

    private static bool IsOsm(InputRecord site) => site.Has("osm_id") && !site.Has("fclass");

    private static string? OsmKind(InputRecord site) => OsmTag(site, PlaceProducts.OsmPlaceKeys);

    private static string? OsmTag(InputRecord site, IEnumerable<string> keys) =>
        keys.Select(key => site[key] is { } value ? $"{key}={value}" : null).FirstOrDefault(tag => tag is not null);

    private static ProductField<PlaceRole>? KindField(InputRecord site) =>
        PlaceProducts.Catalog.Products.SelectMany(product => product.FieldsFor(PlaceRole.Kind, site.Has)).FirstOrDefault()
        ?? (site.FieldAmong(PlaceProducts.KindHeadings) is { } heading ? new(PlaceRole.Kind, heading) : null);

    private bool IsChosen(string field) => filter?.Tests(field) == true;

    // Each kind is written as the condition that would choose it.
    private void Warn(IEnumerable<string?> kinds, Func<string, Phrase?>? meaningOf = null)
    {
        var counts = kinds.OfType<string>().CountBy(kind => kind).OrderByDescending(kind => kind.Value).ToList();
        if (counts.Count < 2)
            return;
        string Listed(Language language) => string.Join(", ", counts.Take(MostListed).Select(kind =>
        {
            var meaning = meaningOf?.Invoke(kind.Key)?.In(language);
            return $"{TableRow.Excerpt(kind.Key)}{(meaning is null ? "" : $" {meaning}")} ({Numerals.Count(kind.Value)})";
        })) + (counts.Count > MostListed ? ", …" : "");

        var example = counts.Select(kind => kind.Key).OrderBy(kind => !LikeliestKinds.Contains(kind.Split('=')[^1])).First();
        var effect = input == Input.Facilities
            ? new Phrase("the facilities are of several kinds, and reaching any one counts", "種類の異なる施設が混在し、どれか 1 つに着けば到達とみなします")
            : new Phrase("the places are of several kinds, and all count", "種類の異なる地点が混在し、すべてを対象にします");
        reader.Warn(new(
            $"{File}: {effect.English}: {Listed(Language.English)}. To choose, give for example {Flag} \"{example}\".",
            $"{File}: {effect.Japanese}（{Listed(Language.Japanese)}）。絞り込むには {Flag} \"{example}\" のように指定してください。"));
    }
}
