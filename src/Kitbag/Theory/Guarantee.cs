using Kitbag.Theory;

namespace Kitbag;

/// <summary>
/// α(m, n): the lowest share of the optimum that the best single-type plan can have, over all problems that maximise
/// under m capacities with n items of unlimited count (Chirkov, Gribanov and Zolotykh, arXiv 2004.08589). Immutable.
/// </summary>
public sealed class Guarantee
{
    private const int ShortTerms = 8;
    private const int ShortDigits = 30;

    private Guarantee(BigInteger resources, BigInteger? items)
    {
        (Resources, Items) = (resources, items);
        if (items <= resources * SeriesTerm.LastWritable)
        {
            SeriesTerm last = SeriesTerm.Take((int)LargestBlock!.Value)[^1];
            Exact = new Rational(last.Delta, ExactDenominator(last));
        }
    }

    /// <summary>The most digits that <see cref="RoundDown"/> and <see cref="RoundUp"/> give.</summary>
    public static int MaxDigits => 1_000_000;

    /// <summary>The most rows that <see cref="Table"/> gives. Past it, δ is longer than <see cref="Limits.Digits"/>.</summary>
    public static int MaxTableRows => SeriesTerm.LastWritable;

    /// <summary>m, the number of resources.</summary>
    public BigInteger Resources { get; }

    /// <summary>n, the number of items; null for the limit as n grows.</summary>
    public BigInteger? Items { get; }

    /// <summary>α as a fraction. Null for the limit, and past <see cref="MaxTableRows"/> items to a resource, where it is too long.</summary>
    public Rational? Exact { get; }

    /// <summary>The lower bound of the paper's Corollary 1, α(1, ⌈n/m⌉) ÷ m. Null for the limit, and where n &lt; m.</summary>
    public Guarantee? LowerBound => Items >= Resources ? new Guarantee(Resources, LargestBlock * Resources) : null;

    /// <summary>The upper bound of the paper's Corollary 1, α(1, ⌊n/m⌋) ÷ m. Null for the limit, and where n &lt; m.</summary>
    public Guarantee? UpperBound => Items >= Resources ? new Guarantee(Resources, Items / Resources * Resources) : null;

    private BigInteger? LargestBlock => (Items + Resources - 1) / Resources;

    /// <summary>α(m, n), at once for any m and n.</summary>
    /// <exception cref="ArgumentOutOfRangeException">Either number is below 1.</exception>
    public static Guarantee For(BigInteger resources, BigInteger items) => new(Positive(resources, nameof(resources)), Positive(items, nameof(items)));

    /// <summary>The limit that α(m, n) falls to as n grows: 0.591355… ÷ m. It holds for every n.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="resources"/> is below 1.</exception>
    public static Guarantee Limit(BigInteger resources) => new(Positive(resources, nameof(resources)), null);

    /// <summary>The paper's table of δ, ε, α(1, t) and μ, for t from 1 to <paramref name="rows"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="rows"/> is not from 1 to <see cref="MaxTableRows"/>.</exception>
    public static ImmutableArray<GuaranteeRow> Table(int rows) => rows >= 1 && rows <= MaxTableRows
        ? [.. SeriesTerm.Take(rows).Select(term => new GuaranteeRow(term))]
        : throw new ArgumentOutOfRangeException(nameof(rows), $"The table has from 1 to {MaxTableRows} rows.");

    /// <summary>α cut off after <paramref name="digits"/> decimal places, so that it is still a guarantee.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="digits"/> is not from 0 to <see cref="MaxDigits"/>.</exception>
    public Rational RoundDown(int digits) => Round(digits, Integer.FloorDivide);

    /// <summary>α rounded up to <paramref name="digits"/> decimal places, for showing <see cref="UpperBound"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="digits"/> is not from 0 to <see cref="MaxDigits"/>.</exception>
    public Rational RoundUp(int digits) => Round(digits, Integer.CeilingDivide);

    /// <summary>
    /// α for the problem's size, or a short decimal just below it; null where the theorem does not apply.
    /// The problem's own type limit plays no part.
    /// </summary>
    internal static Rational? FloorFor(Problem problem) => FloorFor(problem, Survey.Of(problem.WithMaxTypes(null)));

    internal static Rational? FloorFor(Problem problem, Survey survey)
    {
        if (survey.TheoremObstacle is not null)
        {
            return null;
        }

        Guarantee guarantee = For(problem.Resources.Length, problem.Items.Length);
        return guarantee.LargestBlock <= ShortTerms ? guarantee.Exact : guarantee.RoundDown(ShortDigits);
    }

    private static BigInteger Positive(BigInteger number, string name) =>
        number.Sign > 0 ? number : throw new ArgumentOutOfRangeException(name, $"The number of {name} must be 1 or more.");

    // Theorem 5.1 with T = ⌈n/m⌉: m·T − n blocks have only T − 1 items, and h(T − 1) = (ε_T − 1) ÷ δ_T.
    private BigInteger ExactDenominator(SeriesTerm last) => (Resources * (last.Epsilon - last.Index)) + Items!.Value;

    private Rational Round(int digits, Func<BigInteger, BigInteger, BigInteger> divide)
    {
        BigInteger scale = Decimals.Scale(digits, MaxDigits);
        if (Exact is { } exact)
        {
            return (scale % exact.Denominator).IsZero ? exact : Decimals.Quotient(divide(scale * exact.Numerator, exact.Denominator), scale);
        }

        BigInteger? largestBlock = LargestBlock;
        for (SeriesTerm term = SeriesTerm.First; ; term = term.Next())
        {
            if (term.Index == largestBlock)
            {
                return Decimals.Quotient(divide(scale * term.Delta, ExactDenominator(term)), scale);
            }

            // Every block has at least this many items, so 1/α lies between m·ε/δ and m·(ε + 1)/δ.
            if (term.Delta > scale
                && divide(scale * term.Delta, Resources * term.Epsilon) is var units
                && units == divide(scale * term.Delta, Resources * (term.Epsilon + 1)))
            {
                return Decimals.Quotient(units, scale);
            }
        }
    }
}
