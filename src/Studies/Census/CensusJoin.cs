using RoadRel.Ingest.Census;
using RoadRel.Studies.Figures;

namespace RoadRel.Studies.Census;

/// <summary>What a road offers for a join, as its file spells it.</summary>
internal sealed record CensusQuery(string? SectionId, RoadRoute Route, string? Municipality);

/// <summary>
/// Gives roads their figures: by section id, else by route and municipality, else by route. Each distinct route and municipality is
/// worked out once, in time linear in the route's rows. Not safe for several threads.
/// </summary>
internal sealed class CensusJoin
{
    private readonly CensusTable table;
    private readonly Dictionary<string, CensusRow> rows;
    private readonly Dictionary<string, double> hazards = [];
    private readonly Dictionary<string, Figure> bySection = [];
    private readonly HashSet<string> municipalities;
    private readonly RouteIndex routes;
    private readonly Dictionary<RoadRoute, List<CensusRow[]>> candidates = [];
    private readonly Dictionary<(RoadRoute, string?), Figure?> figures = [];

    /// <param name="table">The section table.</param>
    /// <param name="reliability">The congestion model.</param>
    public CensusJoin(CensusTable table, Func<double, double> reliability)
        : this(table, row => row.Congestion is { } congestion ? (reliability(congestion), FigureSource.Section) : null)
    {
    }

    /// <param name="table">The section table.</param>
    /// <param name="rating">The reliability that a row would have if it were a whole counted stretch; null if it has no data.</param>
    public CensusJoin(CensusTable table, Func<CensusRow, (double Reliability, FigureSource Source)?> rating)
    {
        this.table = table;
        rows = table.Rows.ToDictionary(row => row.Id);
        Rate(rating);
        municipalities = [.. table.Rows.Select(row => row.Municipality)];
        routes = new(table.Rows);
    }

    public CensusTable Table => table;

    /// <summary>The figure of a road, or null if the census has none.</summary>
    public Figure? Find(CensusQuery query)
    {
        if (!string.IsNullOrEmpty(query.SectionId) && Find(query.SectionId) is { } own)
            return own;
        if (!figures.TryGetValue((query.Route, query.Municipality), out var figure))
            figure = figures[(query.Route, query.Municipality)] = ByRoute(query.Route, MunicipalityCode.Normalise(query.Municipality));
        return figure;
    }

    /// <summary>The figure of one row, or null if there is no such row or it is open and has no data.</summary>
    public Figure? Find(string sectionId) => RowOf(sectionId) is { } row ? bySection.GetValueOrDefault(row.Id) : null;

    /// <summary>What was left over on both sides, given every road with its length.</summary>
    public CensusReport Report(IEnumerable<(CensusQuery Query, double LengthKm)> roads) => new(table, this, roads);

    public CensusRow? RowOf(string? sectionId) => SectionId.Normalise(sectionId) is { } id ? rows.GetValueOrDefault(id) : null;

    /// <summary>The rows of each route that a road may belong to, the likeliest route first.</summary>
    public List<CensusRow[]> RoutesOf(RoadRoute road)
    {
        if (!candidates.TryGetValue(road, out var found))
            found = candidates[road] = routes.Candidates(road);
        return found;
    }

    private static double? Mean(IEnumerable<CensusRow> rows, Func<CensusRow, double?> value)
    {
        var known = rows.Where(row => value(row) is not null).ToList();
        var length = known.Sum(row => row.LengthKm);
        return length > 0 ? known.Sum(row => row.LengthKm * value(row)) / length : null;
    }

    // One traffic count is one chance to fail: a row of length L in a counted stretch of length U carries −ln r × L / U.
    private void Rate(Func<CensusRow, (double Reliability, FigureSource Source)?> rating)
    {
        foreach (var stretch in table.Rows.GroupBy(row => row.Count ?? row.Id))
        {
            var length = stretch.Sum(row => row.LengthKm);
            foreach (var row in stretch)
            {
                if ((row.IsClosed ? (0, FigureSource.Section) : rating(row)) is not var (reliability, source))
                    continue;
                var share = row.IsClosed ? 1 : length > 0 ? row.LengthKm / length : 1.0 / stretch.Count();
                hazards[row.Id] = share > 0 ? Math.Abs(Math.Log(reliability)) * share : 0;
                bySection[row.Id] = new(Math.Exp(-hazards[row.Id]), PerKm: false, source, row.Congestion, row.Capacity, row.SpeedKmh)
                {
                    IsImpassable = row.IsClosed,
                    Count = stretch.Key,
                    Traffic = row.Traffic,
                    PeakSpeedKmh = row.PeakSpeedKmh,
                };
            }
        }
    }

    private Figure? ByRoute(RoadRoute road, string municipality)
    {
        // A code that the table lacks may be a designated city as a whole, or a ward drawn since the census.
        var city = municipalities.Contains(municipality) ? null : MunicipalityCode.CityOf(municipality);
        bool IsLocal(CensusRow row) => city is null ? row.Municipality == municipality : MunicipalityCode.CityOf(row.Municipality) == city;

        var local = RoutesOf(road).Where(_ => municipality.Length > 0)
            .Select(route => Pool(route.Where(IsLocal), FigureSource.RouteMunicipality));
        return local.Concat(RoutesOf(road).Select(route => Pool(route, FigureSource.Route))).FirstOrDefault(figure => figure is not null);
    }

    // A join by route cannot tell where a closed row lies, so the rate is that of the open rows.
    private Figure? Pool(IEnumerable<CensusRow> route, FigureSource source)
    {
        var open = route.Where(row => !row.IsClosed && hazards.ContainsKey(row.Id)).ToList();
        var length = open.Sum(row => row.LengthKm);
        if (length == 0)
            return null;
        var rate = open.Sum(row => hazards[row.Id]) / length;
        var speed = 1 / Mean(open, row => 1 / row.SpeedKmh);
        return new(Math.Exp(-rate), PerKm: true, source, Mean(open, row => row.Congestion), Mean(open, row => row.Capacity), speed)
        {
            Traffic = Mean(open, row => row.Traffic),
            PeakSpeedKmh = 1 / Mean(open, row => 1 / row.PeakSpeedKmh),
        };
    }
}
