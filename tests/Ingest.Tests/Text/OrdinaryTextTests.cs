using System.IO.Compression;
using System.Text;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Tests.Features;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Tests.Text;

public sealed class OrdinaryTextTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_code_that_Python_reads_as_CP932_is_read_alike()
    {
        var known = Gdal.Python().Output("-c", """
            for code in range(0x8140, 0xFD00):
                text = code.to_bytes(2, 'big').decode('cp932', 'replace')
                if len(text) == 1 and text != '\ufffd': print(code, ord(text))
            """).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ').Select(int.Parse).ToArray()).ToList();
        byte[] bytes = [.. known.SelectMany(pair => new[] { (byte)(pair[0] >> 8), (byte)pair[0] })];
        var expected = string.Concat(known.Select(pair => (char)pair[1]));

        Assert.True(known.Count > 9000);
        Assert.Equal(expected, TextEncodings.Cp932.GetString(bytes));
        Assert.Equal(expected, TextEncodings.Strict(TextEncodings.Named("x-sjis")).GetString(bytes));
        Assert.Equal("\uFFFD", TextEncodings.Cp932.GetString([0x85, 0x40]));
    }

    [Fact]
    public void The_rarer_codes_are_read_in_tables_layers_and_zips()
    {
        byte[] name = [0xEE, 0xE0, 0xED, 0x95];
        byte[] json =
            [.. """{"properties":{"name":"""u8, 34, .. name, 34, .. """},"geometry":{"type":"LineString","coordinates":[[1,1],[2,2]]}}"""u8];
        var zip = Packed.Zip([(Encoding.Latin1.GetString(name) + ".geojson", json)], Encoding.Latin1);

        var reading = Reading.Of(scratch.Write("a.zip", zip));

        Assert.Equal("髙﨑", TextTable.Parse("a.csv", [.. "name\n"u8, .. name]).Rows[0].Text(0));
        Assert.Equal(["髙﨑"], reading.Column("name"));
        Assert.EndsWith("髙﨑.geojson", reading.Source.Layers[0].Name, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Bogotá", 65001)]
    [InlineData("Straßen", 65001)]
    [InlineData("Bogotá", 850)]
    [InlineData("Café", 850)]
    public void Western_names_in_a_zip_are_kept(string name, int codePage) => Assert.Equal(
        scratch.PathOf("a.zip") + $"/{name}.geojson",
        Reading.Of(scratch.Write("a.zip", Packed.Zip([($"{name}.geojson", Samples.Roads.Utf8())], TextEncodings.Named($"{codePage}"))))
            .Source.Layers[0].Name);

    [Fact]
    public void What_programs_write_for_no_value_is_none() => Assert.All(
        TextTable.Parse("a.csv", "weight\nnan\nNaN\n-nan\nNA\n#N/A\nNone\n<NA>\nNULL\n\\N".Utf8()).Rows, row => Assert.Null(row.Number(0)));

    [Theory]
    [InlineData("33°30′36″", 33.51)]
    [InlineData("33° 30' 36\" S", -33.51)]
    [InlineData("３３度３０分３６秒", 33.51)]
    [InlineData("北緯33度30分36.9秒", 33.51025)]
    [InlineData("東経130度24分36秒9", 130.41025)]
    [InlineData("W130°24'36''", -130.41)]
    [InlineData("-0:30:36,9", -0.51025)]
    [InlineData("33 30 36 N", 33.51)]
    [InlineData("33d30m36s", 33.51)]
    [InlineData("33°30.6′", 33.51)]
    [InlineData("33.51°N", 33.51)]
    [InlineData("33.51", null)]
    [InlineData("33°70′", null)]
    [InlineData("33.5°30′", null)]
    [InlineData("-33°30′S", null)]
    [InlineData("2024-01-01", null)]
    public void Degrees_minutes_and_seconds_are_read(string text, double? degrees) =>
        Assert.Equal(degrees, Numbers.Degrees(text) is { } read ? Math.Round(read, 9) : null);

    [Theory]
    [InlineData("<c r='B2'><f>1/2</f><v></v></c>", "", "cell B2 has no saved value")]
    [InlineData("<c><f>1/2</f></c>", "", "cell B2 has no saved value")]
    [InlineData("<c r='B2'><f>1/2</f><v>0</v></c>", "<calcPr fullCalcOnLoad='1'/>", "cell B2 has no saved value")]
    [InlineData("<c r='B2' t='e'><f>1/0</f><v>#DIV/0!</v></c>", "", "cell B2 holds the error")]
    [InlineData("<c r='B2'><f>1-1</f><v>0</v></c>", "", "=0")]
    [InlineData("<c r='B2'><f>1/2</f><v>0.5</v></c>", "<calcPr fullCalcOnLoad='1'/>", "=0.5")]
    [InlineData("<c r='B2' t='str'><f>T(1)</f><v></v></c>", "", "=")]
    public void A_formula_without_a_value_is_an_error_where_it_is_used(string cell, string settings, string outcome)
    {
        var bytes = new MemoryStream();
        bytes.Write(TableForms.Workbook([["id", "weight"], ["a"]]));
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Update))
        {
            Insert(zip, "xl/workbook.xml", "</workbook>", settings);
            Insert(zip, "xl/worksheets/sheet1.xml", "</row>", cell);
        }

        var row = TextTable.Parse("a.xlsx", bytes.ToArray()).Rows[0];

        Assert.Equal("a", row.Text(0));
        if (outcome.StartsWith('='))
            Assert.Equal(outcome[1..], row.Text(1));
        else
            Assert.Throws<InputException>(() => row.Number(1)).Message.AssertSays("a.xlsx", outcome);
    }

    private static void Insert(ZipArchive zip, string part, string before, string xml)
    {
        using var stream = zip.GetEntry(part)!.Open();
        var text = new StreamReader(stream).ReadToEnd();
        stream.SetLength(0);
        stream.Write(text.Insert(text.LastIndexOf(before, StringComparison.Ordinal), xml).Utf8());
    }
}
