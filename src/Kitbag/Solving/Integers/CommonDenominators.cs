namespace Kitbag.Solving;

/// <summary>Finds the factors that make each row whole. Unlike fractions can have a common denominator far longer than their own.</summary>
internal static class CommonDenominators
{
    /// <summary>Work on fewer bytes of long numbers than this is over in a few milliseconds, so it is not stopped.</summary>
    public const long QuickBytes = 1 << 22;

    /// <summary>
    /// The least common denominator of each resource's amounts, then that of the values. Null at a stop, and where the
    /// scaled numbers would pass the memory limit.
    /// </summary>
    public static Rational[]? Of(Problem problem, SolveContext context, out long scaledBytes)
    {
        int rows = problem.Resources.Length;
        var factors = new Rational[rows + 1];
        Array.Fill(factors, Rational.One);
        scaledBytes = 0;
        foreach (Item item in problem.Items)
        {
            ReadOnlySpan<Rational> use = item.Use.AsSpan();
            for (int row = 0; row <= rows; row++)
            {
                Rational amount = row < rows ? use[row] : item.Value;
                if (!amount.IsInteger && amount * factors[row] is { IsInteger: false } scaled)
                {
                    scaledBytes -= HeapBytes(factors[row]) * problem.Items.Length;
                    factors[row] *= scaled.Denominator;
                    scaledBytes += HeapBytes(factors[row]) * problem.Items.Length;
                }
            }

            if (scaledBytes > QuickBytes && (scaledBytes > context.MemoryLimit || context.ShouldStop))
            {
                context.Ledger.IsOutOfMemory = scaledBytes > context.MemoryLimit;
                return null;
            }
        }

        return factors;
    }

    private static long HeapBytes(Rational factor) => factor.TryGetInt64(out _) ? 0 : factor.Numerator.GetByteCount();
}
