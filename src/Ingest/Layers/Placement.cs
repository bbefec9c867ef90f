using System.Globalization;
using NetTopologySuite.Geometries;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Layers;

/// <summary>Settles a layer's coordinate system and moves its shapes to WGS 84. Whatever is assumed is said in a warning.</summary>
internal sealed class Placement : IEntireCoordinateSequenceFilter
{
    private readonly StoredLayer layer;
    private readonly ShapeKind kind;
    private readonly CoordinateSystem system;
    private bool assumed;
    private int feature;

    public Placement(StoredLayer layer, ShapeKind kind, CoordinateSystem? given)
    {
        (this.layer, this.kind) = (layer, kind);
        system = Description.SystemOr(layer.StatedSystem, given is not null) is { } stated
            ? Checked(stated, given)
            : Unstated(given);
        Description.Crs = system.Name;
        if (system.Caveat is { } caveat)
            Description.Warn(caveat.English, caveat.Japanese);
    }

    public bool Done => false;

    public bool GeometryChanged => true;

    private LayerDescription Description => layer.Description;

    public void Place(Geometry shape, int number)
    {
        feature = number;
        shape.Apply(this);
    }

    public void Filter(CoordinateSequence seq)
    {
        for (var vertex = 0; vertex < seq.Count; vertex++)
        {
            var (x, y) = (seq.GetX(vertex), seq.GetY(vertex));
            var position = system.ToLonLat(x, y);
            if (!system.Covers(position))
                throw Misplaced(x, y);
            seq.SetX(vertex, position.Lon);
            seq.SetY(vertex, position.Lat);
        }
    }

    private CoordinateSystem Checked(CoordinateSystem stated, CoordinateSystem? given)
    {
        if (!stated.IsGeographic && ExtentInDegrees() is { } extent)
        {
            if (given is { IsGeographic: true })
                return Overridden(stated, given);
            var isJapan = new Envelope(122, 154, 20, 46).Contains(extent);
            Description.Warn(
                $"the file states {stated.Name}, but its coordinates look like longitude and latitude. "
                    + (isJapan ? "They were taken as WGS 84." : "If they are, give --crs EPSG:4326."),
                $"座標系は {stated.Name} と記載されていますが、座標は経緯度のようです。"
                    + (isJapan ? "WGS 84 として読みました。" : "経緯度であれば --crs EPSG:4326 を指定してください。"));
            return isJapan ? CoordinateSystem.Wgs84 : stated;
        }

        if (given is null)
            return stated;
        var first = Shapes().First().Coordinate;
        var (byFile, byOption) = (stated.ToLonLat(first.X, first.Y), given.ToLonLat(first.X, first.Y));
        if (!stated.Covers(byFile) && given.Covers(byOption))
            return Overridden(stated, given);

        if (stated.IsGeographic == given.IsGeographic && stated.Covers(byFile) && given.Covers(byOption)
            && Ellipsoid.Metres(byFile, byOption) > 1)
        {
            Description.Warn(
                $"the file states {stated.Name}, so --crs was not applied to it.", $"座標系 {stated.Name} の記載があるため、--crs は適用していません。");
        }

        return stated;
    }

    private CoordinateSystem Overridden(CoordinateSystem stated, CoordinateSystem given)
    {
        Description.Warn(
            $"the coordinates cannot be {stated.Name}, as the file states, so --crs was used.",
            $"座標が記載の {stated.Name} ではありえないため、--crs を使いました。");
        return given;
    }

    // One --crs serves all files, so it must not drag those in degrees to within a few metres of a plane's origin.
    private CoordinateSystem Unstated(CoordinateSystem? given)
    {
        if (given is not null && (given.IsGeographic || ExtentInDegrees() is null))
        {
            if (layer.PromisesWgs84 && given is { IsGeographic: true, MovesPositions: true })
            {
                Description.Warn($"GeoJSON is normally WGS 84, but --crs made it {given.Name}.",
                    $"GeoJSON は通常 WGS 84 ですが、--crs に従い {given.Name} としました。");
            }

            return given;
        }

        assumed = true;
        if (given is not null)
        {
            Description.Warn(
                "the coordinates look like longitude and latitude, so they were taken as WGS 84 and --crs was not applied.",
                "座標が経緯度のようなので WGS 84 として読み、--crs は適用していません。");
        }
        else if (!layer.PromisesWgs84)
        {
            Description.Warn(
                "no coordinate system is stated, so longitude and latitude on WGS 84 were assumed. That also suits JGD2000 and JGD2011. "
                    + "For the Tokyo datum, some 400 m away, give --crs EPSG:4301.",
                "座標系の記載がないため WGS 84 の経緯度とみなしました（JGD2000・JGD2011 も同じ位置です）。"
                    + "旧日本測地系（約 400 m ずれます）の場合は --crs EPSG:4301 を指定してください。");
        }

        return CoordinateSystem.Wgs84;
    }

    private IEnumerable<Geometry> Shapes() =>
        layer.Records().Select(record => record.Shape is null ? null : kind.PartsOf(record.Shape)).OfType<Geometry>();

    // Null as soon as a vertex cannot be in degrees, which in a projected layer is nearly always the first.
    private Envelope? ExtentInDegrees()
    {
        var extent = new Envelope();
        foreach (var shape in Shapes())
        {
            extent.ExpandToInclude(shape.EnvelopeInternal);
            if (!LonLat.AreDegrees(extent.MinX, extent.MinY) || !LonLat.AreDegrees(extent.MaxX, extent.MaxY))
                return null;
        }

        return extent;
    }

    private InputException Misplaced(double x, double y)
    {
        var at = string.Create(CultureInfo.InvariantCulture, $"({x}, {y})");
        Phrase problem = !double.IsFinite(x) || !double.IsFinite(y)
            ? new($"the vertex {at} is not a pair of numbers. Repair or delete the feature.", $"頂点 {at} が数値ではありません。この地物を修正または削除してください。")
            : system.IsGeographic && LonLat.AreDegrees(y, x)
            ? new($"{at} seems to be latitude first. Swap them (in QGIS: Swap X and Y coordinates), or give --crs if they are metres.",
                $"{at} は緯度、経度の順のようです。入れ替える（QGIS の「XY 座標の入れ替え」）か、メートル単位であれば --crs を指定してください。")
            : assumed
            ? new($"{at} is not a longitude and latitude, and the file states no coordinate system. "
                    + "Give it with --crs, such as --crs EPSG:6670 for plane zone II of JGD2011.",
                $"{at} は経緯度ではなく、座標系の記載もありません。--crs で指定してください（例: JGD2011 平面直角座標系 II 系は --crs EPSG:6670）。")
            : !system.IsGeographic && LonLat.AreDegrees(x, y)
            ? new($"{at} cannot be a position in {system.Name}. If it is a longitude and latitude, give --crs EPSG:4326.",
                $"{at} は {system.Name} の座標としてありえません。経緯度であれば --crs EPSG:4326 を指定してください。")
            : new($"{at} cannot be a position in {system.Name}. Repair the feature, or give the right system with --crs.",
                $"{at} は {system.Name} の座標としてありえません。地物を修正するか、--crs で正しい座標系を指定してください。");
        return new(Description.Where(feature) + Phrase.Verbatim(": ") + problem);
    }
}
