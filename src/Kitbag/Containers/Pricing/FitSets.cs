using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Pricing;

/// <summary>
/// Finds the wares that may fit the free space in every resource, 64 wares at a time. For each resource and each coarse
/// level of it, a bit set has the wares whose weight is at that level or below.
/// </summary>
internal sealed class FitSets<T> where T : struct, IBinaryInteger<T>
{
    private const int LevelBits = 6;
    private const int Levels = 1 << LevelBits;

    /// <summary>Further resources are left to the builder's own check.</summary>
    private const int MostResources = 8;

    private readonly int[] _shifts;

    /// <summary>By word of wares, then resource, then level.</summary>
    private ulong[] _bits = [];

    /// <param name="holds">Holds that share their weights.</param>
    public FitSets(Hold<T>[] holds)
    {
        // With one resource, the folded weight says it all.
        int resources = holds[0].Capacity.Length == 1 ? 0 : Math.Min(holds[0].Capacity.Length, MostResources);
        _shifts = [.. Enumerable.Range(0, resources).Select(resource => Math.Max(0, holds.Max(hold => hold.Capacity[resource]).GetShortestBitLength() - LevelBits))];
    }

    public void Build(ReadOnlySpan<Ware<T>> wares, Hold<T> hold)
    {
        int length = ((wares.Length >> 6) + 1) * _shifts.Length * Levels;
        _bits = _bits.Length < length ? new ulong[length] : _bits;
        Array.Clear(_bits, 0, length);
        for (int place = 0; place < wares.Length; place++)
        {
            for (int resource = 0; resource < _shifts.Length; resource++)
            {
                _bits[IndexOf(place >> 6, resource, hold.WeightsOf(wares[place].Item)[resource])] |= 1UL << place;
            }
        }

        for (int index = 1; index < length; index++)
        {
            _bits[index] |= index % Levels == 0 ? 0 : _bits[index - 1];
        }
    }

    /// <summary>The wares of one word that may fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Within(int word, ReadOnlySpan<T> free)
    {
        ulong wares = ulong.MaxValue;
        for (int resource = 0; resource < _shifts.Length; resource++)
        {
            wares &= _bits[IndexOf(word, resource, free[resource])];
        }

        return wares;
    }

    private int IndexOf(int word, int resource, T amount) => (((word * _shifts.Length) + resource) << LevelBits) + int.CreateTruncating(amount >> _shifts[resource]);
}
