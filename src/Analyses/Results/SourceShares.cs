using RoadRel.Export.Tables;
using RoadRel.Studies;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Results;

/// <summary>How much of the roads takes its figure from each source.</summary>
/// <param name="Amounts">Kilometres, counted piece by piece; or links, where they have no lengths.</param>
/// <param name="HasLengths">Whether the amounts are kilometres.</param>
internal sealed record SourceShares(IReadOnlyDictionary<FigureSource, double> Amounts, bool HasLengths)
{
    /// <summary>The same within the municipalities, if they were given. Road files often spill beyond the census's prefecture.</summary>
    public SourceShares? Inside { get; init; }

    /// <summary>The part of what was given directly that is one figure for all roads.</summary>
    public double AssumedAmount { get; init; }

    /// <summary>What else was taken, left out or assumed in building the study.</summary>
    public IReadOnlyList<Phrase> Remarks { get; init; } = [];

    /// <summary>Whether any road has a figure at all.</summary>
    public bool IsRated { get; init; } = true;

    public double Assumed => Total > 0 ? Math.Min(1, AssumedAmount / Total) : 0;

    /// <summary>The share that is neither imputed nor assumed.</summary>
    public double WithData => !IsRated ? 0 : Math.Max(0, Math.Round(1 - Imputed - Assumed, 9));

    public double Total => Enum.GetValues<FigureSource>().Sum(Amount);

    public double Imputed => Share(FigureSource.Imputed);

    public static SourceShares Of(Study study) =>
        new(study.LengthKmBySource, HasLengths: study.Scenario.Network.Links.Any(link => link.LengthKm is not null))
        {
            Inside = study.LengthKmInMunicipalities is { } inside ? new(inside, HasLengths: true) : null,
            AssumedAmount = study.AssumedKm,
            Remarks = study.Remarks,
            IsRated = study.Scenario.Failures.Cause != FailureCause.Closures,
        };

    public double Amount(FigureSource source) => Amounts.GetValueOrDefault(source);

    public double Share(FigureSource source) => Total > 0 ? Amount(source) / Total : 0;

    /// <summary>A row for each source that occurs.</summary>
    public Table ToTable() => Table.Of(Enum.GetValues<FigureSource>().Where(source => Amount(source) > 0))
        .Text("source", new("Source", "データの出所"), source => source.Name(), name =>
            name == FigureSource.Field.Name() && AssumedAmount > Amount(FigureSource.Field) / 2
                ? Vocabulary.Assumed : Vocabulary.SourceNamed(name))
        .Number("amount", HasLengths ? new("Length (km)", "延長（km）") : new("Links", "リンク数"), source => Amount(source))
        .Probability("share", new("Share", "割合"), source => Share(source));

    /// <summary>How much is no data.</summary>
    public Phrase Describe()
    {
        if (!IsRated)
            return new("No road has a figure, so only the closed ones fail.", "信頼度のもとになる値がないため、通れないのは通行止めの道路だけです。");
        var share = Numerals.Percent(Assumed);
        Phrase assumption = Assumed > 1 - 1e-9
            ? new("Every reliability is an assumption, not data: one figure was given for all roads.",
                "信頼度はすべて仮定値で、データではありません（全道路に同じ値を与えています）。")
            : new($"For {share} of the roads the reliability is an assumption, not data: one figure was given for them all.",
                $"道路の {share} の信頼度は仮定値で、データではありません（同じ値を与えています）。");
        return Assumed == 0 ? Imputation() : Imputed == 0 ? assumption : assumption + new Phrase(" ", "") + Imputation();
    }

    private Phrase Imputation()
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
