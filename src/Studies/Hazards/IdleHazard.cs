using RoadRel.Ingest.Grids;

namespace RoadRel.Studies.Hazards;

/// <summary>Why a hazard closes no road.</summary>
/// <param name="Words">The cause.</param>
/// <param name="IsDoubtful">Whether it may be a mistake in the input, rather than the answer.</param>
internal sealed record IdleHazard(Phrase Words, bool IsDoubtful)
{
    // In metres or as a JMA intensity. A fragility that closes nothing at this value may be in centimetres.
    private const double Severe = 7;

    /// <summary>Nothing if it can close a road.</summary>
    /// <param name="roads">What it was laid on.</param>
    /// <param name="rule">How it closes roads.</param>
    /// <param name="map">With its patches.</param>
    /// <param name="contacts">Where it can close roads.</param>
    /// <param name="isOneOfMany">Whether it is a tile or an event among others of its kind, and some of those do close roads.</param>
    public static IEnumerable<IdleHazard> Causes(Alignment roads, ClosureRule rule, Footprint map, Contacts contacts, bool isOneOfMany)
    {
        var name = map.Name;
        if (map is { Patches.Count: 0, HadCopies: true })
        {
            yield return new(IsDoubtful: true, Words: new(
                $"{name} adds nothing: on the roads, it only repeats the polygons of another hazard.",
                $"{name} の道路にかかるポリゴンは、すべてほかのハザードと同じもののため、重ねては数えません。"));
        }
        else if (map is { Patches.Count: 0, WholeExtent: { } extent } && extent.Meets(roads.Extent))
        {
            yield return new(IsDoubtful: false, Words: new(
                $"{name} closes no road: it is of the roads' area, but none of its features that count lies on a road.",
                $"{name} は道路と同じ地域のものですが、対象とした地物はどの道路にもかからないため、通れなくなる道路はありません。"));
        }
        else if (map.Patches.Count == 0)
        {
            yield return new(IsDoubtful: true, Words: new(
                $"{name} misses the roads: it covers none of them. Check that it is of the same area, and its coordinate system.",
                $"{name} はどの道路にもかかっていません。同じ地域のものか、座標系が正しいかを確かめてください。"));
        }
        else if (contacts is { All: [], SparesStructures: false, AbutmentKm: 0 } && !isOneOfMany)
        {
            yield return IsPlainlyMild(rule, map)
                ? new(IsDoubtful: false, Words: new(
                    $"{name} closes no road: its values on the roads are too low for that.",
                    $"{name} は道路上の値が小さいため、通れなくなる道路はありません。"))
                : new(IsDoubtful: true, Words: new(
                    $"{name} can close no road: its values on the roads are missing, or too low for the fragility. Check their unit.",
                    $"{name} で通れなくなる道路はありません。道路上の値がないか、フラジリティに対して小さすぎます。単位を確かめてください。"));
        }
    }

    // Whether it has values on the roads, and their unit and the fragility's are beyond doubt.
    private static bool IsPlainlyMild(ClosureRule rule, Footprint map) =>
        map.Measure is HazardMeasure.Depth or HazardMeasure.Length or HazardMeasure.JmaIntensity
        && rule is { Strike: > 0, Fragility.NeedsValues: true }
        && Array.Exists(map.Worst(), double.IsFinite)
        && rule.Fragility.Rules.Any(each => each.Curve.At(Severe) > 0);
}
