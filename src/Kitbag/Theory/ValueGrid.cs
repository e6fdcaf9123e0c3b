namespace Kitbag.Theory;

/// <summary>The common denominator of some values. Every total of them is a multiple of its inverse, so bounds round down to one.</summary>
internal sealed class ValueGrid
{
    private const int MostBits = 20_000;
    private const int TermsWithoutGrid = 9;

    /// <summary>Zero once it has grown too long to be worth keeping.</summary>
    public BigInteger Denominator { get; private set; } = BigInteger.One;

    public void Include(BigInteger denominator)
    {
        if (denominator.IsZero || !(Denominator % denominator).IsZero)
        {
            BigInteger multiple = denominator.IsZero ? 0 : Denominator * (denominator / BigInteger.GreatestCommonDivisor(Denominator, denominator));
            Denominator = multiple.GetBitLength() > MostBits ? BigInteger.Zero : multiple;
        }
    }

    public Rational RoundDown(Rational bound) => Denominator.IsZero ? bound : new Rational((bound * Denominator).Floor(), Denominator);

    /// <summary>A limit on a one-resource problem of <paramref name="size"/> items whose best single type is worth <paramref name="best"/>.</summary>
    public Rational BlockBound(Rational best, int size)
    {
        if (!Denominator.IsZero)
        {
            return new Rational(SeriesTerm.FloorOfMultiple((best * Denominator).Numerator, size), Denominator);
        }

        SeriesTerm last = SeriesTerm.Take(Math.Min(size, TermsWithoutGrid))[^1];
        return best * new Rational(last.Epsilon + (last.Index < size ? 1 : 0), last.Delta);
    }
}
