namespace Kitbag.Engines.Slicing;

/// <summary>Counts work on long numbers, and asks now and then whether to go on. Once it is spent, it stays so.</summary>
internal sealed class Effort(Func<long, bool> mayContinue, long workPerPoll)
{
    private long _unreported;

    public bool IsSpent { get; private set; }

    /// <summary>Counts so many products of numbers about as long as <paramref name="typical"/>. Returns whether to go on.</summary>
    public bool Spend(int products, BigInteger typical)
    {
        long words = typical.GetBitLength() / 64;

        // The factors are measured nanoseconds.
        _unreported += products * (45 + (35 * words) + (words * words));
        if (_unreported >= workPerPoll)
        {
            (IsSpent, _unreported) = (IsSpent || !mayContinue(_unreported), 0);
        }

        return !IsSpent;
    }
}
