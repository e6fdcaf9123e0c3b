using Kitbag.Theory;

namespace Kitbag;

/// <summary>
/// The paper's Lemma 2, which loosens a problem into independent one-resource problems, and the bound that follows.
/// Both are for maximising under capacities, with or without a max on counts.
/// </summary>
public static class DirectProduct
{
    /// <summary>
    /// The problem with each item's use kept only in its tightest resource, or in none where its own max is tighter still.
    /// Every single-type plan stays as it was, and the optimum cannot fall.
    /// </summary>
    /// <exception cref="ArgumentException">The problem does not maximise, or has negative amounts or any limit but capacities, max counts and types.</exception>
    public static Problem Reduce(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (Survey.Of(problem).ProductObstacle is { } obstacle)
        {
            throw new ArgumentException($"The reduction does not apply, because {obstacle}.", nameof(problem));
        }

        var capacities = new Capacities(problem);
        return new Problem(problem.Resources, problem.Items.Select(KeepTightest)) { MaxTypes = problem.MaxTypes };

        Item KeepTightest(Item item)
        {
            (int, Rational)[] use = capacities.Fit(item).Row is >= 0 and int tightest ? [(tightest, item.UseOf(tightest))] : [];
            return Item.Sparse(item.Name, item.Value, problem.Resources.Length, use) with { Max = item.Max, Group = item.Group };
        }
    }

    /// <summary>
    /// A limit on the optimum, in O(mn) time: Σ γ_i ÷ α(1, n_i), where resource i is the tightest for n_i items whose best
    /// single-type value is γ_i. Each term is rounded down to the unit in which the values are given.
    /// </summary>
    /// <returns>The bound, or null where <see cref="Reduce"/> does not apply or the problem is unbounded.</returns>
    public static Rational? Bound(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Survey.Of(problem).ProductBound();
    }
}
