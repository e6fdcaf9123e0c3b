namespace Kitbag.Theory;

/// <summary>
/// Term t of the paper's two sequences. Their quotient is h(t) = ε_t ÷ δ_t = 1/δ_1 + … + 1/δ_t, and every later
/// quotient, the limit included, is below (ε_t + 1) ÷ δ_t.
/// </summary>
internal readonly record struct SeriesTerm(int Index, BigInteger Delta, BigInteger Epsilon)
{
    /// <summary>The last term whose numbers stay within <see cref="Limits.Digits"/>: δ doubles its digits at each step.</summary>
    public const int LastWritable = 16;

    public static SeriesTerm First => new(1, BigInteger.One, BigInteger.One);

    /// <summary>Terms 1 to <paramref name="count"/>.</summary>
    public static SeriesTerm[] Take(int count)
    {
        var terms = new SeriesTerm[count];
        for (int index = 0; index < count; index++)
        {
            terms[index] = index == 0 ? First : terms[index - 1].Next();
        }

        return terms;
    }

    /// <summary>⌊factor · h(t)⌋ for a factor ≥ 0 and t ≥ 1, from no more terms than it takes to decide.</summary>
    public static BigInteger FloorOfMultiple(BigInteger factor, int t)
    {
        for (SeriesTerm term = First; ; term = term.Next())
        {
            if (term.Index == t || term.Delta > factor)
            {
                (BigInteger floor, BigInteger remainder) = BigInteger.DivRem(factor * term.Epsilon, term.Delta);
                if (term.Index == t || remainder + factor <= term.Delta)
                {
                    return floor;
                }
            }
        }
    }

    public SeriesTerm Next() => new(Index + 1, Delta * (Delta + 1), 1 + (Epsilon * (Delta + 1)));
}
