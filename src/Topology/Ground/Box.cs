using System.Runtime.CompilerServices;

namespace RoadRel.Topology.Ground;

/// <summary>A range of longitude and latitude.</summary>
internal readonly record struct Box(double West, double South, double East, double North)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Box Of(LonLat first, LonLat second) => new(
        double.MinNative(first.Lon, second.Lon), double.MinNative(first.Lat, second.Lat),
        double.MaxNative(first.Lon, second.Lon), double.MaxNative(first.Lat, second.Lat));

    public Box With(Box other) =>
        new(Math.Min(West, other.West), Math.Min(South, other.South), Math.Max(East, other.East), Math.Max(North, other.North));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Meets(in Box other) => (West <= other.East) & (other.West <= East) & (South <= other.North) & (other.South <= North);
}
