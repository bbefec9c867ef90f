using RoadRel.Studies.Places;

namespace RoadRel.Studies.Roads;

/// <summary>Roads that have been read, to which places can be joined any number of times. Not safe for several threads.</summary>
internal interface IRoadSource
{
    BuiltRoads Join(IReadOnlyList<Site> sites, MinorRoads minorRoads);
}
