namespace Kitbag.Model;

/// <summary>The one definition of the gap, for results, progress and the stopping rule.</summary>
internal static class RelativeGap
{
    public static Rational? Between(Rational? value, Rational? bound)
    {
        if (value is not { } reached || bound is not { } limit)
        {
            return null;
        }

        (Rational a, Rational b) = (Rational.Abs(reached), Rational.Abs(limit));
        return reached == limit ? Rational.Zero : Rational.Abs(limit - reached) / (a > b ? a : b);
    }
}
