namespace Kitbag.Solving;

/// <summary>What a solve has used up besides time, shared by all its engines and threads. A unit of work is about a nanosecond.</summary>
/// <param name="mostWork">The work at which the solve stops.</param>
/// <param name="whole">The ledger of the solve that this is a part of, which is charged too, and whose limit holds too.</param>
internal sealed class Ledger(long mostWork = long.MaxValue, Ledger? whole = null)
{
    private long _work;

    public long Work => Volatile.Read(ref _work);

    public bool IsOutOfWork => Work >= mostWork || whole is { IsOutOfWork: true };

    /// <summary>Set where the memory limit leaves no method that could finish.</summary>
    public bool IsOutOfMemory { get; set; }

    public void Spend(long work)
    {
        Interlocked.Add(ref _work, work);
        whole?.Spend(work);
    }
}
