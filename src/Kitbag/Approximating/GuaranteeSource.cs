namespace Kitbag;

/// <summary>The argument that proves an <see cref="Approximation"/>'s bound, and so its guarantee.</summary>
public enum GuaranteeSource
{
    /// <summary>There is no plan, and so nothing to prove.</summary>
    None,

    /// <summary>The bound of <see cref="Kitbag.DirectProduct"/>. For the single-type plan it is never weaker than α(m, n).</summary>
    DirectProduct,

    /// <summary>A limit on the best value with fractional counts allowed.</summary>
    Relaxation,

    /// <summary>Under a limit of k types, no plan beats the k best single-type plans together.</summary>
    TypeLimit,

    /// <summary>With one resource and unlimited counts, density greedy reaches at least half of the optimum.</summary>
    DensityGreedy,

    /// <summary>
    /// With one resource and unlimited counts, the better greedy plan reaches (t + 1)/(t + 2) of the optimum, where every
    /// usable item fits at least t times (Kohli and Krishnamurti, 1995).
    /// </summary>
    CombinedGreedy,
}
