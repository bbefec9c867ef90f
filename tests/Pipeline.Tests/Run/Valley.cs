namespace RoadRel.Pipeline.Tests.Run;

/// <summary>
/// A hospital, a village of 100 and a hamlet of 10 along one road, and a long way round from the hamlet. One zone covers the village and
/// so both halves of the road; another lies on the way round. Each slides with the chance 0.5, so there are four cases to count by hand.
/// </summary>
internal sealed class Valley : IDisposable
{
    private readonly ScratchFolder folder = new();

    public Valley()
    {
        string Collection(string file, params string[] features) =>
            folder.Write(file, $$"""{"type":"FeatureCollection","features":[{{string.Join(',', features)}}]}""");
        static string Feature(string name, string type, string coordinates) =>
            $$$"""{"type":"Feature","properties":{"name":"{{{name}}}"},"geometry":{"type":"{{{type}}}","coordinates":{{{coordinates}}}}}""";
        Places =
        [
            "--roads", Collection(
                "roads.geojson", Feature("Lower", "LineString", "[[135,35],[135.02,35]]"),
                Feature("Upper", "LineString", "[[135.02,35],[135.04,35]]"),
                Feature("Pass", "LineString", "[[135.04,35],[135.04,35.05],[135,35.05],[135,35]]")),
            "--places", folder.Write(
                "places.csv", "id,name,lon,lat,weight\nv,Village,135.02,35,100\nh,Hamlet,135.04,35,10\nx,Island,136,36,7\n"),
            "--facilities", folder.Write("hospitals.csv", "id,name,lon,lat\nc,Clinic,135,35\n"),
        ];
        Slides =
        [
            .. Places, "--hazard-probability", "0.5", "--hazard", Collection(
                "slides.geojson",
                Feature("Village", "Polygon", "[[[135.015,34.99],[135.025,34.99],[135.025,35.01],[135.015,35.01],[135.015,34.99]]]"),
                Feature("Pass", "Polygon", "[[[135.015,35.04],[135.025,35.04],[135.025,35.06],[135.015,35.06],[135.015,35.04]]]")),
        ];
    }

    /// <summary>The flags for the roads, the places and the hospital.</summary>
    public string[] Places { get; }

    /// <summary>The same with the landslides.</summary>
    public string[] Slides { get; }

    public void Dispose() => folder.Dispose();
}
