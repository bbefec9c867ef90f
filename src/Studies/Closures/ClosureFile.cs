using NetTopologySuite.Geometries;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Products;
using RoadRel.Studies.Census;
using RoadRel.Studies.Matching;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Closures;

/// <summary>Reads closures from layers of lines, points and polygons, or from tables of positions, and finds their roads.</summary>
internal sealed class ClosureFile(InputReader reader, RoadMatcher matcher)
{
    private const int MostNamed = 8;

    // Farther than this from its line, a road of the right name may be another alignment.
    private const double FarMetres = 100;

    private static readonly string[] IdFields = ["id", "ID", "番号", "規制ID", "規制番号"];
    private static readonly string[] NameFields = ["name", "名称", "名前", "路線名", "route", "road", "ref"];
    private static readonly string[] RouteFields = ["route", "road", "路線", "道路名", "名称"];

    /// <param name="paths">Files or folders.</param>
    /// <param name="filter">Which rows count. Without one, those that a known product marks as lifted are left out.</param>
    public List<Closure> Read(IReadOnlyList<string> paths, RecordFilter? filter)
    {
        var entries = paths.Distinct().SelectMany(path => EntriesOf(path, isOneOfSeveral: paths.Count > 1)).ToList();
        var files = reader.NamesOf(Input.Closures);
        if (entries.Count == 0)
            reader.Warn(new($"{files} lists no closure, so every road is open.", $"{files} に通行止めがないため、すべての道路を通行可能とします。"));
        entries = filter is null ? InForce(entries, files) : [.. filter.Apply(entries, entry => entry.Record, files)];

        var ids = new HashSet<string>();
        var closures = new List<Closure>();
        foreach (var (record, shape, standIn) in entries)
        {
            reader.Cancellation.ThrowIfCancellationRequested();
            var stem = record.Text(record.FieldAmong(IdFields)) ?? standIn;
            var id = stem;
            for (var repeat = 2; !ids.Add(id); repeat++)
                id = $"{stem}-{repeat}";
            var match = shape is null ? new([], MatchStatus.Unmatched, "") : matcher.Match(shape, RouteOf(record));
            closures.Add(new(id, NameOf(record), match) { Given = shape, Record = record });
        }

        Warn(closures, files);
        return closures;
    }

    /// <summary>Some closures by name and id, for a message.</summary>
    public static Phrase Listed(IReadOnlyList<Closure> closures) =>
        Listed([.. closures.Select(closure =>
            closure.Name is "" || closure.Name == closure.Id ? closure.Id : $"{closure.Name} ({closure.Id})")]);

    public static Phrase Listed(IReadOnlyList<string> labels)
    {
        var named = labels.Take(MostNamed).ToList();
        var more = Numerals.Count(labels.Count - named.Count);
        return new Phrase(string.Join(", ", named), string.Join("、", named))
            + (labels.Count > named.Count ? new($" and {more} more.", $" ほか {more} 件。") : new(".", "。"));
    }

    private static RoadRoute RouteOf(InputRecord record)
    {
        var route = RoadRoute.Read(record.Word, null);
        return route with { Aliases = string.Join(';', RouteFields.Select(record.Word).OfType<string>().Prepend(route.Aliases)) };
    }

    private static string NameOf(InputRecord record)
    {
        var section = ProductFields(record, ClosureRole.Section).Select(field => record.Word(field.Name));
        return string.Join(' ', section.Prepend(NameFields.Select(record.Word).FirstOrDefault(name => name is not null)).OfType<string>());
    }

    private static IEnumerable<ProductField<ClosureRole>> ProductFields(InputRecord record, ClosureRole role) =>
        ClosureProducts.Catalog.Recognise(record.Has)?.FieldsFor(role, record.Has) ?? [];

    private static bool IsIn(string state, InputRecord record) =>
        ProductFields(record, ClosureRole.State).Any(field => field.Meaning(record[field.Name]) == state);

    private List<Entry> EntriesOf(string path, bool isOneOfSeveral)
    {
        var prefix = isOneOfSeveral ? $"{Path.GetFileName(path)}#" : "";
        if (FeatureSource.Handles(path))
        {
            return [.. reader.Features(Input.Closures, path, ShapeKind.Mixed)
                .Select(feature => new Entry(InputRecord.Of(feature), feature.Shape, feature.Id ?? $"{prefix}{feature.Number}"))];
        }

        var system = reader.Options.Crs is { } crs ? CoordinateSystem.FromOption(crs) : null;
        return [.. new TablePositions(reader, reader.Table(Input.Closures, path), system, mayNameNodes: false).Read()
            .Select((row, index) => new Entry(row.Record, row.Position is { } at ? new Point(at.ToCoordinate()) : null,
                $"{prefix}{index + 1}"))];
    }

    private List<Entry> InForce(List<Entry> entries, string files)
    {
        var lifted = entries.Where(entry => IsIn(ClosureProducts.Lifted, entry.Record)
            || ProductFields(entry.Record, ClosureRole.LiftedAt).Any(field => entry.Record.Word(field.Name) is not null)).ToHashSet();
        var passable = entries.Except(lifted).Where(entry => IsIn(ClosureProducts.Passable, entry.Record)).ToHashSet();
        var all = Numerals.Count(entries.Count);
        if (lifted.Count > 0)
        {
            var count = Numerals.Count(lifted.Count);
            reader.Remark(new(
                $"{files} marks {count} of its {all} closures as lifted, and they were left out. To choose for yourself, give "
                + "--closure-filter.",
                $"{files} の {all} 件のうち {count} 件は解除済みのため除きました。対象を自分で選ぶには --closure-filter を指定してください。"));
        }

        if (passable.Count > 0)
        {
            var count = Numerals.Count(passable.Count);
            reader.Remark(new(
                $"{files}: restrictions that let traffic pass, such as one lane, were left out: {count}.",
                $"{files} のうち、片側交互通行など通行できる規制 {count} 件は除きました。"));
        }

        return entries.FindAll(entry => !lifted.Contains(entry) && !passable.Contains(entry));
    }

    private void Warn(List<Closure> closures, string files)
    {
        void Tell(Predicate<Closure> applies, Func<string, Phrase> text)
        {
            if (closures.FindAll(applies) is [_, ..] some)
                reader.Warn(text(Numerals.Count(some.Count)) + Listed(some));
        }

        Tell(closure => closure.Match.Status == MatchStatus.Unmatched, count => new(
            $"{files}: closures that match no road, and so close nothing: {count}. They lie outside the roads, or on one that the road "
            + "file lacks. See closures.csv: ",
            $"{files}: どの道路にも一致せず、通行止めに反映していないものが {count} 件あります。道路データの範囲外か、道路データにない道路です。"
            + "closures.csv を確かめてください: "));
        Tell(closure => closure.Match.Status == MatchStatus.Partly, count => new(
            $"{files}: closures that are only partly matched to a road: {count}. The rest of each closes nothing. See closures.csv: ",
            $"{files}: 一部だけが道路に一致した通行止めが {count} 件あります。残りの部分は反映していません。closures.csv を確かめてください: "));
        Tell(closure => closure.Match.OffMetres > FarMetres, count => new(
            $"{files}: closures that were put on a road of their name over {FarMetres} m away: {count}. Check them on the map: ",
            $"{files}: {FarMetres} m 以上離れた同名の道路に対応させた通行止めが {count} 件あります。地図で確かめてください: "));
    }

    /// <summary>A row, its shape, and the id to use if it has none.</summary>
    private sealed record Entry(InputRecord Record, Geometry? Shape, string StandIn);
}
