using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Reports;

namespace RoadRel.Pipeline.Batch;

/// <summary>An analysis of a region, whose report leads back to the batch's index.</summary>
internal sealed class LinkedToIndex(IAnalysis analysis, Region region) : IAnalysis
{
    public string Name => analysis.Name;

    public Phrase Description => analysis.Description;

    public IReadOnlyList<Example> Examples => analysis.Examples;

    public IReadOnlyList<Setting> Settings => analysis.Settings;

    public void Run(AnalysisContext context)
    {
        analysis.Run(context);
        var upwards = string.Concat(region.FolderOf(Name).Split('/').Select(_ => "../"));
        var text = new Phrase("All regions", "地域の一覧").In(context.Language);
        if (File.Exists(context.PathOf(Report.FileName)))
            Report.AddWayBack(context.PathOf(Report.FileName), upwards + IndexPage.FileName, text, region.Name);
    }
}
