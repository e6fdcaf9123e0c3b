namespace Kitbag.Solving;

/// <summary>What one solve has used up besides time, shared by all its engines and threads. A unit of work is about a nanosecond.</summary>
internal sealed class Ledger(long mostWork = long.MaxValue)
{
    private long _work;

    public long Work => Volatile.Read(ref _work);

    public bool IsOutOfWork => Work >= mostWork;

    /// <summary>Set where the memory limit leaves no method that could finish.</summary>
    public bool IsOutOfMemory { get; set; }

    public void Spend(long work) => Interlocked.Add(ref _work, work);
}
