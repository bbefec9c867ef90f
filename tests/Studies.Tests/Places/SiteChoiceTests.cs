using System.Text;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Tests.Places;

/// <summary>Which rows and features of a file become places and facilities.</summary>
public sealed class SiteChoiceTests : IDisposable
{
    private const string Shelters = "名称,緯度,経度,災害種別_洪水,災害種別_地震\n公園,33.5,130.4,,1\n学校,33.5,130.5,○,1\n";
    private const string Clinics = "P04_002,lat,lon,P04_001\n歯科,33.5,130.4,3\n病院,33.5,130.5,1\n不明,33.5,130.6,\n";

    private readonly ScratchFolder folder = new();
    private readonly Notes notes = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("P04_001=1", "2")]
    [InlineData("p04_001=０１,3", "1,2")]
    [InlineData("P04_001=", "3")]
    [InlineData("P04_001!=;P04_001!=3", "2")]
    public void A_filter_chooses_rows_and_they_keep_their_numbers(string filter, string ids)
    {
        Assert.Equal(ids, string.Join(',', Facilities(folder.Write("a.csv", Clinics), filter).Select(site => site.Id)));
        Assert.Empty(notes.Warnings);
    }

    [Theory]
    [InlineData("P04_01=1", "'P04_01', which a.csv does not have. Its fields are: P04_002, lat, lon, P04_001.")]
    [InlineData("P04_01!=1", "Did you mean P04_001?")]
    [InlineData("P04_001=2", "keeps nothing of a.csv. Check its values. P04_001 holds: 3, 1.")]
    public void A_filter_that_cannot_be_meant_is_an_error(string filter, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Facilities(folder.Write("a.csv", Clinics), filter)).Message);

    [Theory]
    [InlineData(Clinics, "P04_001=3 dentist (1), P04_001=1 hospital (1). To choose, give for example --facility-filter \"P04_001=1\"")]
    [InlineData("name,lat,lon,種別\na,33.5,130.4,薬局\nb,33.5,130.5,病院\n", "--facility-filter \"種別=病院\"")]
    public void Facilities_of_mixed_kinds_are_named(string table, string warning)
    {
        Facilities(folder.Write("a.csv", table));
        Assert.Contains(warning, Assert.Single(notes.Warnings));
    }

    [Theory]
    [InlineData("depth.tif flood", null, true)]
    [InlineData("zones.shp", null, true)]
    [InlineData("depth.tif flood", "災害種別_洪水=○", false)]
    [InlineData("shake.tif intensity", null, false)]
    [InlineData(null, null, false)]
    public void Shelters_for_another_disaster_are_named(string? hazard, string? filter, bool isWarned)
    {
        Facilities(folder.Write("a.csv", Shelters), filter, hazard);
        Assert.Equal(isWarned ? 1 : 0, notes.Warnings.Count);
        Assert.All(notes.Warnings, warning => Assert.Contains("--facility-filter \"災害種別_洪水=○\"", warning));
    }

    [Fact]
    public void A_traffic_signal_is_no_facility_unless_it_is_asked_for()
    {
        var map = folder.Write("map.osm", """
            <osm version="0.6">
            <node id="1" lon="130.4" lat="33.5"><tag k="highway" v="traffic_signals"/><tag k="name" v="駅前"/></node>
            <node id="2" lon="130.5" lat="33.5"><tag k="amenity" v="bench"/></node>
            <node id="3" lon="130.6" lat="33.5"><tag k="amenity" v="hospital"/></node>
            </osm>
            """);
        Assert.Equal(["3"], Facilities(map, "amenity=hospital").Select(site => site.Id));
        Assert.Equal(["1"], Facilities(map, "highway=traffic_signals").Select(site => site.Id));
        Assert.Empty(notes.Warnings);
        Assert.Equal(["2", "3"], Facilities(map).Select(site => site.Id));
        Assert.Contains("amenity=bench (1), amenity=hospital (1)", Assert.Single(notes.Warnings));
    }

    [Theory]
    [InlineData("health_points", "health_polygons", 0.1, 2)]
    [InlineData("gis_osm_pois_free_1", "gis_osm_pois_a_free_1", 0.1, 2)]
    [InlineData("clinics", "hospitals", 0.001, 2)]
    [InlineData("offices", "municipalities", 0.1, 1)]
    public void Outlines_of_facilities_are_read_with_their_points_and_other_polygons_are_named(
        string points, string polygons, double width, int count)
    {
        static string Feature(string name, string type, FormattableString coordinates) =>
            $$"""{"type":"Feature","properties":{"name":"{{name}}"},"geometry":{"type":"{{type}}","coordinates":"""
            + FormattableString.Invariant(coordinates) + "}}";

        folder.Write($"in/{points}.geojson", Feature("a", "Point", $"[130,33]"));
        folder.Write($"in/{polygons}.geojson", Feature("b", "Polygon", $"[[[131,33],[{131 + width},33],[131,{33 + width}],[131,33]]]"));
        Assert.Equal(count, Facilities(folder.PathOf("in")).Count);
        Assert.Equal(
            2 - count, notes.Warnings.Count(warning => warning.Contains($"not the polygons of {polygons}", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("a.zip", "data/tbl.txt", "name,lon,lat\na,130.4,33.5\n")]
    [InlineData("a.zip", "a.csv", "name,WKT\na,POINT (130.4 33.5)\n")]
    [InlineData("a.csv.gz", null, "name,lon,lat\na,130.4,33.5\n")]
    [InlineData("a.csv.gz", null, "name,WKT\na,POINT (130.4 33.5)\n")]
    public void A_table_is_read_as_it_was_downloaded(string file, string? entry, string table)
    {
        var bytes = Encoding.UTF8.GetBytes(table);
        var packed = entry is null ? Packed.Gzip(bytes) : Packed.Zip([(entry, bytes), ("README.txt", [65]), ("about.json", [123, 125])]);
        var site = Assert.Single(Facilities(folder.Write(file, packed)));
        Assert.Equal(("a", new(130.4, 33.5)), (site.Name, site.Position!.Value));
    }

    [Fact]
    public void Several_tables_in_a_zip_are_named()
    {
        var zip = folder.Write("a.zip", Packed.Zip([("one.csv", [65]), ("two.csv", [65])]));
        Assert.Contains("several tables (one.csv, two.csv). Unpack it", Assert.Throws<InputException>(() => Facilities(zip)).Message);
    }

    [Theory]
    [InlineData(10_001)]
    [InlineData(150_000)]
    public void A_table_of_too_many_columns_is_refused(int columns)
    {
        var table = folder.Write("a.csv", "lon,lat" + string.Concat(Enumerable.Range(2, columns - 2).Select(n => $",c{n}")) + "\n130,33\n");
        Assert.Contains("columns exceeds the limit of 10,000", Assert.Throws<InputException>(() => Facilities(table)).Message);
    }

    [Fact]
    public void A_population_that_nobody_knows_is_no_weight_and_a_class_is_no_id()
    {
        var table = folder.Write("a.csv", "osm_id,code,fclass,population,name,lon,lat\n1,1001,city,0,A,130,33\n2,1002,town,0,B,131,33\n");
        var sites = new SiteFile(new(new(), notes), Input.Places, new()).Read(table);
        Assert.Equal([("A", 1), ("B", 1)], sites.Select(site => (site.Id, site.Weight)));
        Assert.Contains("population is 0 or empty for every place", Assert.Single(notes.Warnings));
    }

    [Theory]
    [InlineData(32736, -19.83)]
    [InlineData(32636, 19.83)]
    public void The_given_system_replaces_one_that_the_coordinates_cannot_fit(int stated, double lat)
    {
        var file = folder.Write("a.geojson", FormattableString.Invariant($$"""
            {"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:{{stated}}"} },"features":[
            {"type":"Feature","properties":{},"geometry":{"type":"Point","coordinates":[34.86,{{lat}}]} }]}
            """));
        var sites = new SiteFile(new(new() { Crs = "EPSG:4326" }, notes), Input.Places, new()).Read(file);
        Assert.Equal(new(34.86, lat), Assert.Single(sites).Position!.Value);
        Assert.Contains("so --crs was used", Assert.Single(notes.Warnings));
    }

    [Fact]
    public void The_cells_of_a_raster_that_have_people_are_places()
    {
        var grid = folder.Write("pop.asc", "ncols 2\nnrows 2\nxllcorner 130\nyllcorner 33\ncellsize 0.5\nNODATA_value -9\n0 12.5\n3 -9\n");
        var sites = new SiteFile(new(new(), notes), Input.Places, new()).Read(grid);
        Assert.Equal(
            [("r1c2", 130.75, 33.75, 12.5), ("r2c1", 130.25, 33.25, 3)],
            sites.Select(site => (site.Id, site.Position!.Value.Lon, site.Position.Value.Lat, site.Weight)));
        Assert.Contains("can only give places", Assert.Throws<InputException>(() => Facilities(grid)).Message);
    }

    private List<Site> Facilities(string path, string? filter = null, string? hazard = null)
    {
        var options = new PlaceOptions
        {
            FacilityFilter = filter is null ? null : RecordFilter.Parse(filter),
            HazardNames = hazard is null ? [] : [hazard],
        };
        return new SiteFile(new(new(), notes), Input.Facilities, options).Read(path);
    }
}
