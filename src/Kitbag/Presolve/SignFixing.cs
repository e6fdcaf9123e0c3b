namespace Kitbag.Presolve;

/// <summary>Settles counts that can only help or only hurt. It keeps one optimum, not every plan.</summary>
internal static class SignFixing
{
    /// <summary>A smaller box of counts that still holds an optimum, or null where none is found.</summary>
    public static (T[] Low, T[] High)? Find<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        // Mostly every item gains and uses a capacity, which takes no look at its rows.
        bool[] realCapacity = model.FindRealCapacities();
        if (model.Use.Count == (long)model.ItemCount * model.RowCount && realCapacity.Contains(true) && !model.Use.IsSigned && model.Values.Min() > T.Zero)
        {
            return null;
        }

        (T[] belowDemand, T[]? aboveCapacity) = (model.RoomBelowDemands(), model.Use.IsSigned ? model.RoomAboveCapacities() : null);
        (T[] Low, T[] High)? box = null;
        for (int item = 0; item < model.ItemCount; item++)
        {
            if (model.Values[item] > T.Zero)
            {
                if (!MeetsALimit(model.Use[item], realCapacity, belowDemand) && model.Rules?.Competes(item) != true)
                {
                    box ??= (new T[model.ItemCount], [.. model.Max]);
                    box.Value.Low[item] = model.Max[item];
                }
            }
            else if (SufficientCount(model, item, belowDemand, aboveCapacity) is var sufficient && sufficient < model.Max[item])
            {
                box ??= (new T[model.ItemCount], [.. model.Max]);
                box.Value.High[item] = sufficient;
            }
        }

        return box;
    }

    /// <summary>A count to which any higher count of the item can be cut without losing feasibility.</summary>
    public static T SufficientCount<T>(IntegerModel<T> model, int item, T[] belowDemand, T[]? aboveCapacity = null) where T : struct, IBinaryInteger<T>
    {
        T count = T.Max(model.Rules?.MayBeNeeded(item) == true ? T.One : T.Zero, model.Use[item].UnitsToMeet(belowDemand, aboveCapacity));
        return count > T.Zero && model.Rules is { } rules ? T.Max(count, rules.Lot[item]) : count;
    }

    /// <summary>Whether more of the item moves some row towards a real limit.</summary>
    private static bool MeetsALimit<T>(Column<T> use, bool[] realCapacity, T[] belowDemand) where T : struct, IBinaryInteger<T>
    {
        foreach ((int row, T amount) in use)
        {
            if (T.IsNegative(amount) ? belowDemand[row] > T.Zero : realCapacity[row])
            {
                return true;
            }
        }

        return false;
    }
}
