using System.Numerics;
using Kitbag.Solving.Heuristics;

namespace Kitbag.Solving.Search;

/// <summary>The engine for any model: the root relaxation, greedy plans, then rounds of <see cref="Aspiration{T}"/>.</summary>
internal static class GeneralSearch
{
    /// <param name="model">A tight model.</param>
    /// <param name="context">The limits on the solve.</param>
    /// <param name="earlier">A plan and a bound from another engine, if one has tried.</param>
    /// <param name="mostWork">About the work after which it gives up.</param>
    public static Outcome<T> Solve<T>(IntegerModel<T> model, SolveContext context, Outcome<T>? earlier = null, long mostWork = long.MaxValue)
        where T : struct, IBinaryInteger<T>
    {
        (T lowest, T highest) = model.ValueRange();
        T least = Clamp(context.LeastWanted, lowest, highest + T.One) ?? lowest;
        bool fitsMemory = FitsMemory(model, context);

        // A list of plans takes half of the memory, and its search and the partitioning beside it a quarter each.
        long listBytes = context.MemoryLimit / 2;
        context = context.Options.Top == 1 ? context : context with { Options = context.Options with { MemoryLimit = Math.Max(1, listBytes / 2) } };
        var state = new SearchState<T>(model, context, mostWork, listBytes)
        {
            Ceiling = T.Min(earlier?.Bound ?? highest, Clamp(context.KnownBound, lowest, highest) ?? highest),
        };
        if (context.Tuning.Presolve)
        {
            state.Ceiling = T.Min(state.Ceiling, ProductBound.Of(model));
        }

        Offer(state, earlier?.Counts);
        if (context.Tuning.Heuristics)
        {
            Offer(state, model.Rules is { MaxTypes: < int.MaxValue } ? SingleType.FindBest(model) : null);
            Offer(state, typeof(T) == typeof(long) ? null : GreedyPlan.Build(model, Efficiency.BestFirst(model)));
        }

        if (fitsMemory && !state.IsFinished)
        {
            state.Root = RootBound<T>.Solve(model, context, least);
            state.Ceiling = T.Min(state.Ceiling, state.Root?.Bound ?? least - T.One);
        }

        if (context.Tuning.Heuristics && state.Ceiling >= least)
        {
            OfferGreedyPlans(model, state);
        }

        if (state.Root is { } root)
        {
            new Aspiration<T>(model, state, root, least).Run();
        }

        Outcome<T> outcome = state.ToOutcome(least);

        // With a limit on its work, this search is only a trial before another method.
        context.Ledger.IsOutOfMemory |= !fitsMemory && !outcome.Proved && mostWork == long.MaxValue && !context.ShouldStop;
        return outcome;
    }

    /// <summary>The relaxation and one tableau are the least that a search needs.</summary>
    public static bool FitsMemory<T>(IntegerModel<T> model, SolveContext context) where T : struct, IBinaryInteger<T> =>
        16L * (model.ItemCount + model.RowCount) * (model.RowCount + 8) <= Math.Max(context.MemoryLimit, 1 << 16);

    private static void OfferGreedyPlans<T>(IntegerModel<T> model, SearchState<T> state) where T : struct, IBinaryInteger<T>
    {
        if (state.Root is { } root)
        {
            Offer(state, GreedyPlan.Build(model, root.BestFirst(), root.Counts));
        }

        if (state.Pool.Now.Best is null || state.Context.ShouldStop)
        {
            Offer(state, GreedyPlan.Build(model, Efficiency.BestFirst(model)));
        }
    }

    private static T? Clamp<T>(BigInteger? value, T low, T high) where T : struct, IBinaryInteger<T> =>
        value is { } given ? Integer.FromBig<T>(BigInteger.Clamp(given, Integer.ToBig(low), Integer.ToBig(high))) : null;

    private static void Offer<T>(SearchState<T> state, T[]? counts) where T : struct, IBinaryInteger<T>
    {
        if (counts is not null)
        {
            state.Pool.Offer(counts);
        }
    }
}
