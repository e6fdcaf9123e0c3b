using Kitbag.Presolve;

namespace Kitbag.Engines.Slicing;

/// <summary>The plans of a core in which some items are open, and some shut. A value v of its model is worth Offset + Unit · v in the core.</summary>
/// <param name="Model">A tight model.</param>
/// <param name="Restore">Takes its counts to the core's.</param>
/// <param name="Offset">What the fixed counts are worth.</param>
/// <param name="Unit">What one unit of its values is worth.</param>
internal sealed record RulePart<T>(IntegerModel<T> Model, Func<T[], T[]> Restore, BigInteger Offset, BigInteger Unit) where T : struct, IBinaryInteger<T>
{
    public static RulePart<T> Whole(IntegerModel<T> core) => new(core, counts => counts, 0, 1);

    /// <summary>Splits on an item that the rules concern, given counts that break one: first with it shut, then open. An empty side is left out.</summary>
    public IEnumerable<RulePart<T>> Split(T[] broken)
    {
        Rules<T> rules = Model.Rules!;
        int item = Enumerable.Range(0, Model.ItemCount).Where(item => rules.Lot[item] > T.One || rules.Competes(item))
            .MaxBy(item => (broken[item] > T.Zero, broken[item] < rules.Lot[item], broken[item]));
        return ((RulePart<T>?[])[With(item, T.Zero, T.Zero), With(item, rules.Lot[item], Model.Max[item])]).OfType<RulePart<T>>();
    }

    private RulePart<T>? With(int item, T fewest, T largest)
    {
        (T[] low, T[] high) = (new T[Model.ItemCount], [.. Model.Max]);
        (low[item], high[item]) = (fewest, largest);
        return Restriction.Of(Model, low, high) is { } part
            ? new(part.Model, counts => Restore(part.Restore(counts)), Offset + (Unit * Integer.ToBig(part.Offset)), Unit * Integer.ToBig(part.Unit))
            : null;
    }
}
