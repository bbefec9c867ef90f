using RoadRel.Ingest.Census;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>The rows of the census's network that pass the filter, as features with a figure each.</summary>
internal sealed class SectionRatings
{
    private readonly RoadFields fields;
    private readonly List<(int Link, InputRecord Record, string File, int Position)> kept = [];
    private readonly LinkPieces whole;

    public SectionRatings(RoadJob job, CensusNetwork census, IEnumerable<TextTable> sources)
    {
        var records = sources
            .SelectMany(source => InputRecord.Of(source).Zip(source.Rows, (record, row) => (record, source.Name, row.Position)))
            .ToLookup(row => SectionId.Normalise(row.record.Text(row.record.FieldAmong(ColumnNames.Section))));
        (fields, var pieces) = (job.Fields, new List<LinkPiece[]>());
        foreach (var (link, row) in census.Rows.Index())
        {
            var (record, file, position) = records[row.Id].First();
            if (fields.Accept(record) is null)
                continue;
            var facts = new RoadFacts(row.RouteName, new(""), row.Class.ToString()) { Section = row.Id };
            var feature = fields.Add(fields.WithNamedFigures(facts, record), record, file, position, () => row.LengthKm);
            var figure = job.Figures.Of(fields.Features[feature], null);
            kept.Add((link, record, file, position));
            pieces.Add([new(feature, row.LengthKm, figure, figure.ShareOf(row.LengthKm, row.LengthKm))]);
        }

        fields.Finish();

        // A row without data is imputed from its class and not from its surroundings, so that no figure depends on the drawing.
        whole = LinkPieces.From(pieces);
        whole = Imputation.Fill(whole, _ => null, feature => fields.Features[feature].Class) ?? whole;
    }

    /// <summary>Each row's link in the whole table's network, and its file.</summary>
    public IEnumerable<(int Link, string File)> Rows => kept.Select(row => (row.Link, row.File));

    /// <summary>
    /// The pieces in order along each row. Its bridges are one further feature of the same section, and so are its tunnels.
    /// </summary>
    public LinkPieces Pieces(CensusMap? map) => map is null ? whole : LinkPieces.From(kept.Select((row, index) =>
    {
        var piece = whole[index][0];
        var facts = fields.Features[piece.Feature];
        var features = new Dictionary<Structure, int> { [Structure.Road] = piece.Feature };
        int FeatureOf(Structure structure) => features.TryGetValue(structure, out var known) ? known : features[structure] =
            fields.Add(facts with { Structure = structure }, row.Record, row.File, row.Position, () => piece.LengthKm);

        return piece.LengthKm == 0
            ? [piece]
            : map.StructuresOf(row.Link).ConvertAll(part => piece.Part(part.Share) with { Feature = FeatureOf(part.Structure) });
    }));
}
