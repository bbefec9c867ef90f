using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>Terms visit rows in no order, so on large tables most time would go into waiting for memory.</summary>
internal static class Cache
{
    /// <summary>How many terms ahead to look.</summary>
    public const int Ahead = 8;

    /// <summary>Hints that an item will soon be read. It changes no result, and the index may lie outside the array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Fetch<T>(T[] items, int index)
        where T : unmanaged
    {
        if (Sse.IsSupported)
            Sse.Prefetch0((T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(items)) + index);
    }
}
