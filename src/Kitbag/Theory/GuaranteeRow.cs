using Kitbag.Theory;

namespace Kitbag;

/// <summary>Row t of the paper's table, which describes the worst case with one resource and t items. Immutable.</summary>
public sealed class GuaranteeRow
{
    private const int GuardBits = 32;

    internal GuaranteeRow(SeriesTerm term) => (Items, Delta, Epsilon) = (term.Index, term.Delta, term.Epsilon);

    /// <summary>t, the number of items.</summary>
    public int Items { get; }

    /// <summary>δ_t, where δ_1 = 1 and δ_t = δ_(t−1)·(δ_(t−1) + 1).</summary>
    public BigInteger Delta { get; }

    /// <summary>ε_t, where ε_1 = 1 and ε_t = 1 + ε_(t−1)·(δ_(t−1) + 1).</summary>
    public BigInteger Epsilon { get; }

    /// <summary>α(1, t) = δ_t ÷ ε_t.</summary>
    public Guarantee Alpha => Guarantee.For(1, Items);

    /// <summary>μ_t, the number in [0, 1) at which Σ 1/(δ_j + μ) over j ≤ t is 1, cut off after <paramref name="digits"/> decimal places.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="digits"/> is not from 0 to <see cref="Limits.Digits"/>.</exception>
    public Rational Mu(int digits)
    {
        BigInteger scale = Decimals.Scale(digits, Limits.Digits);
        SeriesTerm[] terms = SeriesTerm.Take(Items);
        BigInteger units = BigInteger.Clamp(EstimateMu(terms, scale << GuardBits) >> GuardBits, 0, scale - 1);
        while (IsAboveMu(terms, units, scale))
        {
            units--;
        }

        while (!IsAboveMu(terms, units + 1, scale))
        {
            units++;
        }

        return Decimals.Quotient(units, scale);
    }

    // Newton's method in fixed point. The sum is convex and falling, so the steps climb to the root from 0.
    private static BigInteger EstimateMu(SeriesTerm[] terms, BigInteger one)
    {
        BigInteger square = one * one;
        BigInteger mu = 0;
        BigInteger step;
        do
        {
            (BigInteger excess, BigInteger slope) = (-one, 0);
            foreach (SeriesTerm term in terms)
            {
                BigInteger weight = square / ((term.Delta * one) + mu);
                (excess, slope) = (excess + weight, slope + (weight * weight));
            }

            step = excess * square / slope;
            mu += step;
        }
        while (step > 1 << (GuardBits / 2));
        return mu;
    }

    // Exact: whether the weights at units ÷ scale sum to less than 1.
    private static bool IsAboveMu(SeriesTerm[] terms, BigInteger units, BigInteger scale)
    {
        (BigInteger numerator, BigInteger denominator) = (0, 1);
        foreach (SeriesTerm term in terms)
        {
            BigInteger divisor = (term.Delta * scale) + units;
            (numerator, denominator) = ((numerator * divisor) + denominator, denominator * divisor);
        }

        return numerator * scale < denominator;
    }
}
