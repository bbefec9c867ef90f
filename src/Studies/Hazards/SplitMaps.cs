using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>Finds hazards that look like parts of one map, and so give one place two chances to close.</summary>
internal static class SplitMaps
{
    private const double LeastKm = 0.0005;

    /// <param name="hazards">In the order that the events know them by.</param>
    /// <param name="maps">Their footprints, with the patches.</param>
    /// <param name="events">Which happen together.</param>
    public static IEnumerable<Phrase> Warnings(
        IReadOnlyList<Exposure> hazards, IReadOnlyList<Footprint> maps, IReadOnlyList<Occasion> events)
    {
        var groups = events.SelectMany(each => each.Hazards.Select(map => map.Hazard).Distinct()
                .Where(hazard => hazards[hazard] is { Rule: { IsCertain: false, Source.Path: not null }, Contacts.Length: > 0 })
                .GroupBy(hazard => (hazards[hazard].Rule.Source with { Path = null }, hazards[hazard].Rule.HasShapes)))
            .Where(group => group.Skip(1).Any()).DistinctBy(group => string.Join(' ', group));
        foreach (var group in groups)
        {
            var parts = group.Select(hazard => hazards[hazard]).ToList();
            var names = HazardNotes.Names(parts.Select(part => part.Map.Name));
            if (group.Key.HasShapes && IsShared(parts, SlopesOf))
            {
                yield return new(
                    $"{names} are separate hazards, so a slope that has its number in several of them has a chance in each. If they are "
                        + "its warning zone and its special zone, put the files in one folder and give that as --hazard.",
                    $"{names} は別々のハザードのため、複数のファイルに同じ番号がある箇所は、確率を重ねて数えます。"
                        + "同じ箇所の警戒区域と特別警戒区域であれば、1 つのフォルダーに入れて --hazard に指定してください。");
            }
            else if (!group.Key.HasShapes && CountsTwice(parts) && CoverDifferentRoads([.. group.Select(hazard => maps[hazard])]))
            {
                yield return new(
                    $"{names} are separate hazards, so a section that several of them meet has a chance from each. If they are tiles of "
                        + "one map, put them in one folder as rasters and give that as --hazard: it then counts once.",
                    $"{names} は別々のハザードのため、複数にかかる区間は確率を重ねて数えます。"
                        + "1 枚の地図のタイルであれば、ラスターとして 1 つのフォルダーに入れて --hazard に指定すると、1 回だけ数えます。");
            }
        }
    }

    private static IEnumerable<string> SlopesOf(Exposure hazard) =>
        hazard.Contacts.Select(contact => hazard.Map.Zones![contact.Spot].Group).OfType<string>();

    // A rate counts twice only on the same piece of road, and a chance anywhere in the same section.
    private static bool CountsTwice(List<Exposure> tiles)
    {
        static IEnumerable<int> Sections(Exposure tile) =>
            tile.Contacts.Where(contact => tile.Rule.Strike < 1 || !contact.Curve.IsRate).Select(contact => contact.Unit);
        var spans = tiles.ConvertAll(tile => tile.Contacts.Select(contact => contact.Span));
        return IsShared(tiles, Sections) || spans.Sum(LinkSpan.Covered) - LinkSpan.Covered(spans.SelectMany(each => each)) > LeastKm;
    }

    // Maps that all cover the same roads are no tiles, but such as a flood and a tsunami.
    private static bool CoverDifferentRoads(List<Footprint> maps)
    {
        var spans = maps.ConvertAll(map => map.Patches.Select(patch => patch.Span));
        return LinkSpan.Covered(spans.SelectMany(each => each)) - spans.Min(LinkSpan.Covered) > LeastKm;
    }

    private static bool IsShared<T>(List<Exposure> parts, Func<Exposure, IEnumerable<T>> keysOf)
    {
        var seen = new HashSet<T>();
        return parts.SelectMany(part => keysOf(part).Distinct()).Any(key => !seen.Add(key));
    }
}
