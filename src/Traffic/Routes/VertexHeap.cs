using System.Runtime.CompilerServices;

namespace RoadRel.Traffic.Routes;

/// <summary>A four-way heap of vertices whose keys can fall, which <see cref="PriorityQueue{TElement, TPriority}"/> lacks.</summary>
internal sealed class VertexHeap(int vertexCount)
{
    private readonly (double Key, int Vertex)[] entries = new (double, int)[vertexCount];

    // One more than a vertex's place in the heap, and 0 outside it.
    private readonly int[] places = new int[vertexCount];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddOrLower(int vertex, double key)
    {
        var place = places[vertex] > 0 ? places[vertex] - 1 : Count++;
        while (place > 0 && entries[(place - 1) >> 2].Key > key)
        {
            Put(place, entries[(place - 1) >> 2]);
            place = (place - 1) >> 2;
        }

        Put(place, (key, vertex));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeLeast()
    {
        var (least, last) = (entries[0].Vertex, entries[--Count]);
        var place = 0;
        for (var first = 1; first < Count; first = (4 * place) + 1)
        {
            var child = first;
            for (var other = first + 1; other < Math.Min(first + 4, Count); other++)
                child = entries[other].Key < entries[child].Key ? other : child;
            if (entries[child].Key >= last.Key)
                break;
            Put(place, entries[child]);
            place = child;
        }

        Put(place, last);
        places[least] = 0;
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int place, (double Key, int Vertex) entry)
    {
        entries[place] = entry;
        places[entry.Vertex] = place + 1;
    }
}
