using System.Text.RegularExpressions;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Names the fields that look meant for us and went unused, and the figures that are probably not what they seem.</summary>
internal static partial class FigureWarnings
{
    // Few roads carry five times their capacity, and none ten times all along.
    private const double MostLikelyCongestion = 10;

    // Tables write 99, 999 or 9999 for no value.
    private const double Placeholder = 99;

    public static void Give(RoadJob job, LinkPieces pieces)
    {
        var (reader, features) = (job.Reader, job.Fields.Features);
        var (files, read) = (reader.NamesOf(Input.Roads), reader.Files.Where(file => file.Input == Input.Roads).ToList());
        var own = pieces.All.Where(piece => piece.Figure is { Source: FigureSource.Field, PerKm: false })
            .DistinctBy(piece => piece.Feature).ToList();
        if (job.FigureOptions.Reliability is not null)
            own.Clear();
        if (own.Count == 0 && job.FigureOptions.CountsTraffic
            && !pieces.All.Any(piece => piece.Figure.Source is not (FigureSource.Field or FigureSource.Imputed)))
        {
            Unused(job, files, read.SelectMany(file => file.Fields).Distinct());
        }

        double Modelled(double congestion) => job.Figures.Of(RoadFacts.None with { Congestion = congestion }, null).Reliability;
        var usesOwn = own.Count > 0 && job.FigureOptions.CountsTraffic;
        reader.WarnAll(own.Count == 0 ? [] : job.Fields.Rivals.Warnings(files, job.Fields.Used, usesOwn ? Modelled : null));

        var loads = own.Where(piece => features[piece.Feature].Reliability is null).Select(piece => piece.Figure.Congestion)
            .OfType<double>().Order().ToList();
        if (loads.Count > 0 && loads[loads.Count / 2] is >= MostLikelyCongestion and var median && job.FigureOptions.ModelTable is null)
        {
            var (field, value) = (job.Fields.Used["congestion"], Numerals.Number(median));
            reader.Warn(new(
                $"{files}: {field} is typically {value}, which looks like per cent, but was taken as a ratio. Divide it by 100, "
                    + "or write it with %.",
                $"{files}: {field} の中央値が {value} で百分率のようですが、比として扱いました。100 で割るか、% を付けてください。"));
        }
        else if (loads is [.., >= Placeholder and var greatest] && job.FigureOptions.ModelTable is null)
        {
            var (field, value) = (job.Fields.Used["congestion"], Numerals.Number(greatest));
            reader.Warn(new(
                $"{files}: {field} reaches {value}, which all but closes a road. If that stands for no value, make it empty.",
                $"{files}: {field} に {value} があり、その道路はほぼ通れない扱いになります。値なしの意味であれば空欄にしてください。"));
        }

        // A shapefile cannot hold an empty number, and ArcGIS writes 0 for one.
        var zeros = own.Count(piece => features[piece.Feature].Reliability == 0 && piece.Figure.Reliability == 0);
        if (zeros > 0 && (read.Exists(file => file.Format == "Shapefile") || (zeros > 1 && 5 * zeros >= own.Count)))
        {
            var (field, count) = (job.Fields.Used["reliability"], Numerals.Count(zeros));
            reader.Warn(new(
                $"{files}: {field} is 0 for {count} of the roads, so they are closed. If 0 stands for no value, "
                    + "make it empty; a GeoPackage can hold that.",
                $"{files}: {field} が 0 の道路 {count} 本は通行止めとして扱います。0 が値なしの意味であれば空欄にしてください（GeoPackage なら空欄にできます）。"));
        }
    }

    private static void Unused(RoadJob job, string files, IEnumerable<string> fields)
    {
        foreach (var field in fields.Where(field => Lookalike().IsMatch(TextFolding.Key(field))))
        {
            var option = Reliability().IsMatch(TextFolding.Key(field)) ? "--reliability-field" : "--congestion-field";
            var isEmpty = job.Fields.Used.Values.Contains(field, StringComparer.OrdinalIgnoreCase)
                && Enumerable.Range(0, job.Fields.Features.Count)
                .All(feature => job.Fields.Features[feature] is { Reliability: null, Congestion: null });
            Phrase words = isEmpty
                ? new($"{files}: the field {field} holds only blanks or zeros, which mean no data.",
                    $"{files}: 属性 {field} は空欄か 0 だけで、データなしとして扱います。")
                : new($"{files}: the field {field} was not used. To take the roads' figures from it, give {option} \"{field}\".",
                    $"{files}: 属性 {field} は使っていません。この値を使うには {option} \"{field}\" を指定してください。");

            // A well-known field gives way only to an option that the user chose.
            if (!isEmpty && (ColumnNames.Reliability.Matches(field) || ColumnNames.Congestion.Matches(field)))
                job.Reader.Remark(words);
            else
                job.Reader.Warn(words);
        }
    }

    [GeneratedRegex("混雑度|信頼[度性]|congest|^konz|reliab|^v/?c(ratio)?$")]
    private static partial Regex Lookalike();

    [GeneratedRegex("信頼|reliab")]
    private static partial Regex Reliability();
}
