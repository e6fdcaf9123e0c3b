using Kitbag.Heuristics;

namespace Kitbag.Presolve;

/// <summary>
/// Removes an item when some whole number of units of another can replace each of its units in every plan, at no loss.
/// The replacement opens no further type, so it is valid under a type limit. It keeps one optimum, not every plan.
/// </summary>
internal static class DominatedItems
{
    /// <summary>Only the most efficient survivors are tried as replacements, which keeps the work near linear.</summary>
    private const int Tries = 8;

    /// <summary>Covers get more tries, up to this many pairs, since their near-proportional columns are what the search handles worst.</summary>
    private const int PairsInACover = 200_000;

    /// <summary>Largest counts with the dominated items at zero, or null where there is none. No amount may be negative.</summary>
    public static T[]? Find<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        bool[] realCapacity = model.FindRealCapacities();
        bool[] unlimited = [.. Enumerable.Range(0, model.ItemCount).Select(item => IsUnlimited(model, item, realCapacity))];
        if (!unlimited.Contains(true))
        {
            return null;
        }

        int tries = realCapacity.Contains(true) ? Tries : Math.Max(Tries, PairsInACover / model.ItemCount);
        List<(int Item, ulong Rows)> replacements = [];
        T[]? high = null;
        foreach (int item in Efficiency.BestFirst(model))
        {
            ulong rows = DemandsServed(model, item);
            if (HasReplacement(model, (item, rows), CollectionsMarshal.AsSpan(replacements), realCapacity))
            {
                (high ??= [.. model.Max])[item] = T.Zero;
            }
            else if (unlimited[item] && replacements.Count < tries)
            {
                replacements.Add((item, rows));
            }
        }

        return high;
    }

    /// <summary>A bit for each row with a demand that the item uses, modulo 64. A replacement must have every one of them.</summary>
    private static ulong DemandsServed<T>(IntegerModel<T> model, int item) where T : struct, IBinaryInteger<T>
    {
        ulong bits = 0;
        foreach (int row in model.Use[item].Rows)
        {
            bits |= model.Demand[row] > T.Zero ? 1UL << row : 0;
        }

        return bits;
    }

    private static bool HasReplacement<T>(IntegerModel<T> model, (int Item, ulong Rows) replaced, ReadOnlySpan<(int Item, ulong Rows)> others, bool[] realCapacity)
        where T : struct, IBinaryInteger<T>
    {
        foreach ((int other, ulong rows) in others)
        {
            if ((replaced.Rows & ~rows) == 0 && RulesAllow(model.Rules, replaced.Item, other) && Replaces(model, replaced.Item, other, realCapacity))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the item's max cannot obstruct a replacement: a capacity implies it, or units past it can be dropped.</summary>
    private static bool IsUnlimited<T>(IntegerModel<T> model, int item, bool[] realCapacity) where T : struct, IBinaryInteger<T>
    {
        foreach ((int row, T amount) in model.Use[item])
        {
            if (realCapacity[row] && amount > model.Capacity[row] - (amount * model.Max[item]))
            {
                return true;
            }
        }

        return model.Values[item] <= T.Zero && model.Max[item] >= SignFixing.SufficientCount(model, item, model.Demand);
    }

    private static bool RulesAllow<T>(Rules<T>? rules, int item, int other) where T : struct, IBinaryInteger<T> =>
        rules is null || (rules.Lot[other] <= rules.Lot[item] && !rules.MayBeNeeded(item) && rules.TypeRows?.Concern(other) != true
            && (rules.TakesSlot[item] || !rules.TakesSlot[other])
            && (rules.GroupOf[other] < 0 || rules.GroupOf[other] == rules.GroupOf[item]));

    private static bool Replaces<T>(IntegerModel<T> model, int item, int other, bool[] realCapacity) where T : struct, IBinaryInteger<T>
    {
        // The units that keep the value: the fewest for a gain, the most for a cost. Capping them at Max keeps products in range.
        (T value, T otherValue) = (model.Values[item], model.Values[other]);
        T units = otherValue > T.Zero ? T.Max(T.One, Integer.CeilingDivide(value, otherValue))
            : otherValue < T.Zero ? value / otherValue
            : T.One;
        units = T.Min(units, model.Max[other]);
        if (units < T.One || units * otherValue < value)
        {
            return false;
        }

        Column<T> use = model.Use[item], otherUse = model.Use[other];
        foreach ((int row, T amount) in otherUse)
        {
            if (realCapacity[row] && amount * units > use[row])
            {
                return false;
            }
        }

        foreach ((int row, T amount) in use)
        {
            if (model.Demand[row] > T.Zero && otherUse[row] * units < amount)
            {
                return false;
            }
        }

        return true;
    }
}
