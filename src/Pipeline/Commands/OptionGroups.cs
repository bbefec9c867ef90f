using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Settings;

namespace RoadRel.Pipeline.Commands;

/// <summary>Which options the short help shows, and under which heading an option stands. A new option needs no entry here.</summary>
internal static class OptionGroups
{
    public const int MostInShortHelp = 25;

    private static readonly string[] Essential = ["roads", "places", "out", "lang"];

    // The most wanted first. They fill the room that a command's examples and its own options leave.
    private static readonly string[] Usual =
    [
        "census", "facilities", "hazard", "areas", "closures", "projects", "within", "weight-field", "hazard-probability", "fragility",
        "survival-per-km", "shapes", "close", "model", "minor-roads", "filter", "municipalities", "pairs", "nodes",
    ];

    private static readonly Phrase Question = new("What to compute", "計算の内容");

    private static readonly (Phrase Heading, IReadOnlyList<Setting> Settings)[] Inputs =
    [
        (new("Roads", "道路"), RoadSettings.All),
        (new("How reliable each road is", "道路ごとの信頼度"), FigureSettings.All),
        (new("Places", "地点"), PlaceSettings.All),
        (new("Disasters", "災害"), HazardSettings.All),
        (new("Other inputs", "その他の入力"), InputSettings.All),
    ];

    private static readonly Phrase General = new("General", "全般");

    public static IReadOnlyList<Setting> Listed(ICommand command) => [.. command.Settings.Where(setting => !setting.IsHidden)];

    /// <summary>Those of the examples, those that no other command has, and the usual ones; all if they are few.</summary>
    public static IReadOnlyList<Setting> Short(ICommand command, IReadOnlyList<ICommand> all)
    {
        var listed = Listed(command);
        if (listed.Count <= MostInShortHelp)
            return listed;
        var names = listed.Select(setting => setting.Name).ToList();
        var inExamples = command.Examples.SelectMany(example => example.Arguments.Split(' '))
            .Where(word => word.StartsWith("--", StringComparison.Ordinal)).Select(word => word[2..]);
        var own = names.Except(all.Where(other => other.Name != command.Name).SelectMany(Listed).Select(setting => setting.Name));
        var chosen = Essential.Concat(inExamples).Concat(own).Concat(Usual).Intersect(names).Take(MostInShortHelp).ToHashSet();
        return [.. listed.Where(setting => chosen.Contains(setting.Name))];
    }

    public static IEnumerable<IGrouping<Phrase, Setting>> Grouped(IEnumerable<Setting> settings)
    {
        List<Phrase> order = [.. Inputs.Select(group => group.Heading), Question, General];
        return settings.GroupBy(HeadingOf).OrderBy(group => order.IndexOf(group.Key));
    }

    private static Phrase HeadingOf(Setting setting)
    {
        bool IsAmong(IEnumerable<Setting> settings) => settings.Any(other => other.Name == setting.Name);
        var standard = IsAmong(CommonSettings.All) ? General : Question;
        return Inputs.Where(group => IsAmong(group.Settings)).Select(group => group.Heading).FirstOrDefault(standard);
    }
}
