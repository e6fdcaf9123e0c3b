namespace Kitbag.Engines.Conflicts;

/// <summary>A way to bound the levels of a <see cref="ClashSearch"/>. Each thread has its own, which keeps prices for each depth.</summary>
internal interface IClashBound
{
    long Work { get; set; }

    /// <summary>Gives a depth the root's prices.</summary>
    void Reset(int depth);

    /// <summary>
    /// Returns null where the candidates cannot add what is needed. Otherwise it may remove those that no such addition
    /// has, and leaves its prices for this depth and the next.
    /// </summary>
    ClashSplit? Split(int depth, Span<ulong> candidates, long room, long needed);
}
