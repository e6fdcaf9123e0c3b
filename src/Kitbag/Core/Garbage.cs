namespace Kitbag.Core;

/// <summary>
/// Keeps the leavings of many small solves from piling up past the memory limit. The collector knows nothing of that limit,
/// and may leave their large arrays in place while memory is plentiful.
/// </summary>
internal sealed class Garbage(long memoryLimit)
{
    /// <summary>The collector's youngest generation alone may hold this much, and collecting more often would only cost time.</summary>
    private const long LeastWorthCollecting = 32 << 20;

    private long _liveBytes = GC.GetTotalMemory(forceFullCollection: false);

    /// <summary>Call it from one thread at a time.</summary>
    public void CollectIfLarge()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) - _liveBytes > Math.Max(memoryLimit / 4, LeastWorthCollecting))
        {
            GC.Collect();
            _liveBytes = GC.GetTotalMemory(forceFullCollection: false);
        }
    }
}
