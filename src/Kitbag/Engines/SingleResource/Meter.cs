namespace Kitbag.Engines.SingleResource;

/// <summary>Counts one search's work, in visits to a state, and draws its tables from its own part of the budget.</summary>
internal sealed class Meter(Budget memory, int numberBytes)
{
    // Touching fresh memory costs about as much as visiting a state for each of this many bytes.
    private const int BytesPerWork = 8;

    private const int SmallTableBytes = 1 << 15;

    public long Work { get; set; }

    /// <summary>Makes a table at least <paramref name="length"/> long, or returns false at the memory limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGrow<TCell>(ref TCell[] table, long length, int keep = 0) => length <= table.Length || TryReplace(ref table, length, keep);

    public bool TryReserve(long bytes) => memory.TryReserve(bytes);

    public void Release() => memory.Release();

    // The outgrown table stays on the bill, because nothing says when the collector will free it. So does a third number
    // for each state, which holds two.
    private bool TryReplace<TCell>(ref TCell[] table, long length, int keep)
    {
        long cellBytes = Unsafe.SizeOf<TCell>() + (RuntimeHelpers.IsReferenceOrContainsReferences<TCell>() ? 3L * numberBytes : 0);
        long affordable = Math.Min(memory.FreeBytes / cellBytes, Array.MaxLength / 2);

        // Each new table's pages must be faulted in, but the part of a large one that is never touched costs nothing.
        long wanted = length * cellBytes < SmallTableBytes ? Math.Max(2 * length, 32) : Math.Clamp(affordable / 16, length + (length / 2), 8 * length);
        long roomy = Math.Min(wanted, affordable);
        if (roomy < length || !TryReserve(roomy * cellBytes))
        {
            return false;
        }

        Work += length * cellBytes / BytesPerWork;
        TCell[] grown = GC.AllocateUninitializedArray<TCell>((int)roomy);
        table.AsSpan(0, keep).CopyTo(grown);
        table = grown;
        return true;
    }
}
