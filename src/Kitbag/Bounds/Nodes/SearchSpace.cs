using Kitbag.Bounds.Lp;

namespace Kitbag.Bounds.Nodes;

/// <summary>A tight model with its relaxations, shared read-only by the threads that search it.</summary>
internal sealed class SearchSpace<T> where T : struct, IBinaryInteger<T>
{
    private Relaxation<Rational>? _exact;

    public SearchSpace(IntegerModel<T> model, SolveContext context, double[]? margins = null)
    {
        Model = model;
        context.Budget.Spend(Tableau.WorkToBuild(model));
        Implied = new ImpliedRows<T>(model, withCountRow: WordSize.CountsFitDouble(model), context.Budget.FreeBytes, margins);
        Fast = context.Tuning.SearchInDoubles && Relaxation<double>.FitsDoubles(model) ? Relaxation<double>.Of(model, Implied) : null;
    }

    public IntegerModel<T> Model { get; }

    public ImpliedRows<T> Implied { get; }

    /// <summary>The relaxation in doubles, or null where they cannot hold the model.</summary>
    public Relaxation<double>? Fast { get; }

    /// <summary>Built on first use. Two threads may both build it, and either copy will do.</summary>
    public Relaxation<Rational> Exact => _exact ??= Relaxation<Rational>.Of(Model, Implied);
}
