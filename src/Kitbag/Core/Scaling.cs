namespace Kitbag.Core;

/// <summary>Turns a <see cref="Problem"/> into whole numbers, by the least common denominator of each row.</summary>
internal static class Scaling
{
    /// <summary>The scaled problem, or null where <typeparamref name="T"/> is too narrow for it, or at a stop.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="denominators">Its common denominators.</param>
    /// <param name="top">How many plans are wanted.</param>
    /// <param name="limits">The limits on counts, where negative amounts leave an item without a max; otherwise null.</param>
    /// <param name="budget">Pays for the work, and for the memory of the result.</param>
    public static ScaledProblem<T>? TryScale<T>(Problem problem, CommonDenominators denominators, int top, ProvedLimits? limits, Budget budget)
        where T : struct, IBinaryInteger<T>
    {
        ReadOnlySpan<Item> items = problem.Items.AsSpan();
        Rational[] factors = denominators.Factors;
        Rational valueFactor = problem.Goal == Goal.Maximize ? factors[^1] : -factors[^1];
        bool fits = true;
        (Columns<int>? quotas, Quota[] counted) = QuotasOnCounts(problem);
        (T?[] least, T?[] most) = RowLimits<T>(problem, counted, factors, ref fits);
        T[] demand = Array.ConvertAll(least, limit => limit.GetValueOrDefault());

        (T[] values, T[] min, T[] max) = (new T[items.Length], new T[items.Length], new T[items.Length]);
        int cells = problem.AmountCount + (quotas?.Count ?? 0);
        (int[] starts, int[] rows, T[] amounts) = (new int[items.Length + 1], new int[cells], new T[cells]);
        List<int>? endless = limits?.EndlessItems;
        (bool hasLots, bool isWhole, bool isSigned, bool hasTypeRules) = (false, problem.HasWholeNumbers, problem.HasNegativeAmounts, problem.HasTypeRules);
        for (int index = 0, cell = 0; index < items.Length && fits; index++)
        {
            Item item = items[index];
            fits = !denominators.MustStop(budget);
            values[index] = Narrow<T>(isWhole && problem.Goal == Goal.Maximize ? item.Value : item.Value * valueFactor, ref fits);
            min[index] = item.Min.IsZero ? T.Zero : Narrow<T>(BigInteger.Max(item.Min, item.Lot), ref fits);
            hasLots |= !item.Lot.IsOne;
            foreach ((int row, Rational given) in item.Amounts)
            {
                (rows[cell], amounts[cell++]) = (row, Narrow<T>(isWhole ? given : given * factors[row], ref fits));
            }

            foreach ((int quota, _) in quotas is null ? default : quotas[index])
            {
                (rows[cell], amounts[cell++]) = (problem.Resources.Length + quota, T.One);
            }

            starts[index + 1] = cell;
            T? stated = item.Max is not { } itemMax ? null : itemMax.IsOne ? T.One : Narrow<T>(itemMax, ref fits);
            if (isSigned || !fits)
            {
                max[index] = stated ?? (fits ? Narrow<T>(limits!.Max[index], ref fits) : T.Zero);
                continue;
            }

            var column = new Column<T>(rows, amounts, starts[index], cell);
            T? limit = WithinCapacities(column, most, stated);
            if (limit is null && values[index] > T.Zero)
            {
                (endless ??= []).Add(index);
            }

            // The best plan can do without an item that gains nothing and that no lower limit calls for. This spares presolve a step.
            bool isUseless = top == 1 && values[index] <= T.Zero && item is { Min.IsZero: true, Group: null } && !hasTypeRules && T.IsZero(column.UnitsToMeet(demand));
            max[index] = isUseless ? T.Zero : limit ?? Narrow<T>(UsefulCount(item, column, demand) + top - 1, ref fits);
        }

        var model = new IntegerModel<T>(values, new Columns<T>(starts, rows, amounts), max, demand, new T[most.Length]);
        if (!fits || (typeof(T) == typeof(long) && !WordSize.TotalsFitInt64(model)))
        {
            return null;
        }

        (T[]? lowest, T[]? highest) = (isSigned ? model.LowestTotals() : null, null);
        for (int row = 0; row < most.Length; row++)
        {
            (demand[row], model.Capacity[row]) = (least[row] ?? lowest?[row] ?? T.Zero, most[row] ?? (highest ??= model.HighestTotals())[row]);
        }

        if (hasLots || hasTypeRules || problem.MaxTypes is not null || problem.MaxGroups is not null || !problem.Groups.IsEmpty)
        {
            model = model with { Rules = ReadRules(problem, max) };
        }

        budget.Spend(denominators.Work);
        budget.Reserve(model.BytesBeyond(null) + denominators.LongBytes);
        return new ScaledProblem<T>(model, min, Rational.One / valueFactor, endless);
    }

    /// <summary>The quotas that limit a count, and each item's indices among them.</summary>
    private static (Columns<int>? OfItem, Quota[] Quotas) QuotasOnCounts(Problem problem)
    {
        if (problem.Quotas.IsEmpty)
        {
            return (null, []);
        }

        var rows = new RowLists();
        foreach ((_, int[] members) in problem.Quotas.Zip(problem.QuotaMembers).Where(entry => entry.First.LimitsCount))
        {
            rows.Add(members);
        }

        return (rows.ToColumns(problem.Items.Length), [.. problem.Quotas.Where(quota => quota.LimitsCount)]);
    }

    /// <summary>The limits of the resources, then of the quotas. Use is whole, so they round inwards.</summary>
    private static (T?[] Least, T?[] Most) RowLimits<T>(Problem problem, Quota[] quotas, Rational[] factors, ref bool fits) where T : struct, IBinaryInteger<T>
    {
        (int resources, bool isSigned) = (problem.Resources.Length, problem.HasNegativeAmounts);
        (var least, var most) = (new T?[resources + quotas.Length], new T?[resources + quotas.Length]);
        for (int row = 0; row < resources; row++)
        {
            // Without negative amounts, a negative demand is none, and any negative capacity is as impossible as −1.
            Resource resource = problem.Resources[row];
            least[row] = resource.Demand is { } demand && (isSigned || demand.Sign > 0) ? Narrow<T>((demand * factors[row]).Ceiling(), ref fits) : null;
            most[row] = resource.Capacity is not { } capacity ? null : isSigned || capacity.Sign >= 0 ? Narrow<T>((capacity * factors[row]).Floor(), ref fits) : -T.One;
        }

        for (int index = 0; index < quotas.Length; index++)
        {
            least[resources + index] = Narrow<T>(quotas[index].Min, ref fits);
            most[resources + index] = quotas[index].Max is { } max ? Narrow<T>(max, ref fits) : null;
        }

        return (least, most);
    }

    /// <summary>The limit, lowered to how often an item of positive amounts fits alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T? WithinCapacities<T>(Column<T> column, T?[] capacities, T? limit) where T : struct, IBinaryInteger<T>
    {
        foreach ((int row, T amount) in column)
        {
            if (capacities[row] is { } capacity && !(limit is { } one && one == T.One && amount <= capacity))
            {
                T room = T.Max(capacity, T.Zero) / amount;
                limit = limit is { } earlier ? T.Min(earlier, room) : room;
            }
        }

        return limit;
    }

    /// <summary>
    /// A count that alone meets every demand that the item serves. Further units of an item that has no capacity and no
    /// positive value cannot help, so the best N plans have counts at most N − 1 above it.
    /// </summary>
    private static BigInteger UsefulCount<T>(Item item, Column<T> column, T[] demand) where T : struct, IBinaryInteger<T> =>
        BigInteger.Max(Integer.ToBig(column.UnitsToMeet(demand)), BigInteger.Max(item.Min, item.Lot));

    private static Rules<T> ReadRules<T>(Problem problem, T[] max) where T : struct, IBinaryInteger<T>
    {
        Dictionary<string, int> indexOfGroup = [];
        List<GroupRule> groups = [];
        foreach (GroupLimit limit in problem.Groups)
        {
            indexOfGroup.Add(limit.Name, groups.Count);
            groups.Add(new GroupRule(limit.MinTypes, limit.MaxTypes ?? int.MaxValue, TakesSlot: true));
        }

        (T[] lot, int[] groupOf, bool[] takesSlot) = (new T[max.Length], new int[max.Length], new bool[max.Length]);
        for (int index = 0; index < max.Length; index++)
        {
            Item item = problem.Items[index];
            if (item.Group is { } name && indexOfGroup.TryAdd(name, groups.Count))
            {
                groups.Add(new GroupRule(0, int.MaxValue, TakesSlot: true));
            }

            // Any lot above the largest count shuts the item out equally.
            lot[index] = item.Lot.IsOne ? T.One : Integer.FromBig<T>(BigInteger.Min(item.Lot, Integer.ToBig(max[index]) + 1));
            groupOf[index] = item.Group is null ? -1 : indexOfGroup[item.Group];
            takesSlot[index] = true;
        }

        return new Rules<T>(lot, takesSlot, groupOf, [.. groups], problem.MaxTypes ?? int.MaxValue, problem.MaxGroups ?? int.MaxValue, TypeRows.Of(problem));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Narrow<T>(Rational whole, ref bool fits) where T : struct, IBinaryInteger<T>
    {
        if (typeof(T) != typeof(long))
        {
            return Integer.FromBig<T>(whole.Numerator);
        }

        fits &= whole.TryGetInt64(out long value) && Math.Abs(value) < WordSize.Int64Room;
        return (T)(object)value;
    }
}
