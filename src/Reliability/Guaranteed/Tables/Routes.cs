namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>Where the router has noted a term's slots, and how much they count.</summary>
internal readonly record struct NotedTerm(int FirstSlot, int Slots, double Priority);

/// <summary>A joined table with its slots, and where the slots of its terms go.</summary>
internal sealed record Routes(Table Table, byte[] Targets, ushort[]? Touches, ulong[] SlotNodes, float[] SlotWeights, bool KeptAll);
