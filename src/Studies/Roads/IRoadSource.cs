using RoadRel.Studies.Places;

namespace RoadRel.Studies.Roads;

/// <summary>Roads that have been read. Any places can be joined to them, again and again, without reading. Not safe for several threads.</summary>
internal interface IRoadSource
{
    BuiltRoads Join(IReadOnlyList<Site> sites, MinorRoads minorRoads);
}
