using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Pricing;

/// <summary>What a search for a load that earns more than a threshold found.</summary>
/// <param name="Best">The best such load that was seen, or null.</param>
/// <param name="Earning">What it earns.</param>
/// <param name="Ceiling">No load earns more. It is at least the threshold.</param>
/// <param name="IsFinal">Whether there is no better load above the threshold.</param>
internal readonly record struct Quote<T>(Pattern<T>? Best, T Earning, T Ceiling, bool IsFinal) where T : struct, IBinaryInteger<T>
{
    /// <summary>The better load and the lower ceiling of two searches at the same prices.</summary>
    public Quote<T> With(Quote<T> earlier) =>
        (Best is null || (earlier.Best is not null && earlier.Earning > Earning) ? earlier : this) with { Ceiling = T.Min(Ceiling, earlier.Ceiling), IsFinal = IsFinal };
}
