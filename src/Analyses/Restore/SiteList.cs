using RoadRel.Analyses.Running;
using RoadRel.Ingest.Quantities;
using RoadRel.Reliability.Clearing;
using RoadRel.Studies;
using RoadRel.Studies.Closures;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Restore;

/// <summary>A closure, or a stretch that a hazard may close, as work for a crew.</summary>
/// <param name="Id">As in <c>closures.csv</c> or <c>zones.csv</c>.</param>
/// <param name="Name">Its name, or empty.</param>
/// <param name="Work">Its days and its road.</param>
/// <param name="IsAssumed">Whether its days come from the options and not from a file.</param>
internal sealed record Site(string Id, string Name, WorkSite Work, bool IsAssumed)
{
    public double Km => Work.Spans.Sum(span => span.Km);

    public string Mention => Name is "" || Name == Id ? Id : $"{Name} ({Id})";
}

/// <summary>Lists the sites of a study with their days: the hazard's stretches in their order, and then the known closures.</summary>
internal sealed class SiteList(AnalysisContext context, Study study)
{
    /// <summary>More is a date or a cost in the wrong column.</summary>
    public const double MostDays = 10_000;

    private readonly string? field = context.Get(RestoreSettings.DaysField);
    private bool isFieldFound;

    public List<Site> Read()
    {
        var scenario = study.Scenario;
        var sites = new List<Site>();
        if (scenario.Hazard is { } hazard)
        {
            var days = field is null ? null : hazard.NumbersOf(field);
            isFieldFound |= days is not null;
            sites.AddRange(hazard.Stretches.Select((stretch, index) => SiteOf(stretch.Id, stretch.Name, stretch.Spans, days?[index])));
        }

        foreach (var closure in scenario.Closures ?? [])
        {
            var days = OwnDays(closure.Record);
            List<LinkSpan> spans = [.. closure.Match.Spans.Where(span => scenario.Statuses[span.Link] == LinkStatus.Closed)];
            if (spans.Count > 0)
                sites.Add(SiteOf(closure.Id, closure.Name, spans, days));
        }

        CheckField(sites);
        CheckLengths(sites);
        return sites;
    }

    private double? OwnDays(InputRecord? record)
    {
        if (field is null || record?.Has(field) != true)
            return null;
        isFieldFound = true;
        var days = new QuantityColumn(field, Unit.Day).Number(record[field], record.Error);
        return days < 0 ? throw record.Error(
            $"{field} is {record[field]}, but days cannot be negative. Correct it, or leave it empty to use --days.",
            $"{field} が {record[field]} ですが、日数に負の値は使えません。修正するか、--days を使う場合は空欄にしてください。") : days;
    }

    private Site SiteOf(string id, string name, IReadOnlyList<LinkSpan> spans, double? ownDays)
    {
        var days = ownDays ?? DaysOfRoads(spans);
        var assumed = context.Get(RestoreSettings.Days) + (context.Get(RestoreSettings.DaysPerKm) * spans.Sum(span => span.Km));
        var site = new Site(id, name, new(days ?? assumed, spans), days is null);
        return days > MostDays ? throw FieldError(new(
            $"gives {site.Mention} {Numerals.Number(days.Value)} days, which cannot be the time to clear a road. Name a column of days.",
            $"では {site.Mention} が {Numerals.Number(days.Value)} 日となり、啓開の日数とは考えられません。日数の列を指定してください。")) : site;
    }

    private double? DaysOfRoads(IReadOnlyList<LinkSpan> spans)
    {
        if (field is null || !study.Attributes.Has(field))
            return null;
        var numbers = study.Attributes.Features.Numbers(field)!;
        return spans.SelectMany(span => study.Attributes.Pieces[span.Link]).Select(piece => numbers[piece.Feature])
            .Where(double.IsFinite).Max(days => (double?)days);
    }

    private void CheckField(List<Site> sites)
    {
        var assumed = sites.FindAll(site => site.IsAssumed && site.Work.Spans.Count > 0);
        if (field is null || sites.Count == 0)
            return;
        var files = study.Files.Where(file => file.Input is Input.Closures or Input.Hazard or Input.Roads).ToList();
        if (!isFieldFound && !study.Attributes.Has(field))
        {
            var fields = files.OrderBy(file => file.Input == Input.Roads).SelectMany(file => file.Fields).Distinct().Take(40).ToList();
            throw FieldError(new Phrase(
                $"names '{field}', but neither the closures, the hazard nor the roads have days in such a field. Their fields are: "
                + $"{string.Join(", ", fields)}.",
                $"の属性 '{field}' の値が、通行止め、ハザード、道路のどれにもありません。ある属性は {string.Join(", ", fields)} です。")
                + (Spelling.Suggest(field, fields) ?? Phrase.Verbatim("")));
        }

        if (assumed.Count == 0)
        {
            context.Unused(new($"every site has its days in {field}.", $"すべての箇所に {field} の値があります。"), RestoreSettings.Days,
                RestoreSettings.DaysPerKm);
            return;
        }

        var count = Numerals.Count(assumed.Count);
        context.Warn(new Phrase(
            $"Sites whose days are missing in {field}: {count}. They take --days and --days-per-km instead: ",
            $"{field} に日数のない箇所が {count} 件あります。代わりに --days と --days-per-km を使います: ")
            + ClosureFile.Listed(assumed.ConvertAll(site => site.Mention)));
    }

    private void CheckLengths(List<Site> sites)
    {
        var links = sites.Where(site => site.IsAssumed).SelectMany(site => site.Work.Spans)
            .Select(span => study.Scenario.Network.Links[span.Link]);
        if (context.Get(RestoreSettings.DaysPerKm) > 0 && links.FirstOrDefault(link => link.LengthKm is null) is { } lacking)
        {
            throw context.Settings.Find(RestoreSettings.DaysPerKm)!.Error(new(
                $"needs lengths, and the link {lacking.Id} has none. Add a column length_km, or use --days or --days-field.",
                $"には延長が必要ですが、リンク {lacking.Id} にはありません。length_km 列を追加するか、--days か --days-field を使ってください。"));
        }
    }

    private InputException FieldError(Phrase predicate) => context.Settings.Find(RestoreSettings.DaysField)!.Error(predicate);
}
