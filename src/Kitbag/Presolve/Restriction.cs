namespace Kitbag.Presolve;

/// <summary>
/// Restricts a model to a box of counts and puts it in the tight form that engines expect. The plans inside the box and
/// the plans of the result correspond one to one, so this is safe under every rule and for the top N. It takes a few passes.
/// </summary>
internal static class Restriction
{
    /// <summary>The reduction, or null where the box certainly holds no plan. It needs 0 ≤ low, and high ≤ Max.</summary>
    public static Reduction<T>? Of<T>(IntegerModel<T> model, T[] low, T[] high) where T : struct, IBinaryInteger<T>
    {
        // Only rules raise a count above its low, so without them that array is never written to.
        (T[] start, T[] demand, T[] capacity) = (model.Rules is null ? low : [.. low], [.. model.Demand], [.. model.Capacity]);
        T offset = T.Zero;
        if (model.Rules is { Groups.Length: > 0 })
        {
            OpenIndispensableItems(model.Rules, start, high);
        }

        if (model.Rules is { TypeRows: not null } && !TypeRowRestriction.TryPropagate(model.Rules, start, ref high))
        {
            return null;
        }

        for (int item = 0; item < start.Length; item++)
        {
            if (T.IsZero(start[item]))
            {
                continue;
            }

            if (start[item] < model.Rules?.Lot[item])
            {
                start[item] = model.Rules!.Lot[item];
            }

            if (start[item] > high[item])
            {
                return null;
            }

            offset += model.Values[item] * start[item];
            foreach ((int row, T amount) in model.Use[item])
            {
                T used = amount * start[item];
                (demand[row], capacity[row]) = (demand[row] - used, capacity[row] - used);
            }
        }

        RuleRestriction<T>? rules = model.Rules is null ? null : new RuleRestriction<T>(model.Rules, start);
        (T[] roomAbove, T[] roomBelow) = model.Use.IsSigned ? RoomInSignedRows(model, start, high, demand, capacity) : (capacity, []);
        if (Array.Exists(roomAbove, T.IsNegative) || Array.Exists(roomBelow, T.IsNegative) || rules is { IsBroken: true })
        {
            return null;
        }

        (int[] kept, T[] max) = FindFreeItems(model, start, high, roomAbove, roomBelow, rules);
        bool keepsAll = kept.Length == model.ItemCount;
        (Columns<T> use, T[] values) = keepsAll ? (model.Use, model.Values) : (model.Use.OfItems(kept), Pick(model.Values, kept));
        T unit = Integer.GcdStart<T>(values);
        for (int item = 0; unit != T.One && item < values.Length; item++)
        {
            unit = Integer.Gcd(T.Abs(values[item]), unit);
        }

        values = unit > T.One ? Divide(values, unit) : values;
        var reduced = new IntegerModel<T>(values, use, max, demand, capacity, rules?.For(kept));
        return rules is not { IsBroken: true } && RowTightening.Apply(reduced) is { } tight
            ? new Reduction<T>(tight, kept, start, offset, T.Max(unit, T.One))
            : null;
    }

    private static T[] Pick<T>(T[] values, int[] items) => Array.ConvertAll(items, item => values[item]);

    private static T[] Divide<T>(T[] values, T unit) where T : struct, IBinaryInteger<T> => Array.ConvertAll(values, value => value / unit);

    /// <summary>A group with only as many candidates as it needs types must open them all.</summary>
    private static void OpenIndispensableItems<T>(Rules<T> rules, T[] start, T[] high) where T : struct, IBinaryInteger<T>
    {
        var candidates = new int[rules.Groups.Length];
        for (int item = 0; item < high.Length; item++)
        {
            if (rules.GroupOf[item] >= 0 && high[item] >= rules.Lot[item])
            {
                candidates[rules.GroupOf[item]]++;
            }
        }

        for (int item = 0; item < high.Length; item++)
        {
            if (rules.GroupOf[item] is >= 0 and int group && high[item] >= rules.Lot[item] && candidates[group] == rules.Groups[group].MinTypes)
            {
                start[item] = T.Max(start[item], rules.Lot[item]);
            }
        }
    }

    /// <summary>How far one item can raise and lower each row, while all that pull the other way are at their highest counts.</summary>
    private static (T[] Above, T[] Below) RoomInSignedRows<T>(IntegerModel<T> model, T[] start, T[] high, T[] demand, T[] capacity) where T : struct, IBinaryInteger<T>
    {
        IntegerModel<T> free = model with { Max = [.. high.Zip(start, (most, least) => most - least)] };
        return ([.. capacity.Zip(free.LowestTotals(), (limit, lowest) => limit - lowest)], [.. demand.Zip(free.HighestTotals(), (limit, highest) => highest - limit)]);
    }

    private static (int[] Kept, T[] Max) FindFreeItems<T>(IntegerModel<T> model, T[] start, T[] high, T[] roomAbove, T[] roomBelow, RuleRestriction<T>? rules)
        where T : struct, IBinaryInteger<T>
    {
        int count = 0;
        for (int item = 0; item < start.Length; item++)
        {
            count += Products.Bit(high[item] > start[item]);
        }

        (int[] kept, T[] max, Columns<T> use) = (new int[count], new T[count], model.Use);
        count = 0;
        for (int item = 0; item < start.Length; item++)
        {
            T room = high[item] - start[item];
            if (room <= T.Zero)
            {
                continue;
            }

            foreach ((int row, T amount) in use[item])
            {
                (T size, T left) = T.IsNegative(amount) ? (-amount, roomBelow[row]) : (amount, roomAbove[row]);
                room = size * room > left ? left / size : room;
            }

            if (room > T.Zero && (rules is null || rules.Allows(item, room)))
            {
                (kept[count], max[count]) = (item, room);
                count++;
            }
        }

        Array.Resize(ref kept, count);
        Array.Resize(ref max, count);
        return (kept, max);
    }
}
