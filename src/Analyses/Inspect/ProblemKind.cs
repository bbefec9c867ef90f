using RoadRel.Export.Styles;

namespace RoadRel.Analyses.Inspect;

/// <summary>A kind of doubtful spot.</summary>
/// <param name="Name">Its name in files.</param>
/// <param name="Label">Its name for people.</param>
/// <param name="Advice">What it does to the results, and what to do about it.</param>
/// <param name="Colour">Its colour on the map.</param>
/// <param name="Size">Its marker in millimetres: the more harm, the larger.</param>
internal sealed record ProblemKind(string Name, Phrase Label, Phrase Advice, string Colour, double Size)
{
    public static ProblemKind FarPlace { get; } = new(
        "far-place",
        new("Place far from any road", "道路から遠い地点"),
        new("Check its position. Beyond --max-snap it is in no pair.", "位置を確かめてください。--max-snap より遠い地点は計算から除きます。"),
        Palette.Ink, 3.6);

    public static ProblemKind IsolatedPlace { get; } = new(
        "isolated-place",
        new("Place on a fragment", "孤立した道路上の地点"),
        new("It cannot reach the main network. Look for a missing road.", "主要な道路網に到達できません。欠けている道路がないか確かめてください。"),
        Palette.Distinct[3], 3.6);

    public static ProblemKind IsolatedFacility { get; } = new(
        "isolated-facility",
        new("Facility that almost nobody reaches", "ほとんど誰も到達できない施設"),
        new("Its neighbours are sent to another facility. Look for a missing road.", "周辺の地点は別の施設へ向かう計算になります。欠けている道路がないか確かめてください。"),
        Palette.Distinct[3], 4.4);

    public static ProblemKind NearMiss { get; } = new(
        "near-miss",
        new("End of a line close to a road", "道路に近い線の端"),
        new("If the roads do meet, mend the line or raise --snap.", "実際に接続しているなら、線を直すか --snap を大きくしてください。"),
        Palette.Distinct[1], 2.8);

    public static ProblemKind UnjoinedCrossing { get; } = new(
        "unjoined-crossing",
        new("Crossing without a junction", "接続していない交差"),
        new("Taken for an overpass. If it is a junction, use --split-crossings.", "立体交差として扱います。平面交差なら --split-crossings を使ってください。"),
        Palette.Distinct[0], 2.4);

    public static ProblemKind Fragment { get; } = new(
        "fragment",
        new("Fragment apart from the network", "孤立した道路"),
        new("An island, the edge of the data, or a gap in a line.", "離島、データの端、または線の途切れです。"),
        Palette.Distinct[2], 2.8);

    public static ProblemKind Duplicate { get; } = new(
        "duplicate",
        new("Road drawn more than once", "重複した線"),
        new("Counted once; usual where routes run together.", "1 本として扱います。路線の重用区間では普通のことです。"),
        Palette.Distinct[5], 1.4);

    public static ProblemKind PossibleTwin { get; } = new(
        "possible-duplicate",
        new("Lines that may be one road", "同じ道路かもしれない線"),
        new("They back each other up. If they are one road, delete one or --close it.", "互いの迂回路になります。同じ道路なら一方を削除するか --close してください。"),
        Palette.Diverging[0], 2.8);

    public static ProblemKind DividedRoad { get; } = new(
        "divided-road",
        new("Carriageways paired", "上下線を統合した区間"),
        new("Counted as one road. Roads with different names are never paired.", "1 本の道路として扱います。名称の異なる道路は統合しません。"),
        Palette.Sequential[4], 1.4);

    public static ProblemKind Imputed { get; } = new(
        "imputed",
        new("Link without data", "データのないリンク"),
        new("Rated like the roads nearby. Give it a figure or a census route.", "周辺の道路から補完します。値かセンサスの路線名を与えてください。"),
        Palette.Distinct[4], 1.4);

    /// <summary>The most harmful first.</summary>
    public static IReadOnlyList<ProblemKind> All { get; } =
        [IsolatedFacility, FarPlace, IsolatedPlace, NearMiss, PossibleTwin, UnjoinedCrossing, Fragment, Duplicate, DividedRoad, Imputed];

    public static Phrase LabelOf(string name) => All.First(kind => kind.Name == name).Label;
}
