namespace Kitbag.Engines.SingleResource;

/// <summary>Reduces a packing to its core and searches that, each in the shortest word that holds its numbers.</summary>
internal static class PackingSolver
{
    /// <summary>
    /// The outcome always has a plan, which may be worth less than <see cref="Packing{T}.ToBeat"/>. It is proved when
    /// no plan beats both.
    /// </summary>
    public static Outcome<T> Solve<T>(in Packing<T> packing, SolveContext context) where T : struct, IBinaryInteger<T> =>
        TrySolveInShorterWord(packing, context) ?? Solve(new CoreFinder<T>(packing), context);

    public static Outcome<T> Solve<T>(in CoreFinder<T> finder, SolveContext context) where T : struct, IBinaryInteger<T>
    {
        Outcome<T> greedy = finder.Greedy;
        if (greedy.Proved || context.ShouldStop || context.Report<T>(greedy.Value, greedy.Bound))
        {
            return greedy;
        }

        SolveContext inner = context.Knowing(finder.Best, finder.Best, greedy.Bound).Rescaled(finder.FixedValue, finder.ValueUnit);
        return finder.Lift(TrySolveInShorterWord(finder.Core, inner) ?? Portfolio<T>.Solve(finder.Core, inner));
    }

    private static Outcome<T>? TrySolveInShorterWord<T>(in Packing<T> packing, SolveContext context) where T : struct, IBinaryInteger<T>
    {
        if (typeof(T) == typeof(long))
        {
            return null;
        }

        long bits = packing.Bits();
        return bits <= 62 ? SolveAs<T, long>(packing, context)
            : bits <= 126 && typeof(T) != typeof(Int128) ? SolveAs<T, Int128>(packing, context)
            : null;
    }

    private static Outcome<T> SolveAs<T, TWord>(in Packing<T> packing, SolveContext context)
        where T : struct, IBinaryInteger<T>
        where TWord : struct, IBinaryInteger<TWord> => WordSize.Convert<TWord, T>(Solve(new CoreFinder<TWord>(packing.As<TWord>()), context));
}
