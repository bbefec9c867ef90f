using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// One spelling for each partition of 64 nodes. Blocks of two nodes or more are numbered from 1 in the order of their
/// leaders, lone nodes get 0, and word k of the key holds bit k of every node's number.
/// </summary>
internal static class PartitionKey
{
    public const int MostBlocks = 15;

    private static ReadOnlySpan<ulong> Digits => [1, 2, 4, 8];

    /// <summary>The part of a key that one block makes, given the leaders of all numbered blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Of(ulong block, ulong leaders) =>
        Vector256.Create(block) & Words((ulong)BitOperations.PopCount(leaders & (block ^ (block - 1))));

    /// <summary>Writes the blocks of two nodes or more, and returns how many there are.</summary>
    public static int Decode(Vector256<ulong> key, Span<ulong> blocks)
    {
        var count = 0;
        for (var left = key[0] | key[1] | key[2] | key[3]; left != 0; count++)
        {
            var agrees = ~(key ^ Words((ulong)count + 1));
            left ^= blocks[count] = agrees[0] & agrees[1] & agrees[2] & agrees[3];
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Hash(Vector256<ulong> key)
    {
        var sum = (key[0] * 0x9E3779B97F4A7C15) + (key[1] * 0xBF58476D1CE4E5B9) + (key[2] * 0x94D049BB133111EB)
            + (key[3] * 0xD6E8FEB86659FD93);
        return (uint)(((sum ^ (sum >> 32)) * 0x9E3779B97F4A7C15) >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Words(ulong number) =>
        Vector256.Equals(Vector256.Create(number) & Vector256.Create(Digits), Vector256.Create(Digits));
}
