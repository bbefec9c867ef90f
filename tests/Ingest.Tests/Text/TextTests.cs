using System.Text;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Tests.Text;

public class TextTests
{
    [Theory]
    [InlineData("0.95", 0.95)]
    [InlineData("0,95", 0.95)]
    [InlineData("０．９５", 0.95)]
    [InlineData("−１２", -12)]
    [InlineData(" +.5 ", 0.5)]
    [InlineData("99.9%", 0.999)]
    [InlineData("99,9 ％", 0.999)]
    [InlineData("1,234", 1234)]
    [InlineData("0,123", 0.123)]
    [InlineData("1.234", 1.234)]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1\u00A0234,5", 1234.5)]
    [InlineData("1,5E-03", 0.0015)]
    public void A_number_is_read_however_it_is_written(string text, double expected) => Assert.Equal(expected, Numbers.Parse(text));

    [Theory]
    [InlineData("1,234", 1.234)]
    [InlineData("1.234", 1234)]
    [InlineData("0.234", 0.234)]
    public void A_known_decimal_comma_settles_only_what_is_ambiguous(string text, double expected) =>
        Assert.Equal(expected, Numbers.Parse(text, DecimalMark.Comma));

    [Theory]
    [InlineData("")]
    [InlineData("%")]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("1e999")]
    [InlineData("1,2,3")]
    [InlineData("1 2")]
    [InlineData("12km")]
    public void Other_text_is_no_number(string text) => Assert.Null(Numbers.Parse(text));

    [Theory]
    [InlineData("国道１０号　ＢＰ", "国道10号 BP")]
    [InlineData("ﾊﾞｲﾊﾟｽ･ｲﾝﾀｰ･ｦﾝ", "バイパス・インター・ヲン")]
    public void Width_is_folded(string text, string expected) => Assert.Equal(expected, TextFolding.Fold(text));

    [Theory]
    [InlineData("CP932", 932)]
    [InlineData("ANSI 932", 932)]
    [InlineData("Shift_JIS", 932)]
    [InlineData("SJIS\r\n", 932)]
    [InlineData("UTF8", 65001)]
    [InlineData("65001", 65001)]
    [InlineData("EUC-JP", 51932)]
    [InlineData("88591", 28591)]
    [InlineData("ISO-8859-15", 28605)]
    [InlineData("1252", 1252)]
    [InlineData("latin1", 28591)]
    [InlineData("", null)]
    [InlineData("0", null)]
    [InlineData("klingon", null)]
    public void An_encoding_is_found_by_any_spelling(string name, int? codePage) =>
        Assert.Equal(codePage, TextEncodings.TryNamed(name)?.CodePage);

    [Theory]
    [InlineData(932)]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(1201)]
    public void Short_japanese_text_is_recognised_without_a_mark(int codePage)
    {
        var encoding = codePage == 932 ? TableForms.Cp932 : Encoding.GetEncoding(codePage);
        var bytes = encoding.GetBytes("1,髙田\n");
        Assert.Equal("1,髙田\n", TextEncodings.Detect(bytes).GetString(bytes));
    }

    [Theory]
    [InlineData("01100", 0)]
    [InlineData("1100", 0)]
    [InlineData("１１００", 0)]
    [InlineData("1100.0", 0)]
    [InlineData("1.100E+03", 0)]
    [InlineData("1.1E+03", null)]
    [InlineData("07", 1)]
    [InlineData("007", 2)]
    [InlineData("7", null)]
    [InlineData("a", null)]
    public void An_id_joins_after_a_spreadsheet_unless_it_has_become_ambiguous(string id, int? expected) =>
        Assert.Equal(expected, new IdIndex(["01100", "07", "007", "A"]).Find(id));

    [Theory]
    [InlineData("4.03E+10", true)]
    [InlineData("4,03E+10", true)]
    [InlineData("4E+10", true)]
    [InlineData("4.0300030010E+10", false)]
    [InlineData("4e10", false)]
    [InlineData("40300030010", false)]
    public void A_rounded_id_is_one_that_lost_digits(string id, bool expected) => Assert.Equal(expected, Ids.IsRounded(id));
}
