namespace Kitbag.Lattices;

/// <summary>Counts work, and asks now and then whether to go on. Once it is spent, it stays so.</summary>
internal sealed class Effort(Func<long, bool> mayContinue, long workPerPoll)
{
    private long _reported;

    public bool IsSpent { get; private set; }

    public long Work { get; private set; }

    /// <summary>Counts so many products of numbers about as long as <paramref name="typical"/>. Returns whether to go on.</summary>
    public bool Spend(int products, BigInteger typical)
    {
        long words = typical.GetBitLength() / 64;

        // The factors are measured nanoseconds.
        return Spend(products * (45 + (35 * words) + (words * words)));
    }

    /// <summary>Returns whether to go on.</summary>
    public bool Spend(long work)
    {
        Work += work;
        if (Work - _reported >= workPerPoll)
        {
            (IsSpent, _reported) = (IsSpent || !mayContinue(Work - _reported), Work);
        }

        return !IsSpent;
    }
}
