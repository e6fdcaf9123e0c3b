namespace Kitbag.Engines.Conflicts;

/// <summary>Sets of vertices as words of bits.</summary>
internal static class VertexSet
{
    public static ulong[] All(ClashGraph graph)
    {
        var set = new ulong[graph.Words];
        for (int vertex = 0; vertex < graph.Count; vertex++)
        {
            Add(set, vertex);
        }

        return set;
    }

    public static void Add(Span<ulong> set, int vertex) => set[vertex >> 6] |= 1UL << vertex;

    public static void Remove(Span<ulong> set, int vertex) => set[vertex >> 6] &= ~(1UL << vertex);

    public static bool Has(ReadOnlySpan<ulong> set, int vertex) => (set[vertex >> 6] & (1UL << vertex)) != 0;

    /// <summary>The vertex of the lowest bit that is set in this word.</summary>
    public static int First(int word, ulong bits) => (64 * word) + BitOperations.TrailingZeroCount(bits);
}
