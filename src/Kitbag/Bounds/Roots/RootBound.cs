using Kitbag.Bounds.Nodes;
using Kitbag.Heuristics;

namespace Kitbag.Bounds.Roots;

/// <summary>The solved relaxation of a whole model: its proved bound, and the box of counts that any given target leaves.</summary>
internal abstract class RootBound<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>No plan is worth more.</summary>
    public T Bound { get; protected init; }

    /// <summary>Each item's count in the relaxation, rounded down. It only guides.</summary>
    public T[] Counts { get; protected init; } = [];

    /// <summary>The reduced value of each item, which is 0 for the basic ones. It only guides.</summary>
    public double[] Gains { get; protected init; } = [];

    /// <summary>What a unit of each row is worth: above 0 at its capacity, below 0 at its demand. It only guides.</summary>
    public double[] Prices { get; protected init; } = [];

    /// <summary>Each item's value less the price of what it uses, where the limit on groups has a price too. It only guides.</summary>
    public double[]? Margins { get; protected init; }

    /// <summary>The root, or null where it proves that no plan is worth <paramref name="least"/>.</summary>
    public static RootBound<T>? Solve(IntegerModel<T> model, SolveContext context, T least)
    {
        bool mayPrice = PricedRoot<T>.Applies(model);
        if (!mayPrice || !(context.Tuning.AlwaysPriceRoot || PricedRoot<T>.IsCheaperThanSimplex(model, context.Budget.FreeBytes)))
        {
            var space = new SearchSpace<T>(model, context);
            RootBound<T>? root = space.Fast is { } fast
                ? SimplexRoot<T, double>.From(space, fast, least, context.Budget)
                : SimplexRoot<T, Rational>.From(space, space.Exact, least, context.Budget);
            if (root is null || !mayPrice || !PricedRoot<T>.FarExceedsGroupLimit(model, root.Counts))
            {
                return root;
            }
        }

        return new PricedRoot<T>(model, context.Budget) is var priced && priced.Bound >= least ? priced : null;
    }

    /// <summary>The items by falling reduced value.</summary>
    public int[] BestFirst() => Efficiency.Ascending(Array.ConvertAll(Gains, gain => -gain));

    /// <summary>Bounds on the counts of every plan that is worth at least <paramref name="target"/> ≤ <see cref="Bound"/>.</summary>
    public abstract (T[] Low, T[] High) Box(T target);
}
