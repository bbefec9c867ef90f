using System.Text.RegularExpressions;
using RoadRel.Ingest.Text;

namespace RoadRel.Studies.Reading;

/// <summary>Tells the rows that people add to a table, and that hold no record: notes, totals and fillers.</summary>
internal static partial class Footnotes
{
    /// <summary>Whether a row lacks a record, given the columns that every record fills.</summary>
    public static bool IsOne(InputRecord row, IReadOnlyList<string> needed) =>
        needed.Any(field => Numbers.IsBlank(row.Peek(field)))
        && row.Fields.Select(row.Peek).Where(text => !Numbers.IsBlank(text)).ToList() switch
        {
            [] => true,
            [var first, ..] cells => IsTotal(first!) || (cells.Count <= 2 && Note().IsMatch(TextFolding.Fold(first!))),
        };

    public static bool IsTotal(string text) =>
        TextFolding.Key(text) is "計" or "合計" or "総計" or "総数" or "小計" or "total" or "sum" or "grandtotal";

    [GeneratedRegex(@"^[(\[【〔]?\s*(?:[※*#]|注[\s\d:)記意釈]|注$|備考|出典|出所|資料|単位|以上$|以下余白|(?:notes?|source)\b)|。$|現在\)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Note();
}
