using System.Text;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Tests.Tables;

public sealed class CsvFileTests
{
    private static readonly Phrase Alias = new("Alias", "別名");

    [Theory]
    [InlineData("国道３号", "国道３号")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("＝1+1", "'＝1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("'=1+1", "''=1+1")]
    [InlineData("'s-Hertogenbosch", "'s-Hertogenbosch")]
    public void Text_stays_text_in_a_spreadsheet(string text, string cell) =>
        Assert.Equal($"\uFEFFname\r\n{cell}\r\n", Written(Table.Of([text]).Text("name", Alias, row => row)));

    [Theory]
    [InlineData(0.30000000000000004, "0.30000000000000004")]
    [InlineData(-1.5, "-1.5")]
    [InlineData(-0.0, "0")]
    [InlineData(double.NaN, "")]
    [InlineData(double.PositiveInfinity, "")]
    public void Numbers_keep_every_digit_and_are_never_NaN(double number, string cell) => Assert.Equal(
        $"\uFEFFid,x\r\n1,{cell}\r\n", Written(Table.Of([number]).Integer("id", Alias, _ => 1).Number("x", Alias, row => row)));

    private static string Written(Table table)
    {
        using var folder = new ScratchFolder();
        CsvFile.Write(folder.PathOf("table.csv"), table);
        return Encoding.UTF8.GetString(File.ReadAllBytes(folder.PathOf("table.csv")));
    }
}
