using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace RoadRel.Export.Reports;

/// <summary>Data for the page's script.</summary>
internal static class PageJson
{
    // Japanese stays readable and short, while "<" is always escaped, so no text can end the element that holds the data.
    private static readonly JsonSerializerOptions Options =
        new(JsonSerializerDefaults.Web) { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    /// <summary>What a text takes in a list, with its quotes and its comma.</summary>
    public static int BytesOf(string text) => JsonSerializer.SerializeToUtf8Bytes(text, Options).Length + 1;

    public static Markup Of(object data) => Markup.Trusted(JsonSerializer.Serialize(data, Options));
}
