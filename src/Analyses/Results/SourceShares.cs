using RoadRel.Export.Tables;
using RoadRel.Studies;
using RoadRel.Studies.Figures;

namespace RoadRel.Analyses.Results;

/// <summary>How much of the roads takes its figure from each source.</summary>
/// <param name="Amounts">Kilometres, counted piece by piece; or links, where they have no lengths.</param>
/// <param name="HasLengths">Whether the amounts are kilometres.</param>
internal sealed record SourceShares(IReadOnlyDictionary<FigureSource, double> Amounts, bool HasLengths)
{
    /// <summary>The same within the municipalities, if they were given. Road files often spill beyond the census's prefecture.</summary>
    public SourceShares? Inside { get; init; }

    public double Total => Enum.GetValues<FigureSource>().Sum(Amount);

    public double Imputed => Share(FigureSource.Imputed);

    public static SourceShares Of(LoadedStudy loaded) =>
        new(loaded.LengthKmBySource, HasLengths: loaded.Study.Network.Links.Any(link => link.LengthKm is not null))
        {
            Inside = loaded.LengthKmInMunicipalities is { } inside ? new(inside, HasLengths: true) : null,
        };

    public double Amount(FigureSource source) => Amounts.GetValueOrDefault(source);

    public double Share(FigureSource source) => Total > 0 ? Amount(source) / Total : 0;

    /// <summary>A row for each source that occurs.</summary>
    public Table ToTable() => Table.Of(Enum.GetValues<FigureSource>().Where(source => Amount(source) > 0))
        .Text("source", new("Source", "データの出所"), source => source.Name(), Vocabulary.SourceNamed)
        .Number("amount", HasLengths ? new("Length (km)", "延長（km）") : new("Links", "リンク数"), source => Amount(source))
        .Probability("share", new("Share", "割合"), source => Share(source));

    /// <summary>One sentence on how much was imputed.</summary>
    public Phrase Describe()
    {
        var (share, km, total) = (Numerals.Percent(Imputed), Numerals.Number(Amount(FigureSource.Imputed)), Numerals.Number(Total));
        return (Imputed > 0, HasLengths) switch
        {
            (false, _) => new("Every link has data of its own; nothing was imputed.", "すべてのリンクにデータがあり、補完値は使っていません。"),
            (true, true) => new Phrase(
                $"{share} of the road length ({km} of {total} km) has no data and was imputed.",
                $"道路延長の {share}（{total} km のうち {km} km）はデータがなく、補完値を使っています。") + WithinMunicipalities(),
            _ => new($"{share} of the links have no data and were imputed.", $"リンクの {share} はデータがなく、補完値を使っています。"),
        };
    }

    private Phrase WithinMunicipalities() =>
        Inside is { Total: > 0 } inside && Numerals.Percent(inside.Imputed) is var share && share != Numerals.Percent(Imputed)
            ? new($" Within the municipalities it is {share}.", $"市区町村界の内側では {share} です。")
            : Phrase.Verbatim("");
}
