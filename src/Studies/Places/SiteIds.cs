using System.Globalization;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Places;

/// <summary>Gives sites their ids. A row that was pasted twice is one place. A code or a name that places share is no id.</summary>
/// <param name="reader">Takes the remarks.</param>
/// <param name="input">Which sites they are.</param>
/// <param name="records">One for each site.</param>
/// <param name="among">The file's fields that are spellings of a column, the likeliest first.</param>
internal sealed class SiteIds(InputReader reader, Input input, List<SiteRecord> records, Func<ColumnName, List<string>> among)
{
    /// <summary>The sites under the first kind of id that tells them apart.</summary>
    /// <param name="named">The field that the user named.</param>
    /// <param name="name">The field of names.</param>
    /// <param name="node">The field of nodes.</param>
    /// <param name="sites">In the order of the records.</param>
    public List<Site> Give(string? named, string? name, string? node, List<Site> sites)
    {
        InputException? clash = null;
        foreach (var way in Ways(named, name, node))
        {
            var (unique, error) = Unique(sites.Select(
                (site, index) => site with { Id = way(records[index]) ?? records[index].Number.ToString(CultureInfo.InvariantCulture) }));
            if (error is not null)
            {
                clash ??= error;
                continue;
            }

            if (clash is not null && input == Input.Places)
            {
                var file = reader.NamesOf(input);
                reader.Remark(new(
                    $"{file}: a code or name is repeated, so the places go by another column or by their numbers. --id-field chooses one.",
                    $"{file}: コードや名称に重複があるため、別の列か通し番号を地点の id にしました。--id-field で列を指定できます。"));
            }

            return unique;
        }

        throw clash!;
    }

    // Null stands for the row's number.
    private List<Func<SiteRecord, string?>> Ways(string? named, string? name, string? node)
    {
        var columns = named is not null ? [named] : among(ColumnNames.Id);
        if (columns is [] && input == Input.Nodes && node is not null)
            columns = [node];
        var mesh = among(ColumnNames.Mesh).FirstOrDefault();
        string? Unnumbered(SiteRecord site) => site.OwnId ?? site.Record.Text(name) ?? site.Record.Id(node) ?? site.Record.Id(mesh);
        Func<SiteRecord, string?> By(string field) => site => site.Record.Id(field) ?? Unnumbered(site);

        var (usual, serials) = (columns.Select(By).ToList(), among(ColumnNames.Serial).Select(By).ToList());
        if (named is not null || input == Input.Nodes)
            return [usual.FirstOrDefault() ?? Unnumbered];

        // A column that calls itself an id is meant to be one.
        var isBinding = columns is [not "cid" and var first, ..] && TextFolding.Key(first).EndsWith("id", StringComparison.Ordinal);
        return isBinding && input == Input.Places ? [usual[0], .. serials]
            : columns.Count > 0 ? [.. usual, .. serials, Unnumbered, _ => null]
            : [Unnumbered, .. serials, _ => null];
    }

    private static (List<Site> Sites, InputException? Clash) Unique(IEnumerable<Site> sites)
    {
        var first = new OrderedDictionary<string, Site>();
        foreach (var site in sites)
        {
            if (!first.TryAdd(site.Id, site) && first[site.Id] is var other && other != site with { Where = other.Where })
            {
                return ([], site.Error(
                    $"the id {site.Id} is also that of {other.Where.English}. Give each an id of its own, "
                        + "or name another column with --id-field.",
                    $"id {site.Id} は {other.Where.Japanese}と重複しています。それぞれ別の id を付けるか、--id-field で別の列を指定してください。"));
            }
        }

        return ([.. first.Values], null);
    }
}
