using System.Text;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Tests.Tables;

public class TextTableTests
{
    private static readonly string[][] Places =
    [
        ["id", "name", "緯度", "経度", "weight"],
        ["01100", "札幌市, \"本庁\"", "43.062", "141.354", "1.25"],
        ["40100", "髙田①", "33.883", "130.875", ""],
    ];

    public static TheoryData<string> Forms => [.. TableForms.Names];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_form_gives_the_same_cells(string form)
    {
        var table = TextTable.Parse(form, TableForms.Bytes(form, Places));
        Assert.Equal(["1100", "40100"], table.Rows.Select(row => Ids.Key(row.Id(table.Require(ColumnNames.Id)))));
        Assert.Equal(["札幌市, \"本庁\"", "髙田①"], table.Rows.Select(row => row.Text(table.Require(ColumnNames.Name))));
        Assert.Equal([43.062, 33.883], table.Rows.Select(row => row.Number(table.Require(ColumnNames.Lat))));
        Assert.Equal([141.354, 130.875], table.Rows.Select(row => row.Number(table.Require(ColumnNames.Lon))));
        Assert.Equal([1.25, null], table.Rows.Select(row => row.Number(table.Require(ColumnNames.Weight))));
    }

    [Fact]
    public void A_workbook_written_by_gdal_is_read()
    {
        using var folder = new ScratchFolder();
        var text = folder.Write("places.csv", TableForms.Text(Places));
        ExternalProgram.Require("ogr2ogr").Output("-oo", "AUTODETECT_TYPE=YES", folder.PathOf("places.xlsx"), text);
        var table = TextTable.Read(folder.PathOf("places.xlsx"));
        Assert.Equal(Places[0], table.Columns);
        Assert.Equal(("髙田①", 33.883, 3), (table.Rows[1].Text(1), table.Rows[1].Number(2), table.Rows[1].Position));
    }

    [Theory]
    [InlineData("id,demand\na,\"1,234\"\nb,56", 1234)]
    [InlineData("id,demand\na,\"1,234\"\nb,\"0,5\"", 1.234)]
    [InlineData("id,demand,lat\na,\"1,234\",33.5", 1234)]
    [InlineData("id;demand\na;1,234", 1.234)]
    [InlineData("id;demand\na;1.234", 1.234)]
    [InlineData("id;demand;lat\na;1.234;33,5", 1234)]
    [InlineData("id;demand;lat\na;1,234;33.5", 1234)]
    [InlineData("id,demand,ref\na,1.234,\"3,10\"", 1.234)]
    [InlineData("id;demand;ref\na;1.234;3,10", 1.234)]
    [InlineData("id\tdemand\tref\na\t1.234\t3,10", 1.234)]
    public void An_ambiguous_number_is_read_as_its_neighbours_prove(string text, double expected) =>
        Assert.Equal(expected, Parse(text).Rows[0].Number(1));

    [Theory]
    [InlineData("'=1+1", "=1+1")]
    [InlineData("''-5", "'-5")]
    [InlineData("'＠home", "＠home")]
    [InlineData("'t Hooft", "'t Hooft")]
    public void Only_the_apostrophe_that_defuses_a_formula_is_dropped(string cell, string expected) =>
        Assert.Equal(expected, Parse($"id,name\n1,{cell}").Rows[0].Text(1));

    [Fact]
    public void Rows_keep_the_numbers_that_a_spreadsheet_shows()
    {
        var table = Parse("Title\n\nid,name\n1,\"two\nlines\"\n,\nid,name\n2,5\" pipe\n3");
        Assert.Equal([(4, "two\nlines"), (7, "5\" pipe"), (8, "")], table.Rows.Select(row => (row.Position, row.Text(1))));
    }

    [Fact]
    public void A_header_of_unknown_names_is_the_row_with_most_words() =>
        Assert.Equal(["a", "b", "c"], Parse("My table\na;b;c\n1,5;2,5;3,5").Columns);

    [Fact]
    public void A_named_encoding_serves_where_the_text_is_not_unicode()
    {
        var euc = TextEncodings.Named("euc-jp");
        Assert.Equal("福岡", TextTable.Parse("t.csv", euc.GetBytes("id,name\n1,福岡"), euc).Rows[0].Text(1));
        Assert.Equal("福岡", TextTable.Parse("t.csv", Encoding.UTF8.GetBytes("id,name\n1,福岡"), euc).Rows[0].Text(1));
    }

    [Theory]
    [InlineData("", "t.csv is empty")]
    [InlineData("id,label\n1,a", "t.csv has no column 'weight'. Its columns are: id, label.")]
    [InlineData("id,weight\n1,1\n2,many", "t.csv, row 3, column weight: 'many' is not a number")]
    [InlineData("id,weight\n4.03E+10,1", "t.csv, row 2, column id: a spreadsheet has rounded the id to 4.03E+10")]
    [InlineData("id,weight\n1,0,95", "t.csv, row 2: there are 3 cells, but the header has 2")]
    [InlineData("id,weight\n\"1,2\n3,4\n", "t.csv, row 2: a quotation mark")]
    [InlineData("id,weight\n\"1,2\n\"3\",4\n", "t.csv, row 2: a quotation mark")]
    public void A_bad_table_is_refused_with_the_place_and_the_cause(string text, string expected) =>
        Assert.StartsWith(expected, Assert.Throws<InputException>(() => ReadAll(Encoding.UTF8.GetBytes(text))).Message);

    [Fact]
    public void Bytes_that_are_no_text_are_refused()
    {
        Assert.StartsWith(
            "t.csv, line 3: ", Assert.Throws<InputException>(() => ReadAll([.. "id,weight\n1,2\nCaf"u8, 0xE9, .. ",1"u8])).Message);
        Assert.Contains("workbook", Assert.Throws<InputException>(() => ReadAll([.. "PK\u0003\u0004 and no more"u8])).Message);
    }

    [Fact]
    public void A_failed_formula_is_not_an_empty_cell() =>
        Assert.Contains(
            "row 2", Assert.Throws<InputException>(() => ReadAll(TableForms.Workbook([["id", "weight"], ["1", "#DIV/0!"]]))).Message);

    [Fact]
    public void A_table_that_a_spreadsheet_has_open_is_read()
    {
        using var folder = new ScratchFolder();
        using var open = new FileStream(folder.Write("t.csv", "id\n1"), FileMode.Open, FileAccess.ReadWrite, FileShare.Read);
        Assert.Single(TextTable.Read(folder.PathOf("t.csv")).Rows);
    }

    [Fact]
    public void The_same_places_in_two_encodings_agree()
    {
        string[] Names(string encoding)
        {
            var table = TextTable.Read(PublicData.PathOf($"data/japan/localgovjp-{encoding}.csv"));
            return [.. table.Rows.Select(row => $"{row.Id(table.Require(ColumnNames.Id))} {row.Text(table.Require(ColumnNames.Name))}")];
        }

        var (legacy, unicode) = (Names("sjis"), Names("utf8"));
        Assert.Equal("1101 札幌市 中央区", legacy[1]);
        Assert.InRange(legacy.Intersect(unicode).Count(), 0.99 * unicode.Length, unicode.Length);
    }

    private static TextTable Parse(string text) => TextTable.Parse("t.csv", Encoding.UTF8.GetBytes(text));

    private static List<(string, double?)> ReadAll(byte[] bytes)
    {
        var table = TextTable.Parse("t.csv", bytes);
        return [.. table.Rows.Select(row => (row.Id(table.Require(ColumnNames.Id)), row.Number(table.Require(ColumnNames.Weight))))];
    }
}
