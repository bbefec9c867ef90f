using RoadRel.Ingest.Census;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>The rows of the census's network that pass the filter, as features with a figure each.</summary>
internal sealed class SectionRatings
{
    private readonly RoadJob job;
    private readonly List<KeptRow> kept = [];

    public SectionRatings(RoadJob job, CensusNetwork census, IEnumerable<TextTable> sources)
    {
        this.job = job;
        var fields = job.Fields;
        var records = sources
            .SelectMany(source => InputRecord.Of(source).Zip(source.Rows, (record, row) => (record, source.Name, row.Position)))
            .ToLookup(row => SectionId.Normalise(row.record.Text(row.record.FieldAmong(ColumnNames.Section))));
        foreach (var (link, row) in census.Rows.Index())
        {
            var (record, file, position) = records[row.Id].First();
            if (fields.Accept(record) is null)
                continue;
            var facts = new RoadFacts(row.RouteName, new(""), row.Class.ToString()) { Section = row.Id };
            var feature = fields.Add(fields.WithNamedFigures(facts, record), record, file, position, () => row.LengthKm);
            kept.Add(new(link, record, file, position, row.LengthKm, feature));
        }

        fields.Finish();
    }

    /// <summary>Each row's link in the whole table's network, and its file.</summary>
    public IEnumerable<(int Link, string File)> Rows => kept.Select(row => (row.Link, row.File));

    /// <summary>Has each row's bridges become one further feature of the same section, and so its tunnels.</summary>
    public void AddStructures(CensusMap map)
    {
        foreach (var row in kept.Where(row => row.LengthKm > 0))
        {
            var features = new Dictionary<Structure, int> { [Structure.Road] = row.Feature };
            var parts = map.StructuresOf(row.Link);
            foreach (var (structure, _) in parts.Where(part => !features.ContainsKey(part.Structure)))
            {
                var facts = job.Fields.Features[row.Feature] with { Structure = structure };
                features[structure] = job.Fields.Add(facts, row.Record, row.File, row.Position, () => row.LengthKm);
            }

            row.Parts = parts.ConvertAll(part => (features[part.Structure], part.Share));
        }
    }

    /// <summary>The pieces in order along each row, rated by the job's present model.</summary>
    public LinkPieces Pieces()
    {
        var features = job.Fields.Features;
        var whole = LinkPieces.From(kept.Select(row =>
        {
            var figure = job.Figures.Of(features[row.Feature], null);
            return new[] { new LinkPiece(row.Feature, row.LengthKm, figure, figure.ShareOf(row.LengthKm, row.LengthKm)) };
        }));

        // A row without data is imputed from its class and not from its surroundings, so that no figure depends on the drawing.
        whole = Imputation.Fill(whole, _ => null, feature => features[feature].Class) ?? whole;
        return LinkPieces.From(kept.Select((row, index) =>
            row.Parts.Select(part => whole[index][0].Part(part.Share) with { Feature = part.Feature })));
    }

    private sealed record KeptRow(int Link, InputRecord Record, string File, int Position, double LengthKm, int Feature)
    {
        /// <summary>The features along it, each with its share of the length.</summary>
        public List<(int Feature, double Share)> Parts { get; set; } = [(Feature, 1)];
    }
}
