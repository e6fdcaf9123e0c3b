namespace Kitbag.Core;

/// <summary>The factors that make each row whole. Unlike fractions can have a common denominator far longer than their own.</summary>
internal sealed class CommonDenominators
{
    private const int WorkPerNumber = 20;
    private const int WorkPerLongByte = 75;

    /// <summary>There is no plan at all without scaling, so this much of it is done even after a stop.</summary>
    private const long GraceWork = 300_000_000;

    private readonly Problem _problem;
    private int[]? _amountsInRow;

    private CommonDenominators(Problem problem)
    {
        (_problem, Factors) = (problem, new Rational[problem.Resources.Length + 1]);
        Array.Fill(Factors, Rational.One);
        Work = WorkPerNumber * ((long)problem.Items.Length + Factors.Length + problem.AmountCount + problem.RuleEntries);
    }

    /// <summary>The least common denominator of each resource's amounts, then that of the values.</summary>
    public Rational[] Factors { get; }

    /// <summary>What the scaled numbers that are too long for a word take.</summary>
    public long LongBytes { get; private set; }

    /// <summary>About the work of scaling the problem.</summary>
    public long Work { get; private set; }

    /// <summary>Null where <see cref="MustStop"/>.</summary>
    public static CommonDenominators? Of(Problem problem, Budget budget)
    {
        var found = new CommonDenominators(problem);
        foreach (Item item in problem.HasWholeNumbers ? [] : problem.Items)
        {
            found.Include(problem.Resources.Length, item.Value);
            foreach ((int row, Rational amount) in item.Amounts)
            {
                found.Include(row, amount);
            }

            if (found.MustStop(budget))
            {
                return null;
            }
        }

        return found;
    }

    /// <summary>Whether scaling is slow, and the budget is spent or has no room for the long numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MustStop(Budget budget) => Work > GraceWork && (LongBytes > budget.FreeBytes || budget.IsSpent);

    private static long HeapBytes(Rational factor) => factor.TryGetInt64(out _) ? 0 : factor.Numerator.GetByteCount();

    private void Include(int row, Rational number)
    {
        if (!number.IsInteger && number * Factors[row] is { IsInteger: false } scaled)
        {
            long before = HeapBytes(Factors[row]);
            Factors[row] *= scaled.Denominator;
            if (HeapBytes(Factors[row]) - before is > 0 and long growth)
            {
                growth *= (_amountsInRow ??= CountAmounts())[row];
                (LongBytes, Work) = (LongBytes + growth, Work + (WorkPerLongByte * growth));
            }
        }
    }

    private int[] CountAmounts()
    {
        var counts = new int[Factors.Length];
        counts[^1] = _problem.Items.Length;
        foreach (Item item in _problem.Items)
        {
            foreach ((int row, _) in item.Amounts)
            {
                counts[row]++;
            }
        }

        return counts;
    }
}
