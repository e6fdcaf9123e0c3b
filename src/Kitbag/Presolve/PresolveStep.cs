namespace Kitbag.Presolve;

/// <summary>A model and a box of counts that still hold an optimum of a larger model, and the way back where they do not share its plans.</summary>
internal sealed record PresolveStep<T>(IntegerModel<T> Model, T[] Low, T[] High, Func<Outcome<T>, Outcome<T>>? Undo = null) where T : struct, IBinaryInteger<T>
{
    /// <summary>What a plan is worth in the larger model beyond its value here.</summary>
    public T Offset { get; init; }

    /// <summary>The first step that makes a tight model smaller, cheapest first; null where none does.</summary>
    public static PresolveStep<T>? Find(IntegerModel<T> model, Budget budget)
    {
        if (SignFixing.Find(model) is var (low, high))
        {
            return new(model, low, high);
        }

        if (model is { Rules: null, Use.IsSigned: true } && Complements.Find(model) is { } complements)
        {
            return complements;
        }

        // A scan or a one-resource core costs no more than the further steps would.
        if (model is { Rules: null, RowCount: 1 } or { Rules.AllowOneType: true } || budget.IsSpent)
        {
            return null;
        }

        if (EqualRows.Merge(model) is { } merged)
        {
            return new(merged, new T[model.ItemCount], merged.Max);
        }

        if (model.Rules is null && EqualItems<T>.Find(model) is { } equal)
        {
            return new(equal.Merged, new T[model.ItemCount], equal.Merged.Max, equal.Restore);
        }

        return !model.Use.IsSigned && DominatedItems.Find(model) is { } undominated ? new(model, new T[model.ItemCount], undominated) : null;
    }
}
