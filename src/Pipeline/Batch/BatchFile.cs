using System.Text;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Projects;

namespace RoadRel.Pipeline.Batch;

/// <summary>A TOML file of options that all regions share, and of <c>[[region]]</c> tables with those of one.</summary>
internal sealed class BatchFile
{
    private const string OwnHazard = "region.hazard";

    private static readonly Setting<string?> Name = Setting.Text("name", "NAME", Phrase.Verbatim(""));

    private readonly TomlFile file;

    public BatchFile(string path)
    {
        file = TomlFile.Read(path);
        Shared = ProjectFile.WithTables(file.Top.Read([.. BatchSettings.All, .. BatchSettings.OfRegions]), file);
    }

    public SettingValues Shared { get; }

    /// <summary>The regions of the tables in their order, then those that the shared <c>roads</c> finds, by name.</summary>
    /// <param name="shared">The options of all regions.</param>
    /// <param name="flags">Those that win over a region's own.</param>
    /// <param name="kept">Names that the pattern finds even if their files are gone.</param>
    public IReadOnlyList<Region> Regions(SettingValues shared, SettingValues flags, IEnumerable<string> kept)
    {
        var tables = ProjectFile.OtherTables(file);
        var listed = tables.Index().Where(table => table.Index == 0 || table.Item.Name != OwnHazard)
            .Select(table => ReadTable(table.Item, [.. tables.Skip(table.Index + 1).TakeWhile(next => next.Name == OwnHazard)])).ToList();
        var found = FoundNames(shared, kept).Where(name => !listed.Exists(entry => Key(entry.Name) == Key(name)))
            .Select(name => (Name: name, Own: SettingValues.None, Section: file.Top));
        var regions = new OrderedDictionary<string, Region>();
        foreach (var (name, own, section) in listed.Concat(found))
        {
            if (!RegionFolder.CanHold(name))
            {
                throw section.Error(new(
                    "each region needs a name on one line and of at most 80 letters, such as name = \"Fukuoka\".",
                    "地域には name = \"福岡県\" のように、改行のない 80 文字以内の名前が必要です。"));
            }

            if (!regions.TryAdd(Key(name), new(name, Filled(shared.OverriddenBy(own).OverriddenBy(flags), name))))
            {
                throw section.Error(new(
                    $"two regions are named {name}, letter case aside. Rename one.",
                    $"{name} という名前の地域が 2 つあります（大文字と小文字は区別しません）。一方の名前を変えてください。"));
            }
        }

        return regions.Count > 0 ? [.. regions.Values] : throw file.Top.Error(new(
            "the batch has no regions. Add [[region]] tables, or put {name} in a path, as in roads = \"roads/{name}.geojson\".",
            "地域がありません。[[region]] を追加するか、roads = \"roads/{name}.geojson\" のようにパスに {name} を入れてください。"));
    }

    // Names that Windows or macOS would take for one folder.
    private static string Key(string name) => name.Normalize(NormalizationForm.FormC).ToUpperInvariant();

    private static (string Name, SettingValues Own, TomlSection Section) ReadTable(TomlSection table, List<TomlSection> hazards)
    {
        if (table.Name != "region")
            throw table.Error(new($"unknown table {table.Name}. Write [[region]].", $"{table.Name} というテーブルはありません。[[region]] と書いてください。"));
        var own = HazardTables.AddTo(table.Read([Name, .. BatchSettings.All, .. BatchSettings.OfRegions]), hazards);
        if (BatchSettings.All.Except([BatchSettings.Analyses]).Select(own.Find).OfType<GivenValue>().FirstOrDefault() is { } misplaced)
        {
            throw misplaced.Error(
                new("holds for the whole batch. Move it above the first [[region]].", "はバッチ全体の設定です。最初の [[region]] より上に移してください。"));
        }

        own.Validate([BatchSettings.Analyses]);
        return (own.Get(Name) ?? "", new(own.Given.Where(given => given.Name != Name.Name)), table);
    }

    private static IEnumerable<PathPattern> Patterns(GivenValue given) => given.Texts.Select(text => new PathPattern(text, given.Folder));

    private static SettingValues Filled(SettingValues settings, string name) => settings.OverriddenBy(new(BatchSettings.OfRegions
        .Where(setting => setting.Kind == SettingKind.InputPath).Select(settings.Find).OfType<GivenValue>()
        .Select(given => Filled(given, name))));

    // All the files that one pattern finds share its table.
    private static GivenValue Filled(GivenValue given, string name)
    {
        var paths = Patterns(given).Select(pattern => pattern.Paths(name).ToList()).ToList();
        var tables = given.Tables.SelectMany((table, index) => Enumerable.Repeat(table, paths.ElementAtOrDefault(index)?.Count ?? 1));
        return given with { Texts = [.. paths.SelectMany(found => found)], Tables = given.Tables.Count > 1 ? [.. tables] : given.Tables };
    }

    private List<string> FoundNames(SettingValues shared, IEnumerable<string> kept)
    {
        if (shared.Find(RoadSettings.Roads) is not { } roads || !Patterns(roads).Any(pattern => pattern.HasName))
            return [];
        var found = Patterns(roads).SelectMany(pattern => pattern.Names()).Distinct().ToList();
        var names = found.Concat(kept.ExceptBy(found.Select(Key), Key)).Order(StringComparer.Ordinal).ToList();
        return names.Count > 0 || file.Tables.Count > 0 ? names : throw roads.Error(new(
            $"matches no file: {roads.FullPaths()[0]}. Check the path.", $"に一致するファイルがありません: {roads.FullPaths()[0]}。パスを確認してください。"));
    }
}
