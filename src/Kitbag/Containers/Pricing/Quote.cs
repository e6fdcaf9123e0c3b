using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Pricing;

/// <summary>What a search for a load that earns more than a threshold found.</summary>
/// <param name="Best">The best such load that was seen, or null.</param>
/// <param name="Earning">What it earns.</param>
/// <param name="Ceiling">No load earns more. It is at least the threshold.</param>
/// <param name="IsFinal">Whether there is no better load above the threshold.</param>
internal readonly record struct Quote<T>(Pattern<T>? Best, T Earning, T Ceiling, bool IsFinal) where T : struct, IBinaryInteger<T>;
