namespace Kitbag.Engines.SingleResource;

/// <summary>Gives a packing a quick try, then reduces it to its core and searches that, each in the shortest word that holds its numbers.</summary>
internal static class PackingSolver
{
    /// <summary>
    /// The outcome always has a plan, which may be worth less than <see cref="Packing{T}.ToBeat"/>. It is proved when
    /// no plan beats both.
    /// </summary>
    public static Outcome<T> Solve<T>(in Packing<T> packing, SolveContext context) where T : struct, IBinaryInteger<T> =>
        TrySolveInShorterWord(packing, context) ?? SolveInThisWord(packing, context);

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

    private static Outcome<T> SolveInThisWord<T>(in Packing<T> packing, SolveContext context) where T : struct, IBinaryInteger<T> =>
        typeof(T) == typeof(long)
            ? (Outcome<T>)(object)SolveInLongs((Packing<long>)(object)packing, context)
            : Solve(new CoreFinder<T>(packing), context);

    private static Outcome<long> SolveInLongs(in Packing<long> packing, SolveContext context)
    {
        if (QuickSolver.TrySolve(packing, context) is not { } quick)
        {
            return Solve(new CoreFinder<long>(packing), context);
        }

        if (quick.Proved || context.Report<long>(quick.Value, quick.Bound))
        {
            return quick;
        }

        long toBeat = Math.Max(quick.Value, packing.ToBeat);
        Outcome<long> later = Solve(new CoreFinder<long>(packing with { ToBeat = toBeat }), context.Knowing(quick.Value, toBeat, quick.Bound));
        Outcome<long> better = later.Value > quick.Value ? later : quick;
        long bound = Math.Min(quick.Bound, later.Bound);
        return better with { Bound = bound, Proved = bound <= Math.Max(better.Value, toBeat) };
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
        where TWord : struct, IBinaryInteger<TWord> => WordSize.Convert<TWord, T>(SolveInThisWord(packing.As<TWord>(), context));
}
