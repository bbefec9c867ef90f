using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Sampling;

/// <summary>
/// An array that starts on a cache line, since a 512-bit vector that straddles two costs twice as much to load.
/// Indices are not checked.
/// </summary>
internal readonly unsafe struct VectorArray<T>
    where T : unmanaged
{
    private const int CacheLine = 64;
    private readonly T[] pinned;
    private readonly T* first;

    public VectorArray(int length)
    {
        pinned = GC.AllocateArray<T>(length + 1, pinned: true);
        first = (T*)(((nint)Unsafe.AsPointer(ref pinned[0]) + CacheLine - 1) & -CacheLine);
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref first[index];
    }

    public void Clear() => Array.Clear(pinned);
}
