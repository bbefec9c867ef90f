using RoadRel.Ingest.Census;
using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Tntp;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Tells what kind of files the roads are, and has them read.</summary>
internal static class RoadFiles
{
    private static readonly string[] OptionsOfLines = ["snap", "split-crossings", "level-field"];

    public static IRoadSource Read(RoadJob job)
    {
        var paths = job.Options.Paths.Distinct().ToList();
        var hasOtherThanTables = paths.Exists(path => FeatureSource.Handles(path) || TntpFile.Recognises(path));
        RefuseLinesBesideCensus(job, paths);
        if (hasOtherThanTables)
            CensusRoads.RefuseShapes(job.FigureOptions);
        if (paths.TrueForAll(FeatureSource.Handles))
        {
            job.Reader.Unused(new("road lines have their own coordinates.", "線データは座標を持っています。"), "nodes");
            return new LineRoads(job, paths);
        }

        if (job.FigureOptions.Shapes.Count == 0)
        {
            Phrase reason = new("these roads are no lines, and say themselves how they join.", "この道路は線データではなく、接続は表で決まります。");
            job.Reader.Unused(reason, OptionsOfLines);
        }

        if (paths is [var only] && TntpFile.Recognises(only))
        {
            job.Reader.Unused(
                new("a TNTP network has its own figures.", "TNTP ではファイルの値を使います。"),
                "capacity-field", "speed-field", "time-field", "speed", "toll-field", "census");
            return new NumberedSource(job, TntpRoads.Build(job, only));
        }

        return hasOtherThanTables ? throw Mixed(paths) : FromTables(job, paths);
    }

    private static void RefuseLinesBesideCensus(RoadJob job, List<string> paths)
    {
        if (paths.Find(FeatureSource.Handles) is not { } linePath)
            return;
        var tables = paths.Where(path => !FeatureSource.Handles(path) && !TntpFile.Recognises(path));
        if (tables.FirstOrDefault(path => CensusTable.IsCensus(job.Reader.Table(Input.Roads, path))) is not { } censusPath)
            return;
        var lines = Path.GetFileName(linePath);
        var census = Path.GetFileName(censusPath);
        throw new InputException(
            $"A census table ({census}) and lines ({lines}) cannot both be --roads. For a new road, give {lines} to "
                + "`roadrel appraise` as --projects. Lines that show where the sections lie go with --shapes, "
                + "and a census table for a network of lines goes with --census.",
            $"箇所別基本表（{census}）と線データ（{lines}）の両方を --roads に指定することはできません。新しい道路であれば、"
                + $"`roadrel appraise` の --projects に {lines} を指定してください。区間の位置を示す線は --shapes、"
                + "線データに結合するセンサスは --census で指定します。");
    }

    private static IRoadSource FromTables(RoadJob job, List<string> paths)
    {
        var tables = paths.ConvertAll(path => job.Reader.Table(Input.Roads, path));
        if (!tables.Exists(CensusTable.IsCensus))
        {
            CensusRoads.RefuseShapes(job.FigureOptions);
            return new NumberedSource(job, new TableRoads(job, paths.Zip(tables)).Build());
        }

        job.Reader.Unused(new("the roads are a census table themselves.", "道路そのものが箇所別基本表です。"), "census", "nodes");
        return tables.TrueForAll(CensusTable.IsCensus) ? new CensusRoads(job, tables) : throw Mixed(paths);
    }

    private static InputException Mixed(List<string> paths) => Mixed(string.Join(", ", paths.Select(Path.GetFileName)));

    private static InputException Mixed(string files) => new(
        $"{files} cannot be joined into one network. Give --roads only line files, only link tables, "
        + "one TNTP network or only census tables. A census table for road lines goes with --census.",
        $"{files} は 1 つのネットワークにできません。--roads には線データだけ、リンク表だけ、TNTP 1 つ、"
        + "箇所別基本表だけのいずれかを指定してください。線データに結合するセンサスは --census で指定します。");
}
