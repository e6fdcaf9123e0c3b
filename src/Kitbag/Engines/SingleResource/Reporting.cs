namespace Kitbag.Engines.SingleResource;

/// <summary>Translates a subproblem's progress reports into reports on the problem that it came from.</summary>
internal static class Reporting
{
    /// <summary>
    /// For a subproblem that holds every plan worth more than <paramref name="leftOut"/>, of a problem that already has
    /// a plan worth <paramref name="value"/> and a <paramref name="bound"/>.
    /// </summary>
    public static SolveContext Knowing<T>(this SolveContext context, T value, T leftOut, T bound) where T : struct, IBinaryInteger<T> =>
        context.Listener is null ? context : Know(context, Integer.ToBig(value), Integer.ToBig(leftOut), Integer.ToBig(bound));

    /// <summary>For a relaxation: its bounds hold once the offset is added, but its plans may not be feasible.</summary>
    public static SolveContext BoundsOnly(this SolveContext context, BigInteger offset) =>
        context.Listener is { } listener ? context with { Listener = (_, bound) => listener(null, bound + offset) } : context;

    private static SolveContext Know(SolveContext context, BigInteger known, BigInteger leftOut, BigInteger ceiling) =>
        context with { Listener = (value, bound) => context.Listener!(value > known ? value : known, BigInteger.Clamp(bound, leftOut, ceiling)) };
}
