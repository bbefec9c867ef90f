using System.Numerics;
using MathNet.Numerics.Statistics;
using RoadRel.Studies.Census;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Census;

/// <summary>How much of the census is traced, and how far traces and sketches lie from lines that the matcher did not see.</summary>
internal sealed class TracingBenchmark : IBenchmark
{
    private const int Fifths = 5;

    public string Name => "tracing";

    public void Run(BenchmarkRun run)
    {
        var roads = Inputs.Data("fukuoka/roads");
        var full = Drawn(run, roads);
        run.Line("# Tracing the census");
        run.Line();
        run.Line("Fukuoka's table of 2021. A traced section agrees if its drawn length is within 20 % or 200 m of the table's. A");
        run.Line("section is at home if its middle is within 300 m of its municipality. Targets with N01: 50 % traced, 85 % of that");
        run.Line("agreeing, 97 % at home.");
        run.Header("Shapes", "Length traced", "Of that, agreeing", "Sections at home", "Expressways traced", "Spearman with N01's pairs");
        Describe(run, "N01", full, full);
        Describe(run, "N01 and OpenStreetMap's motorways", Drawn(run, roads, Inputs.Data("osm/osm_motorway.geojson.gz")), full);
        Describe(run, "OpenStreetMap", Drawn(run, Inputs.Data("fukuoka/fukuoka.osm.pbf")), full);
        var sketched = Drawn(run);
        Describe(run, "None", sketched, full);
        var traced = full.Map.Where(link => link["shape"] == "traced").ToLookup(link => link["id"][..11]);
        var metres = sketched.Map.Where(link => traced.Contains(link["id"][..11])).SelectMany(link =>
            link.Points((int)Math.Ceiling(10 * KmOf(link))).Select(point => traced[link["id"][..11]].Min(line => line.MetresTo(point))))
                .ToList();
        run.Line();
        run.Line($"Without shapes, a sketch lies a median of {metres.Median():N0} m from its section as N01 traces it, and");
        run.Line($"{metres.Percentile(90):N0} m at the 90th percentile.");
        Invented(run);
        Withheld(run, full, [.. Directory.GetFiles(roads).Order(StringComparer.Ordinal).SelectMany(MapFeature.ReadAll)]);
    }

    private static CensusRun Drawn(BenchmarkRun run, params string[] shapes) =>
        CensusRun.Of(run, [.. CensusRun.Fukuoka(shapes), "--no-importance"]);

    private static double KmOf(MapFeature link) => Networks.Number(link["length_km"]);

    private static Complex MiddleOf(IEnumerable<MapFeature> parts)
    {
        var points = parts.SelectMany(part => part.Points(1 + (int)(100 * part.Km))).ToList();
        return points[points.Count / 2];
    }

    private static void Describe(BenchmarkRun run, string shapes, CensusRun result, CensusRun full)
    {
        var polygons = MapFeature.ReadAll(CensusRun.Municipalities).ToLookup(polygon => polygon["N03_007"]);
        var homes = TableForms.Cells(CensusRun.Table, TableForms.Cp932).ToDictionary(row => row[0], row => row[18]);
        var sections = result.Map.GroupBy(link => link["id"][..11]).Select(parts => (
            Id: parts.Key, Km: parts.Sum(KmOf), DrawnKm: parts.Sum(part => part.Km), IsTraced: parts.First()["shape"] == "traced",
            Middle: MiddleOf(parts))).ToList();
        var (traced, expressways) = (sections.FindAll(section => section.IsTraced), sections.FindAll(section => section.Id[2] < '3'));
        var agreeing = traced.Where(section => Math.Abs(section.DrawnKm - section.Km) <= Math.Max(0.2, 0.2 * section.Km))
            .Sum(section => section.Km);
        var atHome = sections.Count(section =>
            polygons[homes[section.Id]].Any(polygon => polygon.Encloses(section.Middle) || polygon.MetresTo(section.Middle) <= 300));
        var tracedKm = traced.Sum(section => section.Km);
        run.Row(
            shapes, $"{tracedKm / sections.Sum(section => section.Km):P1}", tracedKm > 0 ? $"{agreeing / tracedKm:P1}" : "",
            $"{(double)atHome / sections.Count:P1}",
            $"{expressways.Where(section => section.IsTraced).Sum(section => section.Km) / expressways.Sum(section => section.Km):P0}",
            $"{result.Agreement(full):F3}");
    }

    private static void Invented(BenchmarkRun run)
    {
        using var folder = new ScratchFolder();
        var shapes = folder.Write("roads.geojson", MapFeature.Collection(InventedPrefecture.RoadsWithoutIds()));
        string[] flags = ["--roads", InventedPrefecture.PathOf("census.csv"), "--shapes", shapes];
        double InPlace(params string[] more) => InventedPrefecture.ShareInPlace(CensusRun.Of(run, [.. flags, .. more]).Map, 10);

        var (with, without) = (InPlace("--municipalities", InventedPrefecture.PathOf("municipalities.geojson")), InPlace());
        run.Line();
        run.Line($"On the invented prefecture without its section ids, {with:P1} of the length is drawn within 10 m of its own section,");
        run.Line($"and {without:P1} without the municipalities too. Target: 95 %.");
    }

    private static void Withheld(BenchmarkRun run, CensusRun full, List<MapFeature> roads)
    {
        static string Key(string name) => RouteName.Parse(name).Key;

        var routes = roads.Where(road => road["N01_001"] == "3").GroupBy(road => Key(road["N01_002"]))
            .OrderBy(route => route.Key, StringComparer.Ordinal).ToList();
        run.Line();
        run.Line($"Each fifth of N01's {routes.Count} main prefectural routes, taken in turn in order of name, is withheld from the");
        run.Line("shapes. The distances are from points every 100 m along their sections to the withheld lines. Targets: a median of");
        run.Line("700 m, and 0.9.");
        run.Header("Fifth", "Sections (km)", "Median (m)", "90th percentile (m)", "Spearman with the full run");
        for (var fifth = 0; fifth < Fifths; fifth++)
        {
            using var folder = new ScratchFolder();
            var withheld = routes.Where((_, index) => index % Fifths == fifth).ToDictionary(route => route.Key);
            var shapes = MapFeature.Collection(roads.Except(withheld.Values.SelectMany(route => route)).Select(road => road.Json));
            var result = Drawn(run, folder.Write("roads.geojson", shapes));
            var links = result.Map.FindAll(link => withheld.ContainsKey(Key(link["name"])));
            var metres = links.SelectMany(link => link.Points((int)Math.Ceiling(10 * KmOf(link)))
                .Select(point => withheld[Key(link["name"])].Min(line => line.MetresTo(point)))).ToList();
            run.Row($"{fifth + 1}", $"{links.Sum(KmOf):F0}", $"{metres.Median():F0}", $"{metres.Percentile(90):F0}",
                $"{result.Agreement(full):F3}");
        }
    }
}
