using RoadRel.Ingest.Features;
using RoadRel.Ingest.Products;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Finds the bollards, blocks and locked gates that stop a car on OpenStreetMap's ways, and says how many there were.</summary>
internal sealed class RoadBarriers(RoadSelection selection)
{
    private readonly HashSet<long> shut = [];
    private readonly HashSet<long> doubtful = [];

    /// <summary>The nodes of a way that no car passes; null if it has none.</summary>
    public HashSet<long>? StopsOn(Feature way, RoadRecord road, bool isMinor)
    {
        // Whoever asks for footpaths means to walk them.
        if (way.Barriers is null || CarAccess.ObstaclesOn(road, isRing: false).Count > 0 && OsmValues.Paths.Contains(OsmTags.ClassOf(road)))
            return null;
        HashSet<long>? stops = null;
        foreach (var barrier in way.Barriers)
        {
            var isShut = IsShut(barrier);
            if (isShut is null)
                doubtful.Add(barrier.Node);

            // One on a junction is meant for the side road, and must not cut the main road too.
            if (isShut != true || (barrier.IsOnJunction && !isMinor))
                continue;
            shut.Add(barrier.Node);
            stops ??= [];
            stops.Add(barrier.Node);
        }

        return stops;
    }

    public void Report(InputReader reader, string files)
    {
        if (shut.Count > 0)
        {
            reader.Warn(new(
                $"{files}: roads were cut at barriers that stop cars, such as bollards and locked gates ({Numerals.Count(shut.Count)}). "
                    + $"The first is node {shut.Min()}.",
                $"{files}: 車止めや施錠されたゲートなど、自動車が通れない {Numerals.Count(shut.Count)} か所で道路を切りました。最初はノード {shut.Min()} です。"));
        }

        if (doubtful.Count > 0)
        {
            reader.Warn(new(
                $"{files}: gates (barrier) that do not say who may pass were taken as open ({Numerals.Count(doubtful.Count)}). "
                    + $"The first is node {doubtful.Min()}. If one is kept shut, give its link to --close.",
                $"{files}: 通行の可否が書かれていないゲート（barrier）{Numerals.Count(doubtful.Count)} か所は通れるものとして扱いました。"
                    + $"最初はノード {doubtful.Min()} です。閉じているものは、そのリンクを --close に指定してください。"));
        }
    }

    // Null for a gate whose tags do not tell.
    private bool? IsShut(WayBarrier barrier)
    {
        if (CarAccess.AccessKey(barrier.Tag) is { } key)
        {
            var access = barrier.Tag(key)!;
            if (CarAccess.Bars(access))
                return !selection.AsksFor(key, access);
            if (key != "access" || !OsmValues.Blocks.Contains(barrier.Kind))
                return false;
        }

        if (barrier.Tag("bollard") == "rising" || OsmValues.Gates.Contains(barrier.Kind))
            return barrier.Tag("locked") == "yes" ? true : null;
        return OsmValues.Blocks.Contains(barrier.Kind);
    }
}
