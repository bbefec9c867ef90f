using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RoadRel.Reliability.Sampling;

/// <summary>
/// One bit for each of the 512 samples of a batch. The runtime splits the vector into two of 256 bits or four of 128
/// where the processor has no wider ones, so every processor computes the same bits.
/// </summary>
internal readonly struct Lanes(Vector512<ulong> bits)
{
    public const int Count = 512;

    /// <summary>A slice is as many lanes as one vector holds 32-bit numbers for.</summary>
    public const int PerSlice = 16;

    public const int Slices = Count / PerSlice;

    public readonly Vector512<ulong> Bits = bits;

    public static Lanes All => new(Vector512<ulong>.AllBitsSet);

    public bool Any
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Bits != Vector512<ulong>.Zero;
    }

    /// <summary>One bit for each slice that has a lane set.</summary>
    public uint OccupiedSlices
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ~(uint)Vector512.Equals(Bits.AsUInt16(), Vector512<ushort>.Zero).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Only(int lane) =>
        new(Vector512.Equals(Vector512<ulong>.Indices, Vector512.Create((ulong)(lane >> 6))) & Vector512.Create(1UL << lane));

    public static Lanes First(int count)
    {
        Span<ulong> words = stackalloc ulong[Vector512<ulong>.Count];
        for (var word = 0; word < words.Length; word++)
            words[word] = (ulong)((UInt128.One << Math.Clamp(count - (64 * word), 0, 64)) - 1);
        return new(Vector512.Create<ulong>(words));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator &(Lanes left, Lanes right) => new(left.Bits & right.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator |(Lanes left, Lanes right) => new(left.Bits | right.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator ^(Lanes left, Lanes right) => new(left.Bits ^ right.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Except(Lanes other) => new(Vector512.AndNot(Bits, other.Bits));

    /// <summary>Widens the 16 bits of a slice into masks for 32-bit numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> Widen(int slice)
    {
        var bit = Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        return Vector512.Equals(Vector512.Create(slice) & bit, bit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Slice(int slice) => Unsafe.Add(ref Unsafe.As<Lanes, ushort>(ref Unsafe.AsRef(in this)), slice);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int lane) => ((Slice(lane / PerSlice) >> (lane % PerSlice)) & 1) != 0;

    public int CountAll()
    {
        var count = 0;
        for (var word = 0; word < Vector512<ulong>.Count; word++)
            count += CountIn(word);
        return count;
    }

    /// <summary>How many of the 64 lanes of one word are set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountIn(int word) => BitOperations.PopCount(Unsafe.Add(ref Unsafe.As<Lanes, ulong>(ref Unsafe.AsRef(in this)), word));
}
