using RoadRel.Ingest.Tntp;

namespace RoadRel.Studies.Roads;

/// <summary>A TNTP network, and where its arcs and nodes went. An arc and its opposite are one link.</summary>
internal sealed record TntpLinks(TntpNetwork File, IReadOnlyList<int> LinkOfArc, IReadOnlyDictionary<int, int> JunctionOfNode);
