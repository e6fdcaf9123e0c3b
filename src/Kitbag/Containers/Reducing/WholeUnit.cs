namespace Kitbag.Containers.Reducing;

/// <summary>Finds the largest unit in which some numbers are all whole. Unlike fractions can make it far longer than any of them.</summary>
internal static class WholeUnit
{
    /// <summary>There is no packing at all without whole numbers, so this much is held whatever the limits are.</summary>
    public const long GraceBytes = 16 << 20;

    /// <summary>Zero where all are. Null where the numbers would be so long that they pass the memory limit, or a stop comes first.</summary>
    /// <param name="numbers">The numbers.</param>
    /// <param name="copies">How many whole numbers will be held in this unit.</param>
    /// <param name="budget">Holds what their length adds.</param>
    public static Rational? Of(IEnumerable<Rational> numbers, long copies, Budget budget)
    {
        (Rational unit, long bytes) = (Rational.Zero, 0);
        foreach (Rational number in numbers)
        {
            unit = Rational.CommonUnit(unit, number);
            bytes = unit.TryGetSmall(out _, out _) ? 0 : copies * unit.Denominator.GetByteCount();
            if (bytes > GraceBytes && (bytes > budget.FreeBytes || budget.IsSpent))
            {
                return null;
            }
        }

        budget.Reserve(bytes);
        return unit;
    }
}
